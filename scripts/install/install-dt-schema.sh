#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Installs dt-schema, unless there is one on PATH. It comes from the first of these that
# has it: the system's packages, Debian's backports, or PyPI.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/install/apt.sh
. "$top/scripts/install/apt.sh"

by_hand="put any dt-schema from 2022.08 to 2026.06 on PATH; PyPI calls it dtschema"

# It uses the system's libfdt, as PyPI's would have to be compiled.
from_pypi()
{
	local pip=("$venv/bin/python3" -m pip install --quiet --disable-pip-version-check)

	need_consent "install dt-schema from PyPI in $venv" "Instead, $by_hand."
	"$top/scripts/install/install-tools.sh" pip
	! is_debian_family || apt_install python3-rfc3987

	say "Installing dt-schema from PyPI in $venv"
	if ! /usr/bin/python3 -m venv --clear --system-site-packages "$venv" ||
		! "${pip[@]}" 'jsonschema>=4.18' rfc3987 ruamel.yaml ||
		! "${pip[@]}" --no-deps dtschema==2026.6; then
		rm -rf "$venv"
		die "pip could not install dt-schema; $by_hand"
	fi
}

! command -v dt-validate >/dev/null || exit 0

venv=$(cache_folder)/dt-schema
# An upgrade of the system's Python leaves the old version's packages behind.
if [ -x "$venv/bin/dt-validate" ] && "$venv/bin/python3" -c \
	'import importlib.util as u; assert u.find_spec("dtschema")' 2>/dev/null; then
	exit
fi

# Debian 13 has it in backports only.
apt_install_or_backport dt-schema 2022.08 "Or $by_hand." || from_pypi
