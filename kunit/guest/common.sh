# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced by the guest's init scripts. The root is the host's, read-only, and
# the kernel's command line gives TFT_MODULES and TFT_OUT.

set -eu

export PATH=/usr/sbin:/usr/bin:/sbin:/bin
export MODPROBE_OPTIONS="-d $TFT_MODULES -C /dev/null"

mount -n -t proc proc /proc
mount -n -t sysfs sysfs /sys
mount -n -t debugfs debugfs /sys/kernel/debug
mount -n -t devtmpfs devtmpfs /dev
# hostfs takes a bare path as its option, which only the old mount API passes on.
LIBMOUNT_FORCE_MOUNT2=always mount -n -t hostfs -o "$TFT_OUT" hostfs "$TFT_OUT"
exec >"$TFT_OUT/init.log" 2>&1

# Timers turn precise only at the first tick, and so far no time has passed.
sleep 0.1

# What udev would do: load a module for every device, by its modalias.
coldplug()
{
	# The board's parts appear only once its own module is in.
	for bus in platform platform spi i2c; do
		cat /sys/bus/"$bus"/devices/*/modalias 2>/dev/null |
			xargs -r -d '\n' modprobe -a -q || true
	done
}

# The runner takes a log without this line for a crash.
finish()
{
	echo "tft-guest: finished, tainted $(cat /proc/sys/kernel/tainted)" >/dev/kmsg
	# reboot(2) to power off. The host's poweroff would look for its init system.
	perl -e 'syscall 169, 0xfee1dead, 0x28121969, 0x4321fedc, 0'
}
