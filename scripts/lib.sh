# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the other scripts.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
build=$top/build

# Debian keeps modprobe and depmod out of a user's path.
PATH=$PATH:/usr/sbin:/sbin

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "error: $*"
	exit 1
}

# Neither kbuild nor the kernel's command line can quote a path.
need_plain_path()
{
	case $2 in
	*[![:alnum:]/._+@~-]*)
		die "$1 is '$2'; kbuild needs a path of letters, digits and / . _ + @ ~ - only"
		;;
	esac
}

# Before Linux 6.13, kbuild writes beside the sources. So build in a tree of
# links to them, under build/.
link_sources()
{
	local tree=$1

	shift
	need_plain_path "the checkout" "$top"
	mkdir -p "$tree"
	find "$tree" -xtype l -delete
	(cd "$top" && find "$@" -type f \( -name '*.[ch]' -o -name '*.dts[io]' -o -name Kbuild \) \
		! -name '*.mod.c' -printf "$top/%p\t%p\n") |
		while IFS=$'\t' read -r source path; do
			[ "$tree/$path" -ef "$source" ] && continue
			mkdir -p "$tree/$(dirname "$path")"
			ln -sfn "$source" "$tree/$path"
		done
}
