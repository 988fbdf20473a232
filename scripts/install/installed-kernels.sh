#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: installed-kernels.sh COMMAND
# Answers questions about the kernels in /lib/modules. The Debian package runs it too.
#
#   with-headers  Lists those that modules can be built for.
#   next          Prints the one that the next boot takes, unless this is a chroot.
#   mismatch      Succeeds, with advice, if a 32-bit system runs a 64-bit kernel without headers.
#   report        Names those that lack the drivers, and fails if the next boot would.

set -eu

running=$(uname -r)

say()
{
	printf '%s\n' "$*" >&2
}

# Usage: having FILE...
# Lists the kernels that have one of the files, oldest first.
having()
{
	for folder in /lib/modules/*; do
		for file; do
			[ ! -e "$folder/$file" ] || echo "${folder##*/}"
		done
	done | sort -uV
}

# Headers alone, or what is left of a removed kernel, have neither.
bootable()
{
	having kernel modules.order
}

# As in -rpi-v8 for 6.12.47+rpt-rpi-v8, and -amd64 for 6.1.0-40-amd64
flavour()
{
	echo "$1" | sed -E 's/^[^-]*//; s/-(rpi)?[0-9][^-]*-/-/'
}

newest_like()
{
	for other in $(bootable); do
		[ "$(flavour "$other")" != "$(flavour "$1")" ] || echo "$other"
	done | tail -n 1
}

# In an image builder's chroot, the running kernel is the builder's and says nothing.
next()
{
	[ -d "/lib/modules/$running" ] || ! ischroot 2>/dev/null || return 0
	newest_like "$running"
}

has_drivers()
{
	[ -n "$(find "/lib/modules/$1/" -name 'panel-tft.ko*')" ]
}

mismatch()
{
	[ "$(getconf LONG_BIT)" = 32 ] || return 1
	case $(uname -m) in
	*64 | armv8l) ;;
	*) return 1 ;;
	esac
	kernel=$(next)
	[ ! -e "/lib/modules/${kernel:-$running}/build/Makefile" ] || return 1

	case $running in
	*-v8 | *-v8[+-]* | *-2712)
		say "This is 32-bit Raspberry Pi OS on a 64-bit kernel, $running, for which it has"
		say "no headers. Install the 64-bit Raspberry Pi OS, or boot a 32-bit kernel with"
		say "arm_64bit=0 in config.txt. Do that on a Pi 4 only if the boot partition has"
		say "kernel7l.img, or it will not boot. A Pi 5 has no 32-bit kernel."
		;;
	*)
		[ -n "$kernel" ] || return 1
		say "This is a 32-bit system on a 64-bit kernel, $running, for which it has no"
		say "headers. Boot a 32-bit kernel, install a 64-bit system, or cross-compile with"
		say "KDIR=, ARCH= and CROSS_COMPILE=."
		;;
	esac
}

report()
{
	next_kernel=$(next)
	status=1

	for release in $(bootable); do
		if ! has_drivers "$release"; then
			remedy="they did not build for it"
			[ -e "/lib/modules/$release/build/Makefile" ] ||
				remedy="it has no headers (Debian's package is linux-headers-$release)"
			[ "$release" != "$next_kernel" ] || release="$release, which boots next,"
			say "warning: Linux $release lacks the panel drivers: $remedy"
		elif [ "$release" = "${next_kernel:-$(newest_like "$release")}" ]; then
			status=0
		fi
	done
	# A container or a network boot has its kernel's headers, and nothing else of it.
	if [ -z "$next_kernel" ] && [ -d "/lib/modules/$running" ] && has_drivers "$running"; then
		status=0
	fi
	return $status
}

case $1 in
with-headers) having build/Makefile ;;
next | mismatch | report) "$1" ;;
*) exit 2 ;;
esac
