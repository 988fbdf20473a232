#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kernel-source.sh [boards]
# Links build/source to a Linux source tree: the one in KERNEL_SRC, which is only
# read, or else Linux 6.12 in the cache. With "boards", it prints a folder that has at
# least the tree's device trees, and links nothing.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

tarball=/usr/src/linux-source-6.12.tar.xz
stable=https://git.kernel.org/pub/scm/linux/kernel/git/stable/linux.git

# Usage: unpack [PATTERN...]
unpack()
{
	[ ! -d "$src" ] || return 0
	"$top/scripts/install/install-tools.sh" xz
	say "Unpacking $tarball"
	rm -rf "$src.part"
	mkdir "$src.part"
	tar -xf "$tarball" -C "$src.part" --strip-components=1 --wildcards "$@"
	mv "$src.part" "$src"
}

# For a system that has no package of Linux 6.12's source, such as Ubuntu or Fedora
clone()
{
	[ ! -d "$src" ] || return 0
	need_consent "clone Linux 6.12 into $src" "Clone $stable, and name it with KERNEL_SRC=."
	"$top/scripts/install/install-tools.sh" git
	say "Cloning Linux 6.12 into $src"
	rm -rf "$src.part"
	git clone --quiet --depth 1 --branch linux-6.12.y "$stable" "$src.part" ||
		die "git could not clone $stable; name a tree of Linux 6.12 or later with KERNEL_SRC="
	mv "$src.part" "$src"
}

if [ -n "${KERNEL_SRC:-}" ]; then
	[ -f "$KERNEL_SRC/Documentation/devicetree/bindings/display/panel/panel-common.yaml" ] ||
		die "KERNEL_SRC is '$KERNEL_SRC', which is not a full Linux source tree"
	src=$(realpath "$KERNEL_SRC")
else
	lock_cache source
	src=$cache/source-git
	# Debian 12 has it only in its security archive and in backports.
	[ -e "$tarball" ] || [ -d "$src" ] ||
		apt_install_or_backport linux-source-6.12 0 "Or name a tree with KERNEL_SRC=." ||
		true

	if [ ! -e "$tarball" ]; then
		clone
	else
		src=$cache/source-$(stat -Lc '%s %Y' "$tarball" | digest)
		if [ "${1:-}" = boards ] && [ ! -d "$src" ]; then
			src=$src-boards
			unpack '*/boot/dts' '*/include/dt-bindings' '*/dtc/include-prefixes' \
				'*/uapi/linux/input-event-codes.h'
		else
			unpack
		fi
	fi
fi

if [ "${1:-}" = boards ]; then
	echo "$src"
else
	mkdir -p "$build"
	ln -sfn "$src" "$build/source"
fi
