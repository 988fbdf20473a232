#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: build-modules.sh [--in FOLDER] [KBUILD-ARGUMENT...]
# Builds the drivers, the bench and the suites out of tree for the UML kernel,
# and installs them under build/modules. FOLDER takes the place of build.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"

unset ARCH CROSS_COMPILE KBUILD_EXTMOD_OUTPUT KBUILD_OUTPUT MAKEFLAGS TFT_DRIVERS

if [ "${1:-}" = --in ]; then
	build=$2
	shift 2
fi

kernel=$(realpath "$build/kernel")
tree=$build/uml
root=$build/modules
installed=$root/lib/modules/$(cat "$kernel/include/config/kernel.release")

say "Building the modules"
[ "$(cat "$tree/kernel-path" 2>/dev/null)" = "$kernel" ] || rm -rf "$tree"
link_sources "$tree" Kbuild drivers dt-bindings kunit
echo "$kernel" >"$tree/kernel-path"
for script in "$top"/kunit/panels/*/boards/generate.sh; do
	folder=${script%/*}
	[ ! -e "$script" ] || "$script" "$kernel/source" "$tree/${folder#"$top"/}"
done
make -s -C "$kernel" -j"$(nproc)" ARCH=um M="$tree" TFT_BENCH=m W=1 \
	CFLAGS_panel-tft-video.o="-include $tree/kunit/bench/pi-backlight.h" "$@" modules

rm -rf "$root"
mkdir -p "$installed"/{kernel,updates}
sed "s|^|$kernel/|; s|\\.o$|.ko|" "$kernel/modules.order" | xargs cp -t "$installed/kernel"
cp "$kernel"/modules.{order,builtin,builtin.modinfo} "$installed"
while read -r object; do
	[[ $object == /* ]] || object=$tree/$object
	cp "${object%.*}.ko" "$installed/updates"
	case $object in
	"$tree"/drivers/* | "$tree"/kunit/tft-model-* | "$tree"/kunit/released/*)
		basename "${object%.*}"
		;;
	esac
done <"$tree/modules.order" >"$root/preload"
depmod -b "$root" "${installed##*/}"
