#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: dkms.sh install|uninstall
# Hands the drivers to DKMS, which builds them for every installed kernel that has
# headers, for the one in KDIR, and for each kernel that is installed later.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/kernel.sh
. "$top/scripts/install/kernel.sh"
# shellcheck source=scripts/install/destination.sh
. "$top/scripts/install/destination.sh"

# Of any version, since the clone may have been updated.
remove_from_dkms()
{
	local source

	for source in /usr/src/"$PACKAGE_NAME"-[0-9]*; do
		[ -f "$source/dkms.conf" ] || continue
		if command -v dkms >/dev/null &&
			[ -n "$(dkms status "$PACKAGE_NAME/${source##*-}")" ]; then
			dkms remove "$PACKAGE_NAME/${source##*-}" --all
		fi
		rm -r "$source"
	done
}

refuse_another_system()
{
	local name

	for name in DESTDIR INSTALL_MOD_PATH MODLIB; do
		[ "${!name:-/}" = / ] || die "DKMS works on this system only, so it cannot obey" \
			"$name. Use 'make install', or run this in a chroot of the target."
	done
	[ -n "${KDIR:-}" ] && is_built_kernel "$KDIR" || return 0
	kernel=$KDIR is_native_kernel ||
		die "KDIR holds a kernel for another architecture than this $(uname -m) system"
}

# Fills headers with each kernel's folder, and sets needed to the kernel that must not fail.
find_kernels()
{
	for release in $(installed_kernels with-headers); do
		headers[$release]=/lib/modules/$release/build
	done

	if [ -n "${KDIR:-}" ]; then
		find_kernel install
		headers[$release]=$kernel
		needed=$release
		return
	fi

	needed=$(installed_kernels next)
	if installed_kernels mismatch && [ -n "$needed" ]; then
		die "no module can be built for $needed here; KDIR= names another kernel"
	fi
	[ ${#headers[@]} -gt 0 ] ||
		die "no installed kernel has headers. Install them (on Debian: apt-get install" \
			"linux-headers-${needed:-<release>}), or give a kernel's with KDIR=."
}

refuse_beside_make_install()
{
	for release in "${!headers[@]}"; do
		! compgen -G "/lib/modules/$release/*/drivers/panel-tft.ko*" >/dev/null ||
			die "'make install' has installed the drivers for $release; run" \
				"'make uninstall' first, with KDIR=${headers[$release]}"
	done
}

# Fills built. It changes nothing, so a failure leaves an earlier installation as it is.
try_builds()
{
	trial=$(mktemp -d)
	trap 'rm -rf "$trial"' EXIT

	for release in $(printf '%s\n' "${!headers[@]}" | sort -V); do
		say "Trying the build for Linux $release"
		copy_dkms_source "$trial/$release"
		if [[ ! $release =~ $BUILD_EXCLUSIVE_KERNEL ]]; then
			say "The panel drivers need Linux 6.1 or later"
		elif make -s -C "${headers[$release]}" -j"$(nproc)" M="$trial/$release" modules; then
			built+=("$release")
			continue
		fi
		[ "$release" != "$needed" ] || die "the drivers do not build for Linux $release"
	done
	[ ${#built[@]} -gt 0 ] || die "the drivers build for no installed kernel"
}

read_dkms_conf
unset MAKEFLAGS
root=/
refuse_another_system
[ "$1" = uninstall ] || refuse_choice_of_drivers
[ "$(id -u)" -eq 0 ] || die "DKMS needs root; use sudo"
if dpkg-query -S "/usr/src/$PACKAGE_NAME-*" >/dev/null 2>&1; then
	die "the package $PACKAGE_NAME-dkms is installed; remove it with apt-get"
fi

if [ "$1" = uninstall ]; then
	pi_overlays remove
	remove_from_dkms
	tft_panels_command uninstall
	exit
fi

declare -A headers=()
built=()
find_kernels
refuse_beside_make_install
pi_overlays check
"$top/scripts/install/install-tools.sh" dkms
try_builds

pi_overlays remove
remove_from_dkms
copy_dkms_source "/usr/src/$PACKAGE_NAME-$PACKAGE_VERSION"
for release in "${built[@]}"; do
	dkms install "$PACKAGE_NAME/$PACKAGE_VERSION" -k "$release" \
		--kernelsourcedir "${headers[$release]}" || {
		remove_from_dkms
		die "DKMS could not install the drivers for Linux $release"
	}
done
say "The drivers are installed for Linux ${built[*]}"
tft_panels_command install

# With KDIR, the user has said which kernel will boot.
if installed_kernels report || [ -n "${KDIR:-}" ]; then
	pi_overlays install
else
	pi_overlays withhold
	say "Run this again once that kernel's headers are installed."
fi
