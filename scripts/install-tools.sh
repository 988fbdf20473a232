#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-tools.sh GROUP...
# Installs the groups' missing tools on Debian, and names them elsewhere.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# Group, the command or file to look for, and the Debian package that has it.
tools="
uml	gcc		gcc
uml	/usr/include/stdio.h	libc6-dev
uml	flex		flex
uml	bison		bison
uml	bc		bc
uml	size		binutils
uml	perl		perl
uml	xz		xz-utils
uml	modprobe	kmod
uml	mount		mount
uml	python3		python3
uml	fdtput		device-tree-compiler
demo	modetest	libdrm-tests
demo	edid-decode	edid-decode
test	dt-validate	dt-schema
lint	sparse		sparse
lint	shellcheck	shellcheck
lint	flake8		flake8
lint	mypy		mypy
lint	yamllint	yamllint
headers	/usr/src/linux-headers-6.1.*[0-9]-amd64		linux-headers-amd64
headers	/usr/src/linux-headers-6.12.*[0-9]-amd64	linux-headers-6.12-amd64
"
if [ -z "${KERNEL_SRC:-}" ]; then
	tools+="uml /usr/src/linux-source-6.12.tar.xz linux-source-6.12"
fi

missing=()
packages=()
while read -r group tool package; do
	[[ -n $group && " $* " == *" $group "* ]] || continue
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
