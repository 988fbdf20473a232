#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init that shows the test card once, and leaves the glass's picture in TFT_OUT.

# shellcheck source=kunit/guest/pattern-common.sh
. "${0%/*}/pattern-common.sh"

start_board
start card "$tft_panels" pattern
look card
exec 3>&-
reap
cat $bench/verdict.tsv >verdict.tsv
finish
