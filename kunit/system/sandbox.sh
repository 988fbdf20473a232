#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage, as root: unshare --mount sandbox.sh FOLDER [TARBALL]
# Runs a shell in a throwaway system in RAM, which sees FOLDER as /mnt. The system is
# the one in TARBALL, or else an overlay of this one. An overlay shows in /changes what has
# been written to it. If FOLDER/shared is a link, its target is there too, read-only.

set -euo pipefail

PATH=$PATH:/usr/sbin:/sbin
scratch=$1/sandbox
root=$scratch/root

mkdir -p "$scratch"
mount -t tmpfs tmpfs "$scratch"
mkdir "$scratch"/{upper,work,root}
if [ $# -gt 1 ]; then
	mount -t tmpfs -o mode=755 tmpfs "$root"
	tar -xf "$2" -C "$root"
else
	mount -t overlay -o "lowerdir=/,upperdir=$scratch/upper,workdir=$scratch/work" \
		overlay "$root"
	mount --bind --mkdir -o ro "$scratch/upper" "$root/changes"
fi
if [ -L "$1/shared" ]; then
	mount --bind --mkdir -o ro "$1/shared" "$root$(readlink "$1/shared")"
fi
mount --bind -o ro "$1" "$root/mnt"
mount -t proc -o ro proc "$root/proc"

# No disk, so that no boot loader's hook finds one.
mount -t tmpfs -o mode=755 tmpfs "$root/dev"
mkdir -m 1777 "$root/dev/shm"
for device in null zero full random urandom; do
	touch "$root/dev/$device"
	mount --bind "/dev/$device" "$root/dev/$device"
done
ln -s /proc/self/fd "$root/dev/fd"
ln -s fd/0 "$root/dev/stdin"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"

# For apt. These are often mounts, or links into one, which an overlay does not show.
for file in /etc/resolv.conf /etc/hosts; do
	[ -e "$file" ] || continue
	rm -f "$root$file"
	cp "$file" "$root$file"
done

# Nothing of the caller's may redirect an installation, but a proxy may be needed.
mapfile -t proxies < <(env | grep -Ei '^(https?|no)_proxy=')
exec chroot "$root" env -i "${proxies[@]}" HOME=/root LC_ALL=C INITRD=No \
	PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive bash
