#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh headers|image|source 6.1|6.12 amd64|arm64|armhf
# Unpacks a part of Debian's stock kernel into the cache, with no change to this
# system, and prints its folder. An image comes with a static BusyBox.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

part=$1 series=$2 arch=$3
host=$(dpkg --print-architecture)

# Runs apt-get or apt-cache for one architecture, with lists of its own.
private_apt()
{
	local tool=$1 state=$cache/apt-$2
	local options=(-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o "Dir::State::Lists=$state/lists" -o Dir::State::status=/dev/null
		-o "Dir::Cache=$state/cache" -o Acquire::Languages=none
		-o "APT::Sandbox::User=$(id -un)")

	shift 2
	if [ -z "$(find "$state/updated" -mmin -1440 2>/dev/null)" ]; then
		mkdir -p "$state"/{lists,cache/archives}/partial
		if apt-get -qq "${options[@]}" update >&2; then
			touch "$state/updated"
		else
			say "apt-get update failed; trying the package lists at hand"
		fi
	fi
	"$tool" -qq "${options[@]}" "$@"
}

# The first of a package's dependencies that matches a pattern
dependency()
{
	private_apt apt-cache "$arch" depends "$1" | sed -n "s/^ *|\?Depends: \($2\)$/\1/p" |
		sed -n 1p | grep . || die "Debian has no $1 for $arch"
}

unpack()
{
	(cd "$out" && private_apt apt-get "$1" download "${@:2}" >&2)
	for package in "$out"/*.deb; do
		dpkg-deb -x "$package" "$out"
		rm "$package"
	done
}

unpack_headers()
{
	unpack "$arch" "$name" "$(dependency "$name" 'linux-headers-.*-common')"
	unpack "$host" "$(dependency "$name" 'linux-kbuild-.*')"
	sed -i "s|/usr/src/|$out&|" "$out/usr/src/$name/Makefile"
	# The links into linux-kbuild count on /lib being /usr/lib.
	mkdir -p "$out/lib"
	ln -srt "$out/lib" "$out"/usr/lib/linux-kbuild-*
}

unpack_image()
{
	unpack "$arch" "$name" busybox-static
	[ -d "$out/lib/modules" ] || { mkdir -p "$out/lib" && ln -sr "$out"/{usr/lib,lib}/modules; }
	depmod -b "$out" "${name#linux-image-}"
}

# Only what the tests build of it
unpack_source()
{
	unpack "$arch" "linux-source-$series"
	tar -xf "$out/usr/src/linux-source-$series.tar.xz" -C "$out" --strip-components=1 \
		"linux-source-$series/drivers/gpu/drm/pl111"
	rm -r "${out:?}/usr"
}

lock_cache debian
flavour=${arch/armhf/armmp}
[ "$series" = 6.1 ] || flavour=$series-$flavour
name=$(dependency "linux-headers-$flavour" "linux-headers-$series\\..*")
name=linux-$part-${name#linux-headers-}
out=$cache/debian/$name

if [ ! -e "$out/complete" ]; then
	say "Fetching $name"
	rm -rf "$out"
	mkdir -p "$out"
	"unpack_$part"
	touch "$out/complete"
fi
[ "$part" = headers ] && echo "$out/usr/src/$name" || echo "$out"
