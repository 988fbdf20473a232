#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for probing every panel of a tree, and listing those that bind.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

# shellcheck disable=SC2046
modprobe -a tft-bench $(grep '^panel-' "$TFT_MODULES/preload")
sleep 1
readlink /sys/bus/*/drivers/panel-*/*/of_node >"$TFT_OUT/bound.txt"
find /sys/bus/spi/devices/*/of_node /sys/bus/platform/devices/*/of_node -maxdepth 0 \
	-printf '%h %l\n' >"$TFT_OUT/devices.txt"
finish
