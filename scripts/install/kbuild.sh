#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kbuild.sh modules|modules_install|install|uninstall
# The usual out-of-tree build. Documentation/embedded.rst lists the variables that it obeys.
# Yocto runs the first two targets with few programs on PATH: no cksum or nproc, for example.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/kernel.sh
. "$top/scripts/install/kernel.sh"
# shellcheck source=scripts/install/destination.sh
. "$top/scripts/install/destination.sh"

# Sets tree, the folder that the modules are built in.
find_tree()
{
	need_plain_path "the kernel's folder" "$kernel"
	MO=${MO:-${KBUILD_EXTMOD_OUTPUT:-}}
	if [ -n "$MO" ]; then
		tree=$(absolute "$MO")
		need_plain_path MO "$tree"
		[ ! -e "$tree/Kbuild" ] || [ "$tree/Kbuild" -ef "$top/Kbuild" ] ||
			die "MO is '$MO', which holds another source's Kbuild file"
	else
		# The name gets into the modules. A relative path keeps Yocto's builds reproducible.
		tree=$build/kbuild/${kernel##*/}-$(realpath --relative-to="$top" "$kernel" | digest)
	fi
	# Linux 6.13 and later would act on MO a second time.
	kbuild+=(M="$tree" MO=)
}

is_chosen()
{
	grep -q "/$1\.k\?o$" "$tree/modules.order"
}

build_modules()
{
	local module

	[ -w "$(nearest_existing "$tree")" ] ||
		die "cannot write to ${MO:-$build}; MO= names another folder to build in"
	link_sources "$tree" Kbuild drivers
	"${kbuild[@]}" modules

	for module in "${BUILT_MODULE_NAME[@]}"; do
		is_chosen "$module" || rm -f "$tree/drivers/$module.ko"
	done
	# Yocto, and modules that use our helpers, look for it where kbuild would put it.
	[ -n "$MO" ] || cmp -s "$tree/Module.symvers" "$top/Module.symvers" ||
		cp -f "$tree/Module.symvers" "$top"
}

check_destination()
{
	local folder

	find_destination
	if is_for_this_system && [ -n "$kernel" ] && ! is_native_kernel; then
		die "Linux $release is for another architecture than this $(uname -m) system." \
			"Name the target's root with INSTALL_MOD_PATH= or DESTDIR=."
	fi
	folder=$(nearest_existing "$installed")
	[ -w "$folder" ] || die "cannot write to $folder; is sudo needed?"
}

check_module_folder()
{
	need_plain_path "the modules' destination" "$installed"
	! compgen -G "$modlib/updates/dkms/panel-tft.ko*" >/dev/null ||
		die "DKMS has installed the drivers for $release already; remove those first"
}

# MODLIB alone can send the modules to another system, without saying where its root is.
knows_root()
{
	[ "$root" != / ] || is_for_this_system
}

run_depmod()
{
	local base=${modlib%/lib/modules/"$release"}

	if [ "$base" = "$modlib" ]; then
		say "Skipping depmod, as MODLIB does not end in lib/modules/$release"
	elif [ -n "${DESTDIR:-}" ] && [ -z "${DEPMOD:-}" ] && [ ! -e "$modlib/modules.order" ]; then
		# In a package, an index of our modules alone would replace the kernel's.
		say "Skipping depmod, as DESTDIR does not hold the kernel's own modules"
	elif ! command -v "${DEPMOD:-depmod}" >/dev/null; then
		say "warning: there is no ${DEPMOD:-depmod}, so modprobe will not find the modules"
	else
		"${DEPMOD:-depmod}" -b "${base:-/}" "$release"
	fi
}

remove_module()
{
	rm -fv "$installed/$1".ko{,.gz,.xz,.zst}
}

install_modules()
{
	local module options=(MODLIB="$modlib" INSTALL_MOD_DIR="${INSTALL_MOD_DIR:-updates}")

	# kbuild's depmod step ignores MODLIB, and does not run when there are only headers.
	# In Linux 6.1 it also makes a link in /lib/modules, whatever DEPMOD is.
	options+=(DEPMOD=true cmd_depmod=)
	# A distribution's headers ask for signing, but come without the key.
	[ -e "$kernel/certs/signing_key.pem" ] || options+=(CONFIG_MODULE_SIG_ALL=)
	"${kbuild[@]}" "${options[@]}" modules_install

	for module in "${BUILT_MODULE_NAME[@]}"; do
		is_chosen "$module" || remove_module "$module"
	done
	run_depmod
}

uninstall_modules()
{
	local module

	[ -d "$installed" ] || return 0
	for module in "${BUILT_MODULE_NAME[@]}"; do
		remove_module "$module"
	done
	rmdir --ignore-fail-on-non-empty "$installed" "${installed%/*}"
	run_depmod
}

check_overlays_and_command()
{
	need_command_inside_root
	if [ -n "${DESTDIR:-}" ] && [ -n "${OVERLAY_DIR:-}" ]; then
		need_inside "$OVERLAY_DIR" "$DESTDIR"
		mkdir -p "$OVERLAY_DIR"
	fi
	[ "$1" = uninstall ] || pi_overlays check
}

# On a Pi 0 to 4, an overlay without its panel's driver takes HDMI down too.
install_chosen_overlays()
{
	local overlay aliases

	for overlay in "${overlays[@]}"; do
		aliases=$(grep -o '"[a-z]*,[^"]*"' "$overlay" | sed 's/"\(.*\)"/alias=of:N*T*C\1/')
		if grep -qsaF "$aliases" "$tree"/drivers/panel-*.ko; then
			pi_overlays install "$overlay"
		else
			pi_overlays remove "$overlay"
		fi
	done
}

warn_of_next_boot()
{
	local next

	is_for_this_system && [ "$release" = "$(uname -r)" ] || return 0
	next=$(installed_kernels next)
	[ "${next:-$release}" = "$release" ] ||
		say "warning: Linux $next boots next. Before you reboot, also run:" \
			"make install KDIR=/lib/modules/$next/build"
}

read_dkms_conf
find_kernel "$1"
[ "$1" = uninstall ] || find_tree

case $1 in
modules)
	build_modules
	say "The modules are in ${tree#"$top"/}/drivers"
	;;
modules_install)
	check_destination
	check_module_folder
	# As in kbuild, the last build is installed as it is, unless this asks for another.
	if [ -n "${TFT_DRIVERS:-}" ] || [ ! -e "$tree/Module.symvers" ]; then
		build_modules
	fi
	install_modules
	warn_of_next_boot
	;;
install)
	check_destination
	check_module_folder
	! knows_root || check_overlays_and_command install
	build_modules
	install_modules
	if knows_root; then
		install_chosen_overlays
		tft_panels_command install
	else
		say "Only the modules are installed. For the rest, name the root with DESTDIR=."
	fi
	warn_of_next_boot
	;;
uninstall)
	check_destination
	if knows_root; then
		check_overlays_and_command uninstall
		pi_overlays remove
		tft_panels_command uninstall
	fi
	uninstall_modules
	;;
esac
