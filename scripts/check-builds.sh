#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds the drivers against Debian's 6.1 and 6.12 headers, with W=1 and warnings as errors.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

"$top/scripts/install-tools.sh" headers

for series in 6.1 6.12; do
	headers=$(printf '%s\n' /usr/src/linux-headers-"$series".*[0-9]-amd64 | sort -V | tail -n 1)
	say "Building against $headers"
	make -s -C "$top" -j"$(nproc)" KDIR="$headers" W=1 KCFLAGS=-Werror
done
