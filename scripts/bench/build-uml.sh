#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: build-uml.sh [FOLDER OPTIONS]
# Builds the bench's UML kernel unless the cache has it, and links build/kernel
# to it. With a file of OPTIONS, it builds a kernel that has those in place of KUnit
# and the checks, and links FOLDER/kernel.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"

# These would carry a cross build's settings into ours.
unset ARCH CROSS_COMPILE KBUILD_OUTPUT MAKEFLAGS

folder=${1:-$build}
config=$top/kunit/.kunitconfig
if [ $# -gt 0 ]; then
	mkdir -p "$folder"
	sed '/^CONFIG_KUNIT=/d; /^# Checks/,$d' "$config" | cat - "$2" >"$folder/uml.config"
	config=$folder/uml.config
fi

use_given_source()
{
	local version

	need_plain_path KERNEL_SRC "$src"
	[ ! -e "$src/.config" ] ||
		die "KERNEL_SRC has been configured in place; run 'make mrproper' there, or use a copy"

	version=$(make -s -C "$src" kernelversion)
	printf '6.12\n%s\n' "$version" | sort -CV ||
		die "KERNEL_SRC is Linux $version; the bench needs 6.12 or later"
	printf '%s\n7.3.999\n' "$version" | sort -CV ||
		say "KERNEL_SRC is Linux $version; the bench has been run on 6.12 to 7.3"
	source_id=$(find "$src" -name .git -prune -o -type f -printf '%p %s %T@\n' | sort | digest)
}

# Usage: override_source FILE PATTERN REPLACEMENT
# kbuild prefers a source file in the output folder to the tree's own. A tree whose
# file lacks the pattern needs no override, and gets none.
override_source()
{
	grep -qs "$2" "$src/$1" || return 0
	mkdir -p "$out/$(dirname "$1")"
	sed "s/$2/$3/" "$src/$1" >"$out/$1"
}

adapt_uml()
{
	# Before 6.13, UML's XSAVE buffer is too small for a host with AMX and no
	# program can run. Do without XSAVE on every host, so that all take one path.
	override_source arch/x86/um/os-Linux/registers.c \
		'have_xstate_support = 1' 'have_xstate_support = 0'

	# The clock counts in steps of 256 ns, too coarse for the chips' bus limits.
	override_source arch/um/kernel/time.c '\bTIMER_MULTIPLIER\b' 1

	# KASAN takes a backtrace at every allocation, and for each UML looks up every
	# word on the stack. Look up return addresses only, and leave that scan and
	# lockdep's own code uninstrumented: together they are over half of a test run.
	override_source arch/um/kernel/stacktrace.c \
		'__kernel_text_address(addr)' '(unsigned long)sp == bp + sizeof(long) \&\& &'
	kbuild+=(KASAN_SANITIZE_stacktrace.o=n KASAN_SANITIZE_lockdep.o=n)
}

configure()
{
	local lost

	"${kbuild[@]}" KCONFIG_ALLCONFIG="$config" allnoconfig >"$log" 2>&1 ||
		die "the kernel could not be configured; see $log"
	# CONFIG_SYSCTL shows whether PROC_SYSCTL took effect, in a tree that has it.
	lost=$(grep '^CONFIG_' "$config" | grep -v PROC_SYSCTL | grep -Fxvf "$out/.config" || true)
	[ -z "$lost" ] || die "this kernel does not take: ${lost//$'\n'/ }"
}

compile()
{
	local files=0 line

	"${kbuild[@]}" -j"$(nproc)" 2>&1 | tee -a "$log" | while read -r line; do
		if [[ $line == CC* ]] && ((++files % 100 == 0)); then
			say "  $files files of about 800 compiled, ${SECONDS} s"
		fi
	done || {
		tail -n 20 "$log" >&2
		die "the kernel did not build; see $log"
	}
}

"$top/scripts/bench/check-uml-host.sh"
"$top/scripts/install/kernel-source.sh"
src=$(realpath "$build/source")
lock_cache "uml${1:+-${1##*/}}"

if [ -n "${KERNEL_SRC:-}" ]; then
	use_given_source
else
	source_id=${src##*-}
fi

out=$cache/uml-$({
	echo "$source_id"
	grep -E '^(# )?CONFIG_' "$config"
	declare -f adapt_uml | tr -d '[:space:]'
	gcc --version
} | digest)
log=$out/build.log
kbuild=(make -C "$src" O="$out" ARCH=um)

if [ ! -e "$out/complete" ]; then
	say "Building the UML kernel, once, in $out"
	adapt_uml
	configure
	compile
	touch "$out/complete"
fi
ln -sfn "$out" "$folder/kernel"
