#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: generate.sh KERNEL-SOURCE OUTPUT-FOLDER
# Cuts the panel node out of the kernel's DIR-685 tree, which our driver must accept unchanged.

set -eu

dts=$1/arch/arm/boot/dts/gemini/gemini-dlink-dir-685.dts
node=$2/dir-685-panel.dtsi

[ ! -e "$node" ] || [ -n "$(find "$dts" -newer "$node")" ] || exit 0
sed -n '/^\t\tpanel: /,/^\t\t};/p' "$dts" >"$node"
grep -q dlink,dir-685-panel "$node" || {
	rm "$node"
	echo "error: found no panel node in $dts" >&2
	exit 1
}
