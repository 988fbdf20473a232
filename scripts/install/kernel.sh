# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# Sourced after lib.sh. Finds the kernel that the modules are for.

installed_kernels()
{
	"$top/scripts/install/installed-kernels.sh" "$@"
}

is_built_kernel()
{
	[ -e "$1/include/generated/utsrelease.h" ]
}

# Yocto names its kernel with KERNEL_SRC. For the bench, that is a source that was never built.
is_only_for_the_bench()
{
	[ -e "$KERNEL_SRC/Kconfig" ] && ! is_built_kernel "$KERNEL_SRC" &&
		[ -z "${O:-}${KBUILD_OUTPUT:-}${CROSS_COMPILE:-}" ]
}

need_running_kernels_headers()
{
	[ ! -e "$KDIR/Makefile" ] || return 0
	! installed_kernels mismatch || die "no module can be built for $release here"
	die "there are no headers for the running kernel in $KDIR." \
		"Install them (on Debian: apt-get install linux-headers-$release)," \
		"or give another kernel's with KDIR=."
}

# Usage: find_kernel TARGET
# Sets release, kernel to the kernel's build folder, and kbuild to the command that enters it.
# To uninstall from the running kernel takes no headers, and leaves kernel empty.
find_kernel()
{
	# The names of the variables that hold the kernel's Makefile, and its built files
	local source=KDIR objects

	if [ -n "${KDIR:-}" ]; then
		:
	elif [ -n "${KERNEL_SRC:-}" ] && ! is_only_for_the_bench; then
		source=KERNEL_SRC
	elif [ -n "${O:-}" ]; then
		source=O
	else
		[ -z "${KERNEL_SRC:-}" ] ||
			say "KERNEL_SRC holds no built kernel, so this is for the running one"
		kernel=
		release=$(uname -r)
		KDIR=/lib/modules/$release/build
		[ "$1" != uninstall ] || return 0
		need_running_kernels_headers
	fi

	objects=$source
	[ -z "${KBUILD_OUTPUT:-}" ] || is_built_kernel "${!source}" || objects=KBUILD_OUTPUT
	[ -z "${O:-}" ] || objects=O
	is_built_kernel "${!objects}" ||
		die "$objects is '${!objects}', which holds neither a built kernel nor its headers"
	[ -e "${!source}/Makefile" ] || die "$source is '${!source}', which holds no kernel"

	kernel=$(realpath -- "${!objects}")
	release=$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$kernel/include/generated/utsrelease.h")
	kbuild=(make --no-print-directory -C "$(realpath -- "${!source}")")
	[ "$objects" = KDIR ] || [ "$objects" = KERNEL_SRC ] || kbuild+=(O="$kernel")
	unset KBUILD_OUTPUT
}

# Succeeds if this system could boot the kernel. A 32-bit system may boot a 64-bit one.
is_native_kernel()
{
	local machine option

	machine=$(uname -m)
	case $machine:$(getconf LONG_BIT) in
	x86_64:64) option=X86_64 ;;
	x86_64:* | i?86:*) option=X86 ;;
	aarch64*:64) option=ARM64 ;;
	aarch64* | arm*) option='ARM(64)?' ;;
	*)
		# As in RISCV for riscv64, and MIPS for mips64
		option=${machine%%[36][24]*}
		option=${option%x}
		;;
	esac
	grep -Eq "^CONFIG_${option^^}=y" "$kernel/include/config/auto.conf"
}
