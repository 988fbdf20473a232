# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after lib.sh, by the scripts that install or download something. None of this edits
# apt's sources.

has_terminal()
{
	{ : </dev/tty; } 2>/dev/null
}

# A checkout sets up its machine by itself, and the installed command asks first. Root's
# scripts have nobody to ask and need no sudo, so they go ahead.
# shellcheck disable=SC2154
case ${TFT_AUTO_INSTALL:-} in
yes | ask | no) auto_install=$TFT_AUTO_INSTALL ;;
"")
	auto_install=ask
	if [ -d "$top/drivers" ] || { [ "$(id -u)" -eq 0 ] && ! has_terminal; }; then
		auto_install=yes
	fi
	;;
*) die "TFT_AUTO_INSTALL is '$TFT_AUTO_INSTALL'; choose yes, ask or no" ;;
esac

# Usage: need_consent ACTION ADVICE...
# Ends the script unless the action is allowed. The advice says how to do without it.
need_consent()
{
	local answer reason

	if [ "$auto_install" = yes ]; then
		return
	elif [ "$auto_install" = no ]; then
		reason="TFT_AUTO_INSTALL is no"
	elif ! has_terminal; then
		reason="there is no terminal to ask on, and TFT_AUTO_INSTALL is not yes"
	else
		printf 'tft-panels needs to %s. Go ahead? [y/N] ' "$1" >/dev/tty
		read -r answer </dev/tty || echo >/dev/tty
		[[ ! ${answer,,} =~ ^y(es)?$ ]] || return 0
		reason="you declined"
	fi
	say "error: will not $1, as $reason."
	say "${*:2}"
	exit 1
}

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

with_sudo()
{
	[ "$(id -u)" -eq 0 ] || echo " with sudo"
}

apt_install()
{
	can_be_root || die "there is no sudo; as root, run: apt-get install $*"
	need_consent "install $*$(with_sudo)" "As root, run: apt-get install $*"
	run_apt_install "$@"
}

# For a caller that has had the consent
run_apt_install()
{
	local log

	can_be_root || die "there is no sudo; as root, run: apt-get install $*"
	apt_update
	say "Installing$(with_sudo): ${*##*/}"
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

need_download_consent()
{
	need_consent "download $1" "To fill the cache, run this once with TFT_AUTO_INSTALL=yes."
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

	if [ ! -e "$state/updated" ] || { [ "$auto_install" = yes ] &&
		[ -z "$(find "$state/updated" -mmin -1440)" ]; }; then
		need_download_consent "apt's package lists"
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
	[ "$1" != download ] || need_download_consent "${*:2}"
	"$tool" "${options[@]}" "$@"
}

need_debian_mirror()
{
	if [ -z "$(debian_mirror)" ]; then
		need_consent "update apt's package lists$(with_sudo)" "As root, run: apt-get update"
		apt_update >&2
	fi
	debian_mirror | cut -d' ' -f1 | grep . || die "apt's sources name no mirror of Debian itself"
}

# Usage: apt_install_or_backport PACKAGE LOWEST-VERSION ALTERNATIVE
# Fails if neither the system's sources nor Debian's backports have the package. The
# alternative is a sentence for a user who will not have it installed.
apt_install_or_backport()
{
	local codename

	is_debian_family || return 1
	need_consent "install $1$(with_sudo)" \
		"As root, run: apt-get install $1"$'\n'"Some releases have it in backports only. $3"
	apt_update
	if apt_offers "$1" "$2"; then
		run_apt_install "$1"
		return
	fi

	codename=$(debian_mirror | cut -d' ' -f2)
	[ -n "$codename" ] || return 1
	can_be_root || die "there is no sudo; as root, install $1 from $codename-backports"
	backport=$(mktemp -d)
	trap 'rm -rf "$backport"' EXIT
	say "Fetching $1 from $codename-backports"
	(cd "$backport" && auto_install=yes private_apt "$backport" "$(dpkg --print-architecture)" \
		"$codename-backports" apt-get download "$1") || return 1
	run_apt_install "$backport"/*.deb
}
