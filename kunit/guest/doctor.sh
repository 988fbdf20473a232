#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for tests of the commands that run on a board, such as doctor. It runs
# TFT_OUT/script.sh, with tft-panels installed in /usr/local.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

as_user()
{
	setpriv --reuid 1000 --regid 1000 --clear-groups "$@"
}

# A plain user may have no way into the checkout.
mount -n --bind "$TFT_OUT/local" /usr/local
PATH=/usr/local/bin:$PATH

# doctor looks for modules in /lib/modules, which cannot be made on the read-only root.
lib=$(realpath /lib)
mkdir /dev/host-lib /dev/lib /dev/lib/modules
mount -n --bind "$lib" /dev/host-lib
find /dev/host-lib -mindepth 1 -maxdepth 1 ! -name modules -exec ln -s -t /dev/lib {} +
mount -n --bind "$TFT_MODULES/lib/modules" /dev/lib/modules
mount -n --rbind /dev/lib "$lib"

cd "$TFT_OUT"
# shellcheck source=/dev/null
. ./script.sh
finish
