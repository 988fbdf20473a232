#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kbuild.sh modules|install
# The usual out-of-tree build, for the kernel in KDIR or else the running one.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

if [ -z "${KDIR:-}" ]; then
	KDIR=/lib/modules/$(uname -r)/build
	[ -e "$KDIR/Makefile" ] ||
		die "there are no headers for the running kernel in $KDIR." \
			"Install them (on Debian: apt-get install linux-headers-$(uname -r))," \
			"or give another kernel's with KDIR=."
fi
[ -e "$KDIR/include/config/auto.conf" ] ||
	die "KDIR is '$KDIR', which holds neither a built kernel nor its headers"

kernel=$(realpath "$KDIR")
need_plain_path KDIR "$kernel"
tree=$build/kbuild/$(basename "$kernel")-$(cksum <<<"$kernel ${ARCH:-}" | cut -d' ' -f1)

link_sources "$tree" Kbuild drivers
make --no-print-directory -C "$kernel" M="$tree" modules

if [ "$1" = install ]; then
	make --no-print-directory -C "$kernel" M="$tree" INSTALL_MOD_DIR=updates modules_install
else
	say "The modules are in ${tree#"$top"/}/drivers"
fi
