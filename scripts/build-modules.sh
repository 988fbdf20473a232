#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: build-modules.sh [KBUILD-ARGUMENT...]
# Builds the drivers, the bench and the suites out of tree for the UML kernel,
# and installs them under build/modules.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

unset ARCH CROSS_COMPILE KBUILD_OUTPUT MAKEFLAGS

kernel=$(realpath "$build/kernel")
tree=$build/uml
root=$build/modules
installed=$root/lib/modules/$(cat "$kernel/include/config/kernel.release")

# The ILI9322 driver must take this node as the kernel has it.
take_dir_685_node()
{
	local dts=$kernel/source/arch/arm/boot/dts/gemini/gemini-dlink-dir-685.dts
	local node=$tree/kunit/boards/dir-685-panel.dtsi

	[ ! "$node" -nt "$dts" ] || return 0
	sed -n '/^\t\tpanel: /,/^\t\t};/p' "$dts" >"$node"
	grep -q dlink,dir-685-panel "$node" || {
		rm "$node"
		die "found no panel node in $dts"
	}
}

say "Building the modules"
[ "$(cat "$tree/kernel-path" 2>/dev/null)" = "$kernel" ] || rm -rf "$tree"
link_sources "$tree" Kbuild drivers dt-bindings kunit
echo "$kernel" >"$tree/kernel-path"
take_dir_685_node
make -s -C "$kernel" -j"$(nproc)" ARCH=um M="$tree" TFT_BENCH=m W=1 "$@" modules

rm -rf "$root"
mkdir -p "$installed"/{kernel,updates}
sed "s|^|$kernel/|; s|\\.o$|.ko|" "$kernel/modules.order" | xargs cp -t "$installed/kernel"
cp "$kernel"/modules.{order,builtin,builtin.modinfo} "$installed"
while read -r object; do
	[[ $object == /* ]] || object=$tree/$object
	cp "${object%.*}.ko" "$installed/updates"
	case $object in
	"$tree"/drivers/* | "$tree"/kunit/models/*)
		basename "${object%.*}"
		;;
	esac
done <"$tree/modules.order" >"$root/preload"
depmod -b "$root" "${installed##*/}"
