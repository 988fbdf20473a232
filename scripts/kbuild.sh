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
	options=(INSTALL_MOD_DIR=updates)
	# A distribution's headers ask for signing, but come without the key.
	[ -e "$kernel/certs/signing_key.pem" ] || options+=(CONFIG_MODULE_SIG_ALL=)
	make --no-print-directory -C "$kernel" M="$tree" "${options[@]}" modules_install
	# kbuild skips this when it has only headers.
	depmod -b "${INSTALL_MOD_PATH:-/}" "$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' \
		"$kernel/include/generated/utsrelease.h")"
else
	say "The modules are in ${tree#"$top"/}/drivers"
fi
