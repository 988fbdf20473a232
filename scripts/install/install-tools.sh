#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-tools.sh GROUP|SUBCOMMAND...
# Installs the missing tools on Debian and its derivatives. Elsewhere it prints
# the command that does.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

# The groups that need a tool, what to look for, and its package in Debian, Fedora and Arch.
# Tools with Debian's package alone are for commands that need Debian.
tools="
uml,system	gcc		gcc			gcc		gcc
uml,system	/usr/include/stdio.h libc6-dev		glibc-devel	glibc
uml,system	flex		flex			flex		flex
uml,system	bison		bison			bison		bison
uml,system	bc		bc			bc		bc
uml		cmp		diffutils		diffutils	diffutils
uml		size		binutils		binutils	binutils
uml,system	perl:Encode	perl			perl		perl
uml,system,xz	xz		xz-utils		xz		xz
uml,system	modprobe	kmod			kmod		kmod
uml,system	mount		mount			util-linux	util-linux
uml,dt,system	/usr/bin/python3 python3			python3		python
uml,dt,system	cpp		cpp			cpp		gcc
uml,dt,deb	fdtput		device-tree-compiler	dtc		dtc
uml,dt,system	python:libfdt	python3-libfdt		python3-libfdt	dtc
uml,dt,system	python:jsonschema python3-jsonschema	python3-jsonschema python-jsonschema
uml,dt,system	python:ruamel.yaml python3-ruamel.yaml	python3-ruamel-yaml python-ruamel-yaml
pytest		python:pytest	python3-pytest		python3-pytest	python-pytest
pytest		python:xdist	python3-pytest-xdist	python3-pytest-xdist python-pytest-xdist
drm		modetest	libdrm-tests		drm-utils	libdrm
drm		edid-decode	edid-decode		/usr/bin/edid-decode v4l-utils
pip		python:ensurepip python3-venv		python3		python
lint		sparse		sparse			sparse		sparse
lint		shellcheck	shellcheck		ShellCheck	shellcheck
lint		flake8		flake8			python3-flake8	python-flake8
lint		mypy		mypy			python3-mypy	mypy
lint		yamllint	yamllint		yamllint	yamllint
dkms		dkms		dkms			dkms		dkms
manual,deb	sphinx-build	python3-sphinx		python3-sphinx	python-sphinx
git,system,bare	git		git			git		git
deb		/usr/share/build-essential/list	build-essential
deb		dh		debhelper
deb		dh_dkms		dh-dkms
deb		lintian		lintian
system,bare	mmdebstrap	mmdebstrap
system		python:docutils	python3-docutils
system		cpio		cpio
system		pahole		pahole
system		clang		clang
system		aarch64-linux-gnu-gcc	gcc-aarch64-linux-gnu
system		arm-linux-gnueabihf-gcc	gcc-arm-linux-gnueabihf
system		qemu-system-arm		qemu-system-arm
system		/usr/lib/*/libelf.so.1	libelf1
"

is_present()
{
	case $1 in
	/*) compgen -G "$1" ;;
	perl:*) perl "-M${1#*:}" -e 1 ;;
	python:*) /usr/bin/python3 -c "import importlib.util as u; assert u.find_spec('${1#*:}')" ;;
	*) command -v "$1" ;;
	esac >/dev/null 2>&1
}

each_once()
{
	printf '%s\n' "$@" | sort -u | paste -sd' '
}

# The groups that each subcommand of tft-panels needs
declare -A needs=([check]=dt [demo]="uml drm" [test]="uml drm dt pytest" [benchmark]=uml
	[coverage]=uml [mutants]="uml pytest" [test-system]="system deb uml drm dt pytest")

groups=" "
for name; do
	groups+="${needs[$name]:-$name} "
done
[[ $groups != *" uml "* && $groups != *" system "* ]] || "$top/scripts/bench/check-uml-host.sh"

# Outside Debian, dt-schema comes by pip and the kernel by git. Ask for all in one command.
if ! is_debian_family; then
	[[ $groups != *" dt "* ]] || is_present dt-validate || groups+="pip "
	[[ $groups != *" uml "* ]] || [ -n "${KERNEL_SRC:-}" ] || groups+="git "
fi

missing=() debian=() fedora=() arch=()
while read -r needed_by tool in_debian in_fedora in_arch; do
	wanted=
	for group in $groups; do
		[[ ,$needed_by, != *,$group,* ]] || wanted=yes
	done
	if [ -z "$wanted" ] || is_present "$tool"; then
		continue
	fi
	[ -n "$in_fedora" ] || is_debian_family || die "this command needs Debian, for $in_debian"
	missing+=("$tool")
	debian+=("$in_debian")
	fedora+=("$in_fedora")
	arch+=("$in_arch")
done <<<"$tools"

if [ ${#missing[@]} -gt 0 ] && is_debian_family; then
	apt_install "${debian[@]}"
elif [ ${#missing[@]} -gt 0 ]; then
	say "On Fedora:"
	say "  sudo dnf install $(each_once "${fedora[@]}")"
	say "On Arch:"
	say "  sudo pacman -S --needed $(each_once "${arch[@]}")"
	die "install the missing tools as above, and run this again: ${missing[*]}"
fi

[[ $groups != *" dt "* ]] || "$top/scripts/install/install-dt-schema.sh"
