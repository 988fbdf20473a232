#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-command.sh install|uninstall PREFIX
# Installs the tft-panels command and its man page, or removes them. The files that the
# command needs go to PREFIX/share/tft-panels, in the same layout as in a checkout.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"

prefix=$(realpath -ms "$2")
share=$prefix/share/tft-panels
man_page=$prefix/share/man/man1/tft-panels.1

# The drivers are of use without the command, so neither case fails their installation.
if [ ! -w "$(nearest_existing "$prefix")" ]; then
	say "warning: cannot $1 the tft-panels command, as $prefix is not writable"
	exit
fi
if [ -e "$share/drivers" ]; then
	say "warning: cannot $1 the tft-panels command, as $share holds a checkout"
	exit
fi

rm -rf "$share"/{scripts,dt-bindings,dkms.conf} "$prefix/bin/tft-panels" "$man_page"
if [ "$1" = uninstall ]; then
	[ ! -d "$share" ] || rmdir --ignore-fail-on-non-empty "$share"
	exit
fi

umask 022
cd "$top"
for file in dkms.conf dt-bindings/{display/panel,input/touchscreen,limits}/*.yaml \
	scripts/tft_panels/{__init__,cli,project,text_files}.py \
	scripts/tft_panels/{check,devicetree,doctor,edid,pattern}/*.{py,txt} \
	scripts/install/{apt,lib}.sh; do
	[ ! -e "$file" ] || install -Dm644 "$file" "$share/$file"
done
install -t "$share/scripts" scripts/tft-panels
install -t "$share/scripts/install" scripts/install/kernel-source.sh \
	scripts/install/install-{tools,dt-schema,dt-headers}.sh
install -Dm644 Documentation/tft-panels.1 "$man_page"
mkdir -p "$prefix/bin"
ln -s ../share/tft-panels/scripts/tft-panels "$prefix/bin"

say "Installed $prefix/bin/tft-panels"
[ -x /usr/bin/python3 ] || say "warning: tft-panels needs python3, which is not installed"
