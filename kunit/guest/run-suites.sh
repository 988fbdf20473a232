#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for a test run. KUnit runs the suites in TFT_SUITES as it loads.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

# A test's board comes and goes with no udev, so load everything first.
[ "$TFT_SUITES" = tft-canary ] || xargs modprobe -a <"$TFT_MODULES/preload"

# For the programs that a test runs.
export -p >/dev/tft-environment

modprobe "$TFT_SUITES"
finish
