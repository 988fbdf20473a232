#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for the demo: lights the board's panel, and leaves the results in TFT_OUT.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

bench=/sys/kernel/debug/tft-bench

# About five seconds of simulated time, in long steps, as each new process is slow under UML.
wait_until()
{
	tries=0
	until "$@"; do
		tries=$((tries + 1))
		if [ "$tries" -gt 17 ]; then
			echo "gave up waiting for: $*" >&2
			return 1
		fi
		sleep 0.3
	done
}

# Plays stroke.txt on the touch chip's model, and keeps what evdev makes of it.
draw_stroke()
{
	exec 3</dev/input/event0
	cat <&3 >events.bin &
	while read -r fingers; do
		echo "$fingers" >/sys/kernel/debug/tft-touch/fingers
		sleep 0.02
	done <stroke.txt
	kill $!
	exec 3<&-
}

cd "$TFT_OUT"
coldplug
wait_until test -e /dev/dri/card0

for panel in /sys/bus/*/drivers/panel-*/*/modalias; do
	driver=$(basename "$(readlink "${panel%/*}/driver")")
	echo "$driver, loaded by modalias $(cat "$panel")" >driver.txt
done

# Keep the board's own start-up out of the diagram, and any off time that counts from probe.
sleep 1

# modetest holds the mode until it reads a line.
{
	wait_until grep -qP '\tset\tbacklight\t1' $bench/trace.tsv
	cat $bench/glass.ppm >glass.ppm
	cat /sys/class/drm/card0-*/edid >edid.bin
	[ ! -e stroke.txt ] || draw_stroke
	sleep 0.05
	echo
} | "$TFT_MODETEST" -M tft-bench -r >modetest.txt

# A controller must go before its panel, and a profile has no device link that sees to it.
for display in /sys/bus/platform/drivers/tft-bench-display/*display; do
	echo "${display##*/}" >"${display%/*}/unbind"
done
modprobe -r "$driver"
cat $bench/trace.tsv >trace.tsv
cat $bench/verdict.tsv >verdict.tsv
finish
