#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init under QEMU, run by BusyBox. It runs a test's /script.sh, which may call the
# functions here. No module is loaded until that calls coldplug.

set -eu

report()
{
	printf 'tft %s: %s\n' "$1" "$2" >/dev/console
}

# Waits while the host looks at the board.
stop()
{
	report stop "$1"
	read -r _ </dev/console
}

# What udev would do. An SPI controller's module brings devices of its own, so they come last.
coldplug()
{
	for buses in 'platform amba' 'spi'; do
		aliases=$(for bus in $buses; do
			cat /sys/bus/"$bus"/devices/*/uevent 2>/dev/null || true
		done | sed -n 's/^MODALIAS=//p' | tr ' ' _ | sort -u)
		# shellcheck disable=SC2086
		modprobe -qa $aliases 2>/dev/null || true
	done
}

wait_for_console()
{
	until [ -e /dev/fb0 ] && grep -q 1 /sys/class/vtconsole/vtcon1/bind; do
		sleep 0.1
	done
}

as_user()
{
	su user -c "PATH=$PATH; $*"
}

/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mount -t debugfs debugfs /sys/kernel/debug
export PATH=/usr/local/bin:/usr/sbin:/sbin:/usr/bin:/bin
mkdir -p /etc
echo user:x:1000:1000::/:/bin/sh >/etc/passwd

# Left to itself, this shell would run BusyBox's modprobe even if the guest has kmod's.
modprobe_path=$(which modprobe)
modprobe()
{
	"$modprobe_path" "$@"
}

# The kernel's messages must not break into the script's lines, so they come afterwards.
dmesg -n 1
echo 'tft-guest: the script starts' >/dev/kmsg
# shellcheck source=/dev/null
(. /script.sh; : >/script-passed) 2>&1 | while IFS= read -r line; do
	report output "$line"
done
dmesg -r
[ -e /script-passed ]

report tainted "$(cat /proc/sys/kernel/tainted)"
stop end
