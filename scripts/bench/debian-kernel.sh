#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh headers|image|python|source|tree 6.1|6.12|newest amd64|arm64|armhf
# Unpacks a part of Debian's stock kernel into the cache, with no change to this
# system, and prints its folder. An image comes with a static BusyBox. A tree is the
# whole source. The newest kernel's headers work on Debian 13 only. The part python is
# what a guest needs to run tft-panels: Python's standard library, and kmod.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

shopt -s inherit_errexit
unset MAKEFLAGS

part=$1 series=$2 arch=$3
host=$(dpkg --print-architecture)

# The part source has only what the tests build: some drivers, modpost, and ARM's device trees.
source_parts=('*'/drivers/gpu/drm/{bridge,exynos,mxsfb,panel,pl111} '*/scripts'
	'*/arch/arm/boot/dts' '*/include/dt-bindings' '*/include/uapi/linux/input-event-codes.h')

# Usage: archive apt-get|apt-cache ARCH ARGUMENT...
archive()
{
	private_apt "$cache/apt-$2${suites:+-${suites// /-}}" "$2" "$suites" "$1" "${@:3}"
}

# The first of a package's dependencies that matches a pattern
dependency()
{
	archive apt-cache "$arch" depends "$1" | sed -n "s/^ *|\?Depends: \($2\)$/\1/p" |
		sed -n 1p | grep . || die "Debian has no $1 for $arch"
}

unpack()
{
	(cd "$out" && archive apt-get "$1" download "${@:2}" >&2)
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

unpack_python()
{
	local packages

	packages=$(archive apt-get "$arch" install --simulate --no-install-recommends python3 kmod |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086
	unpack "$arch" $packages
}

unpack_source()
{
	unpack "$arch" "linux-source-$series"
	tar -xf "$out/usr/src/linux-source-$series.tar.xz" -C "$out" --strip-components=1 \
		--wildcards --no-wildcards-match-slash "${source_parts[@]}"
	rm -r "${out:?}/usr"
}

unpack_tree()
{
	unpack "$arch" "linux-source-$series=$release"
	tar -xf "$out/usr/src/linux-source-$series.tar.xz" -C "$out" --strip-components=1
	rm -r "${out:?}"/usr/{src,share}
}

# Prints the part's folder.
fetch()
{
	local name=linux-$1-$release
	local out=$cache/debian/$name

	[ "$1" != source ] || out+=-$(digest <<<"${source_parts[*]}")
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
suites=
case $series:$part in
newest:tree) suites="trixie-backports sid" ;;
newest:*) suites=trixie-backports ;;
6.12:*) flavour=$series-$flavour ;;
esac

if [ "$series" = newest ]; then
	series=$(archive apt-cache "$arch" pkgnames linux-source- | sed 's/^linux-source-//' |
		sort -V | tail -n 1 | grep .) || die "found no kernel in Debian's $suites"
fi

if [ "$part" = python ]; then
	release=$(dependency python3 'python3\.[0-9]*')-$arch
	release=${release#python}
elif [ "$part" = tree ]; then
	release=$(archive apt-cache "$arch" show "linux-source-$series" |
		sed -n 's/^Version: //p' | sort -V | tail -n 1)
else
	release=$(dependency "linux-headers-$flavour" "linux-headers-${series}[.+].*")
	release=${release#linux-headers-}
fi
fetch "$part"
