#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Links build/source to a Linux source tree: the one in KERNEL_SRC, which is only
# read, or else Debian's 6.12, unpacked into the cache.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

tarball=/usr/src/linux-source-6.12.tar.xz

if [ -n "${KERNEL_SRC:-}" ]; then
	[ -f "$KERNEL_SRC/Documentation/devicetree/bindings/display/panel/panel-common.yaml" ] ||
		die "KERNEL_SRC is '$KERNEL_SRC', which is not a full Linux source tree"
	src=$(realpath "$KERNEL_SRC")
else
	lock_cache source
	src=$cache/source-$(stat -Lc '%s %Y' "$tarball" | digest)
	if [ ! -d "$src" ]; then
		say "Unpacking $tarball"
		rm -rf "$src.part"
		mkdir "$src.part"
		tar -xf "$tarball" -C "$src.part" --strip-components=1
		mv "$src.part" "$src"
	fi
fi
mkdir -p "$build"
ln -sfn "$src" "$build/source"
