#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-command.sh install|uninstall PREFIX
# Installs tft-panels, tft-panels-snapshot and the man page, or removes them. The files that
# the commands need go to PREFIX/share/tft-panels, in the same layout as in a checkout.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"

prefix=$(realpath -ms "$2")
share=$prefix/share/tft-panels
man=$prefix/share/man/man1

# The drivers are of use without the command, so neither case fails their installation.
if [ ! -w "$(nearest_existing "$prefix")" ]; then
	say "warning: cannot $1 the tft-panels command, as $prefix is not writable"
	exit
fi
if [ -e "$share/drivers" ]; then
	say "warning: cannot $1 the tft-panels command, as $share holds a checkout"
	exit
fi

rm -rf "$share"/{scripts,dt-bindings,dkms.conf} "$prefix"/bin/tft-panels{,-snapshot} \
	"$man"/tft-panels{,-snapshot}.1
if [ "$1" = uninstall ]; then
	[ ! -d "$share" ] || rmdir --ignore-fail-on-non-empty "$share"
	exit
fi

umask 022
cd "$top"
mkdir -p "$share" "$prefix/bin"
# The whole Python package goes, except for the parts that work only in a checkout.
find dkms.conf dt-bindings/{display/panel,input/touchscreen,limits}/*.yaml \
	scripts/install/{apt,lib}.sh scripts/tft_panels -regextype posix-extended \
	-regex 'scripts/tft_panels/(bench|drawing|testing|kernel_tree\.py)' -prune -o \
	\( -name __pycache__ -o -name '.*' -o -name '*~' \) -prune -o \
	! -type d -exec cp --parents --no-preserve=mode -t "$share" {} +
install -t "$share/scripts" scripts/tft-panels{,-snapshot}
install -t "$share/scripts/install" scripts/install/kernel-source.sh \
	scripts/install/install-{tools,dt-schema,dt-headers}.sh
install -Dm644 Documentation/tft-panels.1 "$man/tft-panels.1"
ln -s tft-panels.1 "$man/tft-panels-snapshot.1"
ln -s ../share/tft-panels/scripts/tft-panels{,-snapshot} "$prefix/bin"

say "Installed tft-panels and tft-panels-snapshot in $prefix/bin"
