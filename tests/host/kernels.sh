#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The drivers compile without a warning against Debian's headers for the oldest, the newest and
# unusual kernels, and each driver can be left out.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=scripts/debian.sh
. scripts/debian.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

out=build/kernels
all="13st84gink 8md06inkm glowpanel-futaba glowpanel-text mm5450 mn14440a"

# fetch DIR SUITE ARCH PACKAGE: Debian's Makefile names the directory that it is installed in.
fetch()
{
	unpack_headers "$@"
	sed -i "s|/usr/src/|$1&|" "$(dirname "$1"/usr/src/*/.config)/Makefile"
}

# compiles DIR SUITE ARCH PACKAGE [MAKE_ARGUMENT]...: Debian's kernels have no rp1-pio, so the PIO's
# module has the stand-in's header. Nothing is linked, since Debian 13's modpost does not run on 12.
compiles()
{
	local dir=$out/$1 headers=$CACHE/headers/$2-$3-$4 kernel objects

	(set -e; cached "$headers" fetch "$headers" "${@:2:3}") >&2
	kernel=$(dirname "$headers"/usr/src/*/.config)
	# A file that is not compiled again would not warn again.
	rm -rf "$dir"
	# shellcheck disable=SC2016 # make expands it
	GOALS=$(echo drivers/{mn14440a,text,futaba,mm5450}/) \
		silent "no warning against ${kernel##*/}" scripts/modules "$kernel" "$dir" W=1 \
		CONFIG_GLOWPANEL_MN14440A_PIO=m 'KCPPFLAGS=-I$(M)/tools/emulator/modules/include' "${@:5}"
	objects=$(find "$dir" -name '*.mod' -printf '%f\n' | sed 's/\.mod$//' | LC_ALL=C sort | xargs)
	equal "for all seven modules" "$objects" "$all mn14440a-pio"
}

# imports DIR PATTERN: the symbols like PATTERN that the objects need from elsewhere.
imports()
{
	local symbols

	symbols=$(find "$out/$1" -name '*.o' -exec nm -u {} +)
	[[ $symbols ]] || echo "there are no objects"
	awk '{ print $2 }' <<<"$symbols" | grep -E "$2" | sort -u | xargs
}

compiles armv6 bookworm armel linux-headers-rpi
division='^__(aeabi_u?ldivmod|u?(div|mod)di3)$'
silent "no 64-bit division on 32-bit ARM" imports armv6 "$division"
mkdir -p $out/division
echo 'long long f(long long a, long long b) { return a / b; }' |
	arm-linux-gnueabi-gcc -x c -c -o $out/division/division.o -
equal "a 64-bit division would be noticed" "$(imports division "$division")" __aeabi_ldivmod

compiles rt bookworm arm64 linux-headers-6.12-rt-arm64
silent "that kernel has no charlcd, and nothing calls it" imports rt ^charlcd_
# That kernel was built with pahole, and by a later gcc, which has this option.
compiles newest trixie-backports arm64 linux-headers-arm64 CONFIG_PAHOLE_VERSION=0 \
	CONFIG_CC_HAS_MIN_FUNCTION_ALIGNMENT=

kernel=$(scripts/kernel 6.12) || exit

# without MODULES SYMBOL...
without()
{
	local symbols=("${@:2}") output

	symbols=("${symbols[@]/#/CONFIG_GLOWPANEL_}")
	output=$(scripts/modules "$kernel" $out/plain W=1 "${symbols[@]/%/=n}" 2>&1)
	equal "without ${*:2}" "$output$(sed 's|.*/||; s/\.o$//' $out/plain/modules.order | LC_ALL=C sort | xargs)" "$1"
}

without "${all/ mn14440a/}" MN14440A
contains "with charlcd there are calls to it" "$(imports plain ^charlcd_)" charlcd_register
without mn14440a 8MD06INKM 13ST84GINK MM5450
if [[ ${SOAK-} ]]; then
	without "${all/8md06inkm /}" 8MD06INKM
	without "${all/13st84gink /}" 13ST84GINK
	without "${all/mm5450 /}" MM5450
	without "glowpanel-text mm5450 mn14440a" 8MD06INKM 13ST84GINK
fi
finish
