#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Installs the smallest package of kernel headers that has include/dt-bindings.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

if ! is_debian_family; then
	say "On Fedora:"
	say "  sudo dnf install kernel-devel"
	say "On Arch:"
	say "  sudo pacman -S --needed linux-headers"
	die "install a kernel's headers as above, or name a kernel with KDIR="
fi

need_consent "install a package of kernel headers$(with_sudo)" \
	"As root, run: apt-get install linux-headers-$(uname -r)"$'\n'"Or name a kernel with KDIR=."
apt_update
# The part that all flavours share, by its name in Debian, Raspberry Pi OS and Ubuntu
package=$(apt-cache pkgnames linux-headers- |
	sed -En '/^linux-headers-[0-9](.*-common(-rpi)?|[0-9.]*-[0-9]+)$/p' | sort -V | tail -n 1)
run_apt_install "${package:-linux-headers-$(uname -r)}"
