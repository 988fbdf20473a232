#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: build-arm.sh TREE
# Builds a small ARM kernel from a Linux source tree, into the cache, and prints its folder.
# That holds image and headers, laid out as debian-kernel.sh lays out a stock kernel's.
# Debian's own builds of its newest kernel need a newer compiler than Debian 12 has.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../../scripts/install/lib.sh"

unset MAKEFLAGS KBUILD_OUTPUT

config=$top/kunit/system/arm.config
lock_cache arm
out=$cache/arm-$(cat - "$config" <<<"$1" | digest)

kbuild()
{
	make -s -j"$(nproc)" -C "$1" O="$out/headers" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- \
		"${@:2}"
}

if [ ! -e "$out/complete" ]; then
	say "Building an ARM kernel, once, in $out"
	kbuild "$1" KCONFIG_ALLCONFIG="$config" allnoconfig
	! lost=$(grep ^CONFIG_ "$config" | grep -vxFf "$out/headers/.config") ||
		die "this kernel does not take these lines of $config: $lost"
	kbuild "$1" zImage modules
	kbuild "$1" INSTALL_MOD_PATH="$out/image" modules_install
	install -D "$out/headers/arch/arm/boot/zImage" \
		"$out/image/boot/vmlinuz-$(cat "$out/headers/include/config/kernel.release")"
	touch "$out/complete"
fi
echo "$out"
