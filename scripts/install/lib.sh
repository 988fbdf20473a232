# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the other scripts.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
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
	local tree=$1 path

	shift
	need_plain_path "the checkout" "$top"
	mkdir -p "$tree"
	for path; do
		[ ! -d "$tree/$path" ] || find "$tree/$path" -xtype l -delete
	done
	(cd "$top" && find "$@" -type f \( -name '*.[ch]' -o -name '*.dts[io]' -o -name Kbuild \) \
		! -name '*.mod.c' -printf "$top/%p\t%p\n") |
		while IFS=$'\t' read -r source path; do
			[ "$tree/$path" -ef "$source" ] && continue
			mkdir -p "$tree/$(dirname "$path")"
			ln -sfn "$source" "$tree/$path"
		done
}

nearest_existing()
{
	local folder=$1

	until [ -e "$folder" ]; do
		folder=$(dirname "$folder")
	done
	echo "$folder"
}

digest()
{
	sha256sum | cut -c1-16
}

cache_folder()
{
	realpath -m "${TFT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tft-panels}"
}

# Sets cache, and holds the named lock in it until the script ends.
lock_cache()
{
	cache=$(cache_folder)
	need_plain_path "the cache folder (TFT_CACHE)" "$cache"
	mkdir -p "$cache"
	exec 9>"$cache/$1.lock"
	flock -n 9 || {
		say "Waiting for another build in $cache"
		flock 9
	}
}

read_dkms_conf()
{
	# shellcheck source=dkms.conf
	. "$top/dkms.conf"
}

copy_dkms_source()
{
	install -Dm644 -t "$1" "$top"/{Kbuild,dkms.conf}
	find "$top/drivers" -type f \( -name '*.[ch]' -o -name Kbuild \) ! -name '*.mod.c' \
		-exec install -Dm644 -t "$1/drivers" {} +
}

# DKMS builds again for each new kernel, with none of today's variables.
refuse_choice_of_drivers()
{
	[ -z "${TFT_DRIVERS:-}" ] ||
		die "DKMS builds every driver; TFT_DRIVERS works with 'make install' only"
}
