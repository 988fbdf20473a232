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

cd "$TFT_OUT"
# shellcheck source=/dev/null
. ./script.sh
finish
