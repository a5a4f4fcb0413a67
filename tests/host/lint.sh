#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# checkpatch and shellcheck on everything, W=1 on all that is compiled, sparse on the drivers.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

source=$(scripts/kernel --source 6.12) || exit
kernel=$(scripts/kernel 6.12) || exit
mapfile -t files < <(git ls-files --cached --others --exclude-standard 2>/dev/null ||
	find . -path ./build -prune -o -type f -printf '%P\n')

# lint_once KEY COMMAND...: runs it on the files that are named on standard input. The linters are slow,
# so the cache keeps the sums of the files that passed. KEY has all else that can change a verdict.
lint_once()
{
	local passed sums

	passed=$CACHE/linted-$(sha256sum <<<"$*" | cut -c 1-10)
	touch "$passed"
	sums=$(xargs sha256sum | grep -vxFf "$passed") || return 0
	cut -d ' ' -f 3- <<<"$sums" | xargs "${@:2}" && echo "$sums" >>"$passed"
}

# checkpatch PATTERN [TYPES_TO_IGNORE]
checkpatch()
{
	local program=$source/scripts/checkpatch.pl

	printf '%s\n' "${files[@]}" | grep -E "$1" | lint_once "$(sha256sum "$program")" "$program" \
		--no-tree --strict --terse --no-summary --show-types ${2:+--ignore "$2"} -f
}

shell_scripts()
{
	awk 'FNR == 1 && (/^#!.*sh$/ || FILENAME ~ /\.sh$/) { print FILENAME } { nextfile }' "${files[@]}"
}

# A script's verdict depends on those that it reads in, which are the .sh files that are not tests.
check_shell_scripts()
{
	local read_in

	read_in=$(shell_scripts | grep '\.sh$' | grep -vE '^tests/(host|selftests)/[^/]*$' | xargs sha256sum)
	shell_scripts | lint_once "$(shellcheck --version; cat .shellcheckrc)$read_in" shellcheck -f gcc
}

unlicensed()
{
	printf '%s\n' "${files[@]}" |
		grep -E '\.([ch]|dtsi?|sh|mk|yaml|config|rules)$|(^|/)(Kbuild|Kconfig|Makefile)$' |
		cat - <(shell_scripts) | xargs grep -L SPDX-License-Identifier || (($? == 123))
}

kernel_code='^(drivers|tests/(kunit|modules)|tools/emulator/modules)/.*\.[ch]$'
silent "checkpatch --strict on kernel code" checkpatch "$kernel_code"
# The first two ask for helpers that only the kernel has. Libraries choose their own names.
silent "checkpatch --strict on programs" checkpatch '^(tools/(glass|glowpanel|demo|emulator/(host|guest|qemu))|tests/(glass|guest|fuzz|bench))/.*\.[ch]$' \
	PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,CAMELCASE
silent "shellcheck" check_shell_scripts
silent "every source file has an SPDX line" unlicensed

# A file that is not compiled again would not warn again.
rm -rf build/lint
silent "W=1 on the modules and test modules" scripts/modules "$kernel" build/lint W=1 CONFIG_GLOWPANEL_TESTS=m
# Without the tests, the PIO's module needs to be told of the stand-in's header and symbols.
grep standin build/lint/Module.symvers >build/lint/standins.symvers
# shellcheck disable=SC2016 # make expands it
silent "sparse on the drivers" scripts/modules "$kernel" build/lint W=1 C=2 \
	CONFIG_GLOWPANEL_MN14440A_PIO=m 'KCPPFLAGS=-I$(M)/tools/emulator/modules/include' \
	"KBUILD_EXTRA_SYMBOLS=$TOP/build/lint/standins.symvers"
finish
