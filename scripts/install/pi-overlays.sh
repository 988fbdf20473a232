#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: pi-overlays.sh check|install|remove|withhold OVERLAY...
# Puts .dtso or .dtbo files into a Raspberry Pi's overlay folder, or takes them out.
# "check" only fails where "install" would, and "withhold" removes and says why.
# Where there is no such folder it does nothing. The Debian package runs it too.

set -eu

die()
{
	echo "error: $*" >&2
	exit 1
}

action=$1
shift

folder=${OVERLAY_DIR:-}
[ -z "$folder" ] || [ -d "$folder" ] || die "OVERLAY_DIR is '$folder', which is not a folder"
for usual in /boot/firmware/overlays /boot/overlays; do
	if [ -z "$folder" ] && [ -d "${INSTALL_MOD_PATH:-}$usual" ]; then
		folder=${INSTALL_MOD_PATH:-}$usual
		root=$(realpath "${INSTALL_MOD_PATH:-/}")
		case $(realpath "$folder") in
		"${root%/}"/*) ;;
		*) die "$folder leads out of $root, to $(realpath "$folder")" ;;
		esac
	fi
done
[ -n "$folder" ] || exit 0
[ -w "$folder" ] || die "cannot write to $folder; is it read-only, or is sudo needed?"

for overlay; do
	name=${overlay##*/}
	target=$folder/${name%.*}.dtbo
	case $action:$overlay in
	remove:* | withhold:*)
		rm -f -- "$target"
		continue
		;;
	*.dtso)
		command -v dtc >/dev/null ||
			die "the overlays need dtc (Debian's package is device-tree-compiler)"
		[ "$action" = install ] || continue
		dtc -q -@ -I dts -O dtb -o "$target" "$overlay"
		;;
	*)
		[ "$action" = install ] || continue
		cp -- "$overlay" "$target"
		;;
	esac
	echo "Installed $target"
done

if [ "$action" = withhold ]; then
	echo "warning: the overlays are not in $folder, as the kernel that boots next lacks the" \
		"drivers. On a Pi 0 to 4, an overlay without its driver takes HDMI down too." >&2
fi
