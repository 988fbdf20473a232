# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after lib.sh, by the scripts that use apt. None of this edits apt's sources.

# Derivatives name their parent in ID_LIKE, and not always Debian itself.
is_debian_family()
{
	grep -Eqs "^ID(_LIKE)?=(.*[\"' ])?(debian|raspbian|ubuntu)([\"' ]|$)" /etc/os-release &&
		command -v apt-get >/dev/null
}

can_be_root()
{
	[ "$(id -u)" -eq 0 ] || command -v sudo >/dev/null
}

as_root()
{
	can_be_root || die "this needs root, and there is no sudo"
	if [ "$(id -u)" -eq 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# Runs once in a script and its children. It says why, as sudo may ask for a password.
apt_update()
{
	[ -z "${apt_is_updated:-}" ] && can_be_root || return 0
	[ "$(id -u)" -eq 0 ] || say "Updating apt's package lists with sudo"
	as_root apt-get -qq update || say "apt-get update failed; trying the package lists at hand"
	export apt_is_updated=yes
}

apt_install()
{
	local log

	can_be_root || die "there is no sudo; as root, run: apt-get install $*"
	apt_update
	say "Installing$([ "$(id -u)" -eq 0 ] || echo " with sudo"): ${*##*/}"
	log=$(as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0 \
		-o DPkg::Lock::Timeout=300 install -y --no-install-recommends "$@" 2>&1) || {
		tail -n 20 <<<"$log" >&2
		die "apt-get could not install: $*"
	}
}

# Usage: apt_offers PACKAGE LOWEST-VERSION
apt_offers()
{
	local version

	version=$(LC_ALL=C apt-cache policy "$1" | sed -n 's/^ *Candidate: \([0-9]\)/\1/p;T;q')
	[ -n "$version" ] && dpkg --compare-versions "$version" ge "$2"
}

# Prints the address of the Debian mirror that this system uses, and the release's codename.
# It prints nothing for a derivative with an archive of its own, such as Raspbian.
debian_mirror()
{
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Label: Debian' |
		sed -n '/^cdrom:/d; / [a-z]*$/p' | sed -n 1p
}

# Usage: private_apt FOLDER ARCH SUITES apt-get|apt-cache ARGUMENT...
# Runs apt with package lists of its own in FOLDER, as any user. They list the given
# suites of this system's Debian mirror, or the system's own sources if SUITES is empty.
private_apt()
{
	local state=$1 suites=$3 tool=$4 mirror suite
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg
	local options=(-qq -o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o "Dir::State::Lists=$state/lists" -o Dir::State::status=/dev/null
		-o "Dir::Cache=$state/cache" -o Acquire::Languages=none
		-o APT::Default-Release= -o "APT::Sandbox::User=$(id -un)")

	shift 4
	[ -z "$suites" ] || options+=(-o "Dir::Etc::SourceList=$state/sources.list"
		-o "Dir::Etc::SourceParts=$state/sources.list.d")

	if [ -z "$(find "$state/updated" -mmin -1440 2>/dev/null)" ]; then
		mkdir -p "$state"/{lists,cache/archives}/partial "$state/sources.list.d"
		for suite in $suites; do
			mirror=$(need_debian_mirror)
			echo "deb [signed-by=$keyring] $mirror $suite main"
		done >"$state/sources.list"
		if apt-get "${options[@]}" update >&2; then
			touch "$state/updated"
		else
			say "apt-get update failed; trying the package lists at hand"
		fi
	fi
	"$tool" "${options[@]}" "$@"
}

need_debian_mirror()
{
	[ -n "$(debian_mirror)" ] || apt_update >&2
	debian_mirror | cut -d' ' -f1 | grep . || die "apt's sources name no mirror of Debian itself"
}

# Usage: apt_install_or_backport PACKAGE LOWEST-VERSION
# Fails if neither the system's sources nor Debian's backports have the package.
apt_install_or_backport()
{
	local codename

	is_debian_family || return 1
	apt_update
	if apt_offers "$1" "$2"; then
		apt_install "$1"
		return
	fi

	codename=$(debian_mirror | cut -d' ' -f2)
	[ -n "$codename" ] || return 1
	can_be_root || die "there is no sudo; as root, install $1 from $codename-backports"
	backport=$(mktemp -d)
	trap 'rm -rf "$backport"' EXIT
	say "Fetching $1 from $codename-backports"
	(cd "$backport" && private_apt "$backport" "$(dpkg --print-architecture)" \
		"$codename-backports" apt-get download "$1") || return 1
	apt_install "$backport"/*.deb
}
