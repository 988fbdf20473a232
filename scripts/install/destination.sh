# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# Sourced after lib.sh. Decides where the files go, and keeps a staged install off this system.

# kbuild runs in the kernel's folder, so it must not get a relative path.
absolute()
{
	realpath -ms -- "${1/#\~\//${HOME:-}/}"
}

# Usage: is_inside PATH FOLDER
is_inside()
{
	local folder

	folder=$(realpath -m -- "$2")
	[[ $(realpath -m -- "$1")/ == "${folder%/}"/* ]]
}

# An absolute link in a target's root, such as lib -> /usr/lib, points into this system.
need_inside()
{
	is_inside "$1" "$2" || die "$1 leads out of $2, to $(realpath -m -- "$1")"
}

# Prints the path made absolute. One that was absolute already is moved into DESTDIR.
in_destdir()
{
	if [ -n "${DESTDIR:-}" ] && [[ $1 == /* ]] && ! is_inside "$1" "$DESTDIR"; then
		absolute "$DESTDIR$1"
	else
		absolute "$1"
	fi
}

# Sets these, for the kernel in release:
#   root       the system that gets the command and the overlays; it is / for this one
#   modlib     that kernel's folder of modules
#   installed  the folder in there that gets ours
find_destination()
{
	local module_root

	[ -z "${DESTDIR:-}" ] || DESTDIR=$(absolute "$DESTDIR")
	module_root=$(in_destdir "${INSTALL_MOD_PATH:-/}")
	root=${DESTDIR:-$module_root}
	modlib=${module_root%/}/lib/modules/$release
	if [ -n "${MODLIB:-}" ]; then
		modlib=$(in_destdir "$MODLIB")
		module_root=$modlib
	fi
	installed=$modlib/${INSTALL_MOD_DIR:-updates}/drivers
	need_inside "$installed" "$module_root"
	[ -z "${OVERLAY_DIR:-}" ] || OVERLAY_DIR=$(in_destdir "$OVERLAY_DIR")
}

is_for_this_system()
{
	is_inside "$modlib" /lib/modules
}

command_prefix()
{
	if [ "$root" = / ]; then
		echo "${TFT_PREFIX:-/usr/local}"
	else
		absolute "$root/${TFT_PREFIX:-usr/local}"
	fi
}

need_command_inside_root()
{
	local folder

	for folder in bin share/tft-panels share/man/man1; do
		need_inside "$(command_prefix)/$folder" "$root"
	done
}

# Usage: tft_panels_command install|uninstall
tft_panels_command()
{
	local python=${root%/}/usr/bin/python3

	"$top/scripts/install/install-command.sh" "$1" "$(command_prefix)"
	# A package's stage says nothing about the system that it will go into.
	[ "$1" = install ] && [ -z "${DESTDIR:-}" ] || return 0
	[ -e "$python" ] || [ -L "$python" ] ||
		say "warning: $python is missing, so only tft-panels-snapshot will run there"
}

overlays=("$top"/dt-bindings/boards/raspberrypi/*.dtso)

# Usage: pi_overlays check|install|remove|withhold [OVERLAY]
pi_overlays()
{
	[ $# -gt 1 ] || set -- "$1" "${overlays[@]}"
	INSTALL_MOD_PATH=${root%/} "$top/scripts/install/pi-overlays.sh" "$@"
}
