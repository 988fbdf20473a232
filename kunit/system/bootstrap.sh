#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: bootstrap.sh 12|13
# Prints the path of a tarball with that Debian release: minbase, make and git. Its one
# apt source is the main archive on this system's mirror.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../../scripts/install/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

case $1 in
12) codename=bookworm ;;
13) codename=trixie ;;
*) die "the Debian release is '$1'; choose 12 or 13" ;;
esac

lock_cache "bare-$1"
tarball=$cache/bare-$1.tar

# An old one would have packages that the mirror's -dev packages no longer match.
if [ -z "$(find "$tarball" -mtime -7 2>/dev/null)" ]; then
	need_download_consent "a bare Debian $1"
	mirror=$(need_debian_mirror)
	say "Making a bare Debian $1"
	# What this system needs to reach its mirror
	settings=$(apt-config dump | grep -Ei '^Acquire::(Check-|https?::Proxy)' || true)
	as_root mmdebstrap --quiet --variant=minbase --include=make,git --format=tar \
		${settings:+"--aptopt=$settings"} "$codename" - "deb $mirror $codename main" \
		>"$tarball.part"
	mv "$tarball.part" "$tarball"
fi
echo "$tarball"
