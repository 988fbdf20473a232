#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for a test run. KUnit runs the suites in TFT_SUITES as it loads.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

# A test's board comes and goes with no udev, so load everything first.
while read -r module; do
	modprobe "$module"
done <"$TFT_MODULES/preload"

modprobe "$TFT_SUITES"
finish
