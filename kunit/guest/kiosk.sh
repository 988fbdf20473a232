#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's init for system-kiosk. It prepares the unpacked Debian in TFT_ROOT, which gets its
# /etc and /home from TFT_OUT, and runs the visitor.

# shellcheck source=kunit/guest/common.sh
. "${0%/*}/common.sh"

exec </dev/null
coldplug
mkdir /dev/shm
for folder in /dev/shm "$TFT_ROOT/run" "$TFT_ROOT/tmp" "$TFT_ROOT/var"; do
	mount -n -t tmpfs tmpfs "$folder"
done
for folder in /dev /proc /sys; do
	mount -n --rbind $folder "$TFT_ROOT$folder"
done
mount -n --bind "$TFT_OUT/etc" "$TFT_ROOT/etc"
mount -n --bind "$TFT_OUT" "$TFT_ROOT/home"

SYSTEMD_IGNORE_CHROOT=1 python3 -BS "${0%/*}/../system/kiosk/visitor.py"
cat /sys/kernel/debug/tft-bench/verdict.tsv >"$TFT_OUT/verdict.tsv"
finish
