# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For real_socs.py: lets the console light the panel, blanks it and lights it again.

# Usage: show STOP. It reports each file as "STOP NAME".
show()
{
	report "$1 panel" "$(tr '\n' ';' <"$state")"
	report "$1 backlight" "$(cat /sys/class/backlight/"$backlight"/bl_power)"
	report "$1 supplies" "$(for supply in /sys/class/regulator/*/"$panel"-*; do
		cat "${supply%/*}/state"
	done | sort -u | xargs)"
	stop "$1"
}

# The witness needs the DRM core's functions, and comes before any controller.
modprobe drm
modprobe tft-witness
coldplug

# The console's first modeset is a part of the controller's probe, which may be deferred.
for _ in $(seq 100); do
	[ -e /sys/class/drm/card0 ] && [ ! -s /sys/kernel/debug/devices_deferred ] && break
	sleep 0.1
done
