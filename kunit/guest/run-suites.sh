#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for a test run. KUnit runs the suites in TFT_SUITES as it loads.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

# A test's board comes and goes with no udev, so load everything first.
[ "$TFT_SUITES" = tft-canary ] || xargs modprobe -a <"$TFT_MODULES/preload"

# For the programs that a test runs.
export -p >/dev/tft-environment

# So that a test can fail any allocation, and without a backtrace.
echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose

# TFT_GLOBS lists KUnit filters to run in that order. The kernel itself takes only one.
set -f
for glob in $(echo "${TFT_GLOBS:-}" | tr , ' '); do
	printf %s "$glob" >/sys/module/kunit/parameters/filter_glob
	modprobe "$TFT_SUITES"
	rmmod "$TFT_SUITES"
done
set +f
[ -n "${TFT_GLOBS:-}" ] || modprobe "$TFT_SUITES"

# kmemleak reports what is five seconds old, and was lost in two scans running.
if [ -n "${TFT_LEAK_SCAN:-}" ]; then
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	# What was only waiting for RCU to free it drops off the list meanwhile.
	sleep 1
	cat /sys/kernel/debug/kmemleak >"$TFT_OUT/kmemleak.txt"
	[ ! -s "$TFT_OUT/kmemleak.txt" ] || echo "BUG: memory leak, see kmemleak.txt" >/dev/kmsg
fi

if [ -n "${TFT_COVERAGE:-}" ]; then
	find /sys/kernel/debug/gcov -name '*.gcda' | while read -r counts; do
		cat "$counts" >"$TFT_OUT/${counts##*/}"
	done
fi
finish
