# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For real_socs.py: functions that let the console light a panel, blank it and light it again.

# Usage: start SECONDS
# The witness needs the DRM core's functions, and comes before any controller. Probes may be
# deferred, so this waits up to that long for the console's last word.
start()
{
	modprobe drm
	modprobe tft-witness
	coldplug
	for _ in $(seq "$1"); do
		! dmesg | grep -Eq 'frame buffer device$|Cannot find any crtc or sizes' || break
		sleep 1
	done
}

# Usage: show STOP BACKLIGHT, with the name of the backlight's node
show()
{
	for state in /sys/kernel/debug/tft-panels/*; do
		[ -e "$state" ] || continue
		report "$1 panel" "$(tr '\n' ';' <"$state")"
		report "$1 backlight" "$(cat /sys/class/backlight/*"$2"/bl_power)"
		report "$1 supplies" "$(for link in /sys/class/regulator/*/"${state##*/}"-*; do
			cat "${link%/*}/state" 2>/dev/null || true
		done | sort -u | xargs)"
	done
	report "$1 modes" "$(cat /sys/class/drm/card*-*/modes 2>/dev/null | xargs)"
	report "$1 enabled" "$(cat /sys/class/drm/card*-*/enabled 2>/dev/null | xargs)"
	stop "$1"
}

# Usage: blank_and_light BACKLIGHT
blank_and_light()
{
	show lit "$1"
	grep -qsx enabled /sys/class/drm/card*-*/enabled || return 0
	echo 4 >/sys/class/graphics/fb0/blank
	show blanked "$1"
	echo 0 >/sys/class/graphics/fb0/blank
	show relit "$1"

	report clocks "$(awk '$2 > 0 { printf "%s=%s ", $1, $5 }' /sys/kernel/debug/clk/clk_summary)"
	for device in /sys/bus/spi/drivers/panel-*/spi*; do
		[ -e "$device" ] || continue
		report "spi driver" "$(basename "$(readlink "$device/../../../driver")")"
		report "spi messages" "$(cat "$device/statistics/messages")"
	done
}
