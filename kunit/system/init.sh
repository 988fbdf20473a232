#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init under QEMU, run by BusyBox. It reports as "tft NAME: VALUE", and
# stops for the host to look at the board. A test's /script.sh replaces its own steps.

set -eu

report()
{
	printf 'tft %s: %s\n' "$1" "$2" >/dev/console
}

# The SPI frames since the last call, in bits, from the GPIO core's trace. Lines 2 to 4
# are CS, the clock and the data.
frames()
{
	awk '$(NF - 1) == "set" {
		line = $(NF - 2) - base
		if (line == 4)
			data = $NF
		if (line == 3 && $NF && !clock && selected)
			printf "%d", data
		if (line == 3)
			clock = $NF
		if (line == 2 && $NF && selected)
			printf " "
		if (line == 2)
			selected = !$NF
	}' base="$gpio_base" $tracing/trace
	echo >$tracing/trace
}

stop()
{
	report "$1 frames" "$(frames)"
	report stop "$1"
	read -r _ </dev/console
}

finish()
{
	report tainted "$(cat /proc/sys/kernel/tainted)"
	report stop end
	read -r _
}

# What udev would do. The SPI bus is there from the start, as spi-gpio is built in.
coldplug()
{
	cat /sys/bus/platform/devices/board:*/modalias /sys/bus/spi/devices/*/modalias \
		/sys/bus/amba/devices/*.clcd/uevent 2>/dev/null | sed 's/^MODALIAS=//; /=/d' |
		while read -r alias; do
			modprobe -q "$alias" || true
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

run_script()
{
	export PATH=/usr/local/bin:/usr/sbin:/sbin:/usr/bin:/bin
	mkdir -p /etc
	echo user:x:1000:1000::/:/bin/sh >/etc/passwd
	# Left to itself, this shell would run BusyBox's modprobe instead of kmod's.
	kmod_folder=$(dirname "$(find /usr/sbin /sbin -name modprobe 2>/dev/null | head -n 1)")
	# shellcheck disable=SC2317
	modprobe()
	{
		"$kmod_folder/modprobe" "$@"
	}

	# The kernel's messages must not break into the script's lines, so they come afterwards.
	dmesg -n 1
	# shellcheck source=/dev/null
	(. /script.sh; : >/script-passed) 2>&1 | while IFS= read -r line; do
		report output "$line"
	done
	dmesg
	[ -e /script-passed ]
}

/bin/busybox --install -s /bin
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mount -t debugfs debugfs /sys/kernel/debug
tracing=/sys/kernel/tracing
mount -t tracefs tracefs $tracing
echo 1 >$tracing/events/gpio/gpio_value/enable
gpio_base=$(($(sed -n 's/^ gpio-\([0-9]*\) .*|sck .*/\1/p' /sys/kernel/debug/gpio) - 3))

if [ -e /script.sh ]; then
	run_script
	finish
fi

coldplug
wait_for_console

report release "$(uname -r)"
for device in /sys/bus/*/drivers/panel-*/*/modalias; do
	report driver "$(basename "$(readlink "${device%/*}/driver")")"
done
report modes "$(cat /sys/class/drm/card0-*/modes)"
report edid "$(cat /sys/class/drm/card0-*/edid | od -An -v -tx1 | tr -d '\n')"

# No cursor; then the console's thirds in red, green and blue
rows=$(stty -F /dev/tty1 size | cut -d' ' -f1)
printf '\033[?25l' >/dev/tty1
for third in 0 1 2; do
	printf '\033[%dH\033[4%dm\033[J' $((1 + third * rows / 3)) $((1 << third)) >/dev/tty1
done
sleep 0.3
stop lit
echo 4 >/sys/class/graphics/fb0/blank
stop blank
echo 0 >/sys/class/graphics/fb0/blank
sleep 0.3
stop unblank

finish
