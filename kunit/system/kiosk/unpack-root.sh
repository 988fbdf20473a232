#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: unpack-root.sh PACKAGE...
# Unpacks those packages of Debian 13, and all that they depend on, into the cache, and prints
# the folder. No package's own script runs, so this needs no root.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../../../scripts/install/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

archive()
{
	private_apt "$cache/apt-root-13" amd64 trixie apt-get "$@"
}

lock_cache root-13
root=$cache/root-13-$(digest <<<"$*")

if [ ! -e "$root/complete" ]; then
	say "Unpacking Debian 13's $*"
	rm -rf "$root"
	mkdir -p "$root"
	cd "$root"
	packages=$(archive install --simulate --no-install-recommends base-files "$@" |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086
	archive download $packages >&2
	printf '%s\0' ./*.deb | xargs -0 -P "$(nproc)" -I{} dpkg-deb -x {} .
	rm ./*.deb
	touch complete
fi
echo "$root"
