#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage, as root: unshare --mount sandbox.sh FOLDER
# Runs a shell in a throwaway overlay of this system, which sees FOLDER as /mnt.

set -euo pipefail

scratch=$1/sandbox
root=$scratch/root

mkdir -p "$scratch"
mount -t tmpfs tmpfs "$scratch"
mkdir "$scratch"/{upper,work,root}
mount -t overlay overlay -o "lowerdir=/,upperdir=$scratch/upper,workdir=$scratch/work" "$root"
mount --bind -o ro "$1" "$root/mnt"
mount -t proc -o ro proc "$root/proc"

# No disk, so that no boot loader's hook finds one.
mount -t tmpfs tmpfs "$root/dev"
for device in null zero random urandom; do
	touch "$root/dev/$device"
	mount --bind "/dev/$device" "$root/dev/$device"
done
ln -s /proc/self/fd "$root/dev/fd"

# For apt. These are often mounts, or links into one, which an overlay does not show.
for file in /etc/resolv.conf /etc/hosts; do
	[ -e "$file" ] || continue
	rm -f "$root$file"
	cp "$file" "$root$file"
done

exec chroot "$root" bash
