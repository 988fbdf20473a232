#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs every linter and type checker, and fails at the end if any had a finding.

# shellcheck source=scripts/install/lib.sh
. "$(dirname "$0")/../install/lib.sh"

unset ARCH CROSS_COMPILE KBUILD_EXTMOD_OUTPUT KBUILD_OUTPUT MAKEFLAGS TFT_DRIVERS

kernel=$(realpath "$build/kernel")
failed=()
cd "$top"

files()
{
	local pattern

	for pattern; do
		find . -path ./build -prune -o -path ./.git -prune -o \
			-type f -path "./$pattern" ! -name '*.mod.c' -printf '%P\n'
	done | sort
}

# Some of the tools exit 0 whatever they find, so any output is a finding.
check()
{
	local name=$1 output

	shift
	say "lint: $name"
	if ! output=$("$@" 2>&1) || [ -n "$output" ]; then
		say "$output"
		failed+=("$name")
	fi
}

run_checkpatch()
{
	# It looks for compatibles in the kernel's tree alone. The binding checks cover ours.
	local checkpatch=("$kernel/source/scripts/checkpatch.pl" --root "$kernel/source/" --strict
		--terse --no-summary --show-types --ignore UNDOCUMENTED_DT_STRING --file)

	# Outside a git tree, its first run learns and caches the kernel's mixed-case names.
	cd "$build"
	"${checkpatch[@]}" ../kunit/bench/regulator.c >/dev/null

	# It frowns on version tests, which are what the compat header is for.
	(cd "$top" && files '*.[ch]' '*.dts*' '*Kconfig' '*Kbuild' 'dt-bindings/*.yaml') |
		sed '/-compat\.h$/d; s|^|../|' | xargs -n 8 -P "$(nproc)" "${checkpatch[@]}" &&
		"${checkpatch[@]}" --ignore LINUX_VERSION_CODE,CONSTANT_COMPARISON ../drivers/*-compat.h
}

run_kernel_doc()
{
	files '*.[ch]' | xargs "$kernel/source/scripts/kernel-doc" -none -Wall
}

run_sparse()
{
	link_sources "$build/sparse" Kbuild drivers
	make -s -C "$kernel" -j"$(nproc)" ARCH=um M="$build/sparse" C=2 W=1 modules
}

run_compiler()
{
	scripts/bench/build-modules.sh KCFLAGS=-Werror 2>&1 | sed '/^Building the modules$/d'
}

# libfdt and jsonschema come without type hints.
run_mypy()
{
	MYPYPATH=scripts mypy --strict --no-error-summary --cache-dir "$build/mypy" \
		--ignore-missing-imports --explicit-package-bases scripts/{tft-panels,*.py,tft_panels} \
		kunit/panels/*/user_node.py
}

mapfile -t shell < <(files '*.sh' .ci/run dkms.conf 'scripts/packaging/debian/p*' \
	scripts/tft-panels-snapshot)
mapfile -t python < <(files '*.py' scripts/tft-panels)
mapfile -t yaml < <(files '*.yaml')

check checkpatch run_checkpatch
check kernel-doc run_kernel_doc
check sparse run_sparse
check "gcc W=1" run_compiler
check shellcheck shellcheck "${shell[@]}"
check flake8 flake8 --max-line-length 100 "${python[@]}"
check mypy run_mypy
check yamllint yamllint --strict \
	-c "$kernel/source/Documentation/devicetree/bindings/.yamllint" "${yaml[@]}"

[ ${#failed[@]} -eq 0 ] || die "findings from: ${failed[*]}"
say "lint: clean"
