# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For test_qemu.py: paints the console, blanks it and lights it again.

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

show()
{
	report "$1 frames" "$(frames)"
	stop "$1"
}

tracing=/sys/kernel/tracing
mount -t tracefs tracefs $tracing
echo 1 >$tracing/events/gpio/gpio_value/enable
gpio_base=$(($(sed -n 's/^ gpio-\([0-9]*\) .*|sck .*/\1/p' /sys/kernel/debug/gpio) - 3))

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
show lit
echo 4 >/sys/class/graphics/fb0/blank
show blank
echo 0 >/sys/class/graphics/fb0/blank
sleep 0.3
show unblank
