#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Fails if this host cannot run the bench's User-Mode Linux, and says what does work.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"

refuse()
{
	say "error: this host cannot run the virtual bench: $*."
	if [ "$(uname -s)" = Linux ]; then
		say "These do work here:"
		say "  make check-dt DT=file      check a device tree"
		say "  make && sudo make install  build and install the drivers"
		say "  sudo make dkms-install     the same with DKMS; or make deb for a package"
		say "  make manual                build the manual"
	fi
	say "Run the demo and the tests on an x86-64 Linux PC or virtual machine."
	exit 1
}

[ "$(uname -s)" = Linux ] || refuse "it runs $(uname -s), and User-Mode Linux needs Linux"
[ "$(uname -m)" = x86_64 ] || refuse "it is $(uname -m), and User-Mode Linux needs x86-64"
[ "$(getconf LONG_BIT)" = 64 ] || refuse "its programs are 32-bit, and KASAN needs 64"

# System call 101 is ptrace(), here with PTRACE_TRACEME. An x86-64 container that is
# emulated on an ARM laptop passes the checks above, and fails this one.
if command -v perl >/dev/null; then
	cause=$(perl -e 'print $! if syscall 101, 0, 0, 0, 0')
	[ -z "$cause" ] ||
		refuse "User-Mode Linux needs ptrace, which fails with '$cause'." \
			"The usual causes are an emulator, a container's seccomp profile" \
			"and kernel.yama.ptrace_scope"
fi
