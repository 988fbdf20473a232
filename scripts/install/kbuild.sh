#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kbuild.sh modules|install|uninstall
# The usual out-of-tree build, for the kernel in KDIR or else the running one.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"

build_modules()
{
	need_plain_path KDIR "$kernel"
	tree=$build/kbuild/$(basename "$kernel")-$(cksum <<<"$kernel ${ARCH:-}" | cut -d' ' -f1)
	link_sources "$tree" Kbuild drivers
	make --no-print-directory -C "$kernel" M="$tree" modules
}

need_write_access()
{
	local folder

	folder=$(nearest_existing "$installed")
	[ -w "$folder" ] || die "cannot write to $folder; is sudo needed?"
}

install_modules()
{
	local options=(INSTALL_MOD_DIR=updates)

	# A distribution's headers ask for signing, but come without the key.
	[ -e "$kernel/certs/signing_key.pem" ] || options+=(CONFIG_MODULE_SIG_ALL=)
	make --no-print-directory -C "$kernel" M="$tree" "${options[@]}" modules_install
	# kbuild skips this when it has only headers.
	depmod -b "${INSTALL_MOD_PATH:-/}" "$release"
}

warn_of_next_boot()
{
	local next

	[ -z "${INSTALL_MOD_PATH:-}" ] && [ "$release" = "$(uname -r)" ] || return 0
	next=$(installed_kernels next)
	[ "${next:-$release}" = "$release" ] ||
		say "warning: Linux $next boots next. Before you reboot, also run:" \
			"make install KDIR=/lib/modules/$next/build"
}

uninstall_modules()
{
	local module

	[ -d "$installed/updates/drivers" ] || return 0
	for module in "${BUILT_MODULE_NAME[@]}"; do
		rm -fv "$installed/updates/drivers/$module".ko{,.gz,.xz,.zst}
	done
	rmdir --ignore-fail-on-non-empty "$installed/updates/drivers" "$installed/updates"
	depmod -b "${INSTALL_MOD_PATH:-/}" "$release"
}

find_kernel "$1"
installed=${INSTALL_MOD_PATH:-}/lib/modules/$release

case $1 in
modules)
	build_modules
	say "The modules are in ${tree#"$top"/}/drivers"
	;;
install)
	need_write_access
	! compgen -G "$installed/updates/dkms/panel-tft.ko*" >/dev/null ||
		die "DKMS has installed the drivers for $release already; remove those first"
	pi_overlays check
	build_modules
	install_modules
	pi_overlays install
	tft_panels_command install
	warn_of_next_boot
	;;
uninstall)
	need_write_access
	read_dkms_conf
	pi_overlays remove
	uninstall_modules
	tft_panels_command uninstall
	;;
esac
