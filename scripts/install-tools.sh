#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-tools.sh GROUP...
# Installs the groups' missing tools on Debian, and names them elsewhere.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# The groups that need a tool, the command or file to look for, and its Debian package.
tools="
uml,dt,system	gcc			gcc
uml,system	/usr/include/stdio.h	libc6-dev
uml,system	flex			flex
uml,system	bison			bison
uml,system	bc			bc
uml		size			binutils
uml,system	perl			perl
uml,dt,system	xz			xz-utils
uml,system	modprobe		kmod
uml,system	mount			mount
uml,dt,system	python3			python3
uml,dt,deb	fdtput			device-tree-compiler
demo		modetest		libdrm-tests
demo		edid-decode		edid-decode
dt		dt-validate		dt-schema
lint		sparse			sparse
lint		shellcheck		shellcheck
lint		flake8			flake8
lint		mypy			mypy
lint		yamllint		yamllint
dkms		dkms			dkms
manual,deb	sphinx-build		python3-sphinx
deb		/usr/share/build-essential/list	build-essential
deb		dh			debhelper
deb		dh_dkms			dh-dkms
deb		lintian			lintian
system		git			git
system		cpio			cpio
system		pahole			pahole
system		clang			clang
system		aarch64-linux-gnu-gcc	gcc-aarch64-linux-gnu
system		arm-linux-gnueabihf-gcc	gcc-arm-linux-gnueabihf
system		qemu-system-arm		qemu-system-arm
system		/usr/lib/*/libelf.so.1	libelf1
"
if [ -z "${KERNEL_SRC:-}" ]; then
	tools+="uml,dt,system /usr/src/linux-source-6.12.tar.xz linux-source-6.12"
fi

missing=()
packages=()
while read -r groups tool package; do
	wanted=
	for group; do
		[[ ,$groups, != *,$group,* ]] || wanted=yes
	done
	[ -n "$wanted" ] || continue
	case $tool in
	/*) compgen -G "$tool" ;;
	*) command -v "$tool" ;;
	esac >/dev/null && continue
	missing+=("$tool")
	packages+=("$package")
done <<<"$tools"

[ ${#packages[@]} -gt 0 ] || exit 0

if ! grep -Eqs '^ID="?debian"?$' /etc/os-release; then
	say "Install these with your distribution's package manager:"
	for i in "${!missing[@]}"; do
		[[ ${packages[i]} == linux-source-* ]] && continue
		say "  ${missing[i]} (Debian's package is ${packages[i]})"
	done
	if [[ ${packages[*]} == *linux-source-* ]]; then
		say "  a Linux 6.12 source tree, given as KERNEL_SRC=/path/to/linux"
	fi
	die "tools are missing, and only Debian's are installed automatically"
fi

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0)
if [ "$(id -u)" -eq 0 ]; then
	say "Installing: ${packages[*]}"
else
	command -v sudo >/dev/null ||
		die "there is no sudo; as root, run: apt-get install ${packages[*]}"
	say "Installing with sudo: ${packages[*]}"
	apt=(sudo "${apt[@]}")
fi

"${apt[@]}" update || say "apt-get update failed; trying the package lists at hand"
"${apt[@]}" install -y --no-install-recommends "${packages[@]}" >/dev/null ||
	die "apt-get could not install: ${packages[*]}"
