#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage, as root in try-bare.sh's chroot: new-user.sh root|sudo TARGET...
# Runs check-dt, then makes the targets, and prints how long each took.

set -euo pipefail

fail()
{
	echo "error: $*" >&2
	exit 1
}

apt_settings()
{
	find /etc/apt -type f -exec sha256sum {} + | grep -E 'sources|preferences|trusted' | sort
}

# Usage: try LABEL COMMAND
try()
{
	local start=$EPOCHREALTIME

	echo "\$ $2"
	su - "$account" -c "cd tft-panels && $2" || fail "'$2' failed on $system"
	times+=$(perl -e 'printf "%8.1f s  %s", $ARGV[1] - $ARGV[0], $ARGV[2]' \
		"$start" "$EPOCHREALTIME" "$1")$'\n'
}

# Any real machine has these. The other suites' sandboxes do not, so that DKMS sees no device.
mount -t sysfs -o ro sysfs /sys
mount --mkdir -t devpts -o newinstance,ptmxmode=666 devpts /dev/pts
ln -s pts/ptmx /dev/ptmx

account=root
if [ "$1" = sudo ]; then
	account=user
	apt-get -qq update
	DEBIAN_FRONTEND=noninteractive apt-get -qq install -y sudo >/dev/null 2>&1
	rm -r /var/lib/apt/lists/*
	useradd --create-home --shell /bin/bash user
	echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
	echo 'Defaults !fqdn' >>/etc/sudoers.d/user
fi
su - "$account" -c 'mkdir tft-panels && tar -x -C tft-panels' </mnt/project.tar

system="Debian $(cat /etc/debian_version) as $account"
settings=$(apt_settings)
times=

check='make check-dt DT=dt-bindings/boards/a035vl01.dtsi'
try "make check-dt, the first time" "$check"
try "make check-dt, again" "$check"
! compgen -G '/usr/src/linux-source*' >/dev/null || fail "check-dt fetched the kernel's source"

for target in "${@:2}"; do
	try "make $target" "make $target"
done
[ "$(apt_settings)" = "$settings" ] || fail "apt's sources have been changed"

printf '\nOn a bare %s:\n%s' "$system" "$times"
