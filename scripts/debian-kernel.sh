#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh headers|image|source 6.1|6.12 amd64|arm64|armhf
# Unpacks a part of Debian's stock kernel into the cache, with no change to this
# system, and prints its folder. An image comes with a static BusyBox.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

shopt -s inherit_errexit
unset MAKEFLAGS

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

# An amd64 linux-kbuild has 64-bit pointers in its idea of every device table.
rebuild_modpost()
{
	local headers=$out/usr/src/$name source work=$out/modpost

	source=$(fetch source)
	mkdir "$work"
	cp -r "$source/scripts" "$work"
	ln -s "$out"/usr/src/*-common/include "$work"
	cd "$work/scripts/mod"
	echo 'obj-m := empty.o' >Kbuild
	make -s -C "$headers" M="$PWD" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- \
		empty.o devicetable-offsets.s
	sed -n 's/.*"->\([^ ]*\) #\?\([0-9]*\) .*/#define \1 \2/p' devicetable-offsets.s \
		>devicetable-offsets.h
	gcc -o mk_elfconfig mk_elfconfig.c
	./mk_elfconfig <empty.o >elfconfig.h
	gcc -I../include -o "$headers/scripts/mod/modpost" modpost.c file2alias.c s[uy]m*.c
}

unpack_headers()
{
	unpack "$arch" "$name" "$(dependency "$name" 'linux-headers-.*-common')"
	unpack "$host" "$(dependency "$name" 'linux-kbuild-.*')"
	sed -i "s|/usr/src/|$out&|" "$out/usr/src/$name/Makefile"
	# The links into linux-kbuild count on /lib being /usr/lib.
	mkdir -p "$out/lib"
	ln -srt "$out/lib" "$out"/usr/lib/linux-kbuild-*
	[ "$arch" != armhf ] || (rebuild_modpost >&2)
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
		--wildcards --no-wildcards-match-slash '*'/drivers/gpu/drm/{pl111,panel} '*/scripts'
	rm -r "${out:?}/usr"
}

# Prints the part's folder.
fetch()
{
	local name=linux-$1-$release
	local out=$cache/debian/$name

	if [ ! -e "$out/complete" ]; then
		say "Fetching $name"
		rm -rf "$out"
		mkdir -p "$out"
		"unpack_$1"
		touch "$out/complete"
	fi
	[ "$1" = headers ] && echo "$out/usr/src/$name" || echo "$out"
}

lock_cache debian
flavour=${arch/armhf/armmp}
[ "$series" = 6.1 ] || flavour=$series-$flavour
release=$(dependency "linux-headers-$flavour" "linux-headers-$series\\..*")
release=${release#linux-headers-}
fetch "$part"
