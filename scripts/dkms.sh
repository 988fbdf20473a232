#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: dkms.sh install|uninstall
# Hands the drivers to DKMS, which builds them for the kernel in KDIR or else the
# running one, and for each kernel that is installed later.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# Of any version, since the clone may have been updated.
remove_from_dkms()
{
	local source

	for source in /usr/src/"$PACKAGE_NAME"-[0-9]*; do
		[ -f "$source/dkms.conf" ] || continue
		if [ -n "$(dkms status "$PACKAGE_NAME/${source##*-}")" ]; then
			dkms remove "$PACKAGE_NAME/${source##*-}" --all
		fi
		rm -r "$source"
	done
}

read_dkms_conf
unset MAKEFLAGS
[ "$(id -u)" -eq 0 ] || die "DKMS needs root; use sudo"
if dpkg-query -S "/usr/src/$PACKAGE_NAME-*" >/dev/null 2>&1; then
	die "the package $PACKAGE_NAME-dkms is installed; remove it with apt-get"
fi
"$top/scripts/install-tools.sh" dkms

if [ "$1" = uninstall ]; then
	remove_from_dkms
	pi_overlays remove
	exit
fi

find_kernel install
! compgen -G "/lib/modules/$release/updates/drivers/panel-tft.ko*" >/dev/null ||
	die "'make install' has installed the drivers for $release; run 'make uninstall' first"

# Try the build first, so that a failure leaves an earlier installation as it is.
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
copy_dkms_source "$trial"
make -s -C "$kernel" -j"$(nproc)" M="$trial" modules

pi_overlays install
remove_from_dkms
copy_dkms_source "/usr/src/$PACKAGE_NAME-$PACKAGE_VERSION"
dkms install "$PACKAGE_NAME/$PACKAGE_VERSION" -k "$release" --kernelsourcedir "$kernel" || {
	remove_from_dkms
	pi_overlays remove
	die "DKMS could not install the drivers"
}
