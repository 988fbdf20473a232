#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tries a copy of this checkout as a new user would, on a bare Debian in a chroot.
# BARE_RELEASE is 12 or 13, BARE_USER is root or sudo, and BARE_TARGETS are what to make.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../../scripts/install/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

release=${BARE_RELEASE:-13} user=${BARE_USER:-sudo}
[[ $user =~ ^(root|sudo)$ ]] || die "BARE_USER is '$user'; choose root or sudo"
targets=${BARE_TARGETS:-demo test lint manual}
[[ $targets =~ ^[a-z\ -]+$ ]] || die "BARE_TARGETS is '$targets'; give targets of make"
tarball=$("$top/kunit/system/bootstrap.sh" "$release")

folder=$build/bare/$release-$user
rm -rf "$folder"
mkdir -p "$folder"
git -C "$top" ls-files -z --cached --others --exclude-standard |
	tar -cf "$folder/project.tar" -C "$top" --null --ignore-failed-read -T -

as_root unshare --mount "$top/kunit/system/sandbox.sh" "$folder" "$tarball" \
	<<<"bash <(tar -xOf /mnt/project.tar kunit/system/new-user.sh) $user $targets </dev/null"
