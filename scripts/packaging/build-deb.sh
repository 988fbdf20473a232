#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds tft-panels-dkms from scripts/packaging/debian, and has lintian check it.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"

unset MAKEFLAGS
refuse_choice_of_drivers
read_dkms_conf
work=$build/deb
tree=$work/$PACKAGE_NAME-$PACKAGE_VERSION
package=${PACKAGE_NAME}-dkms_${PACKAGE_VERSION}_all.deb

rm -rf "$work"
copy_dkms_source "$tree/source"
cp -r "$top"/{Documentation,dt-bindings} "$tree"
cp -r "$top"/scripts/{packaging/debian,install/installed-kernels.sh,install/pi-overlays.sh} "$tree"
"$top/scripts/install/install-command.sh" install "$tree/usr" 2>/dev/null

# The one entry that the format demands. The history is in git.
changed=${SOURCE_DATE_EPOCH:-$(git -C "$top" log -1 --format=%ct 2>/dev/null || date +%s)}
cat >"$tree/debian/changelog" <<END
$PACKAGE_NAME ($PACKAGE_VERSION) unstable; urgency=medium

  * Version $PACKAGE_VERSION.

 -- $(sed -n 's/^Maintainer: //p' "$tree/debian/control")  $(date -Rud "@$changed")
END

say "Building $package"
(cd "$tree" && dpkg-buildpackage --build=binary --no-sign) >"$work/build.log" 2>&1 || {
	tail -n 20 "$work/build.log" >&2
	die "the package did not build; see $work/build.log"
}
lintian --allow-root --fail-on error "$work/$package"
# The manual names the package with a wildcard, which must not match an earlier version too.
rm -f "$build/$PACKAGE_NAME"-dkms_*_all.deb
cp "$work/$package" "$build"
say "The package is build/$package"
