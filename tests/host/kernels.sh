#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The modules build without a warning for the oldest, the newest and unusual kernels, and each
# driver can be left out.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

out=build/kernels
all="13st84gink 8md06inkm glowpanel-futaba glowpanel-text mm5450 mn14440a"
# Debian's kernels have no rp1-pio, so the PIO's module is built against the stand-in's header.
with_pio=("$all mn14440a-pio" CONFIG_GLOWPANEL_MN14440A_PIO=m "KCPPFLAGS=-I$TOP/tools/emulator/modules/include")

modules_in()
{
	sed 's|.*/||; s/\.k\?o$//' "$out/$1/modules.order" | LC_ALL=C sort | xargs
}

# builds TITLE DIR KERNEL MODULES [MAKE_ARGUMENT]...
builds()
{
	local title=$1 dir=$2 kernel=$3 expected=$4 output

	shift 4
	# A tree that is only prepared cannot say which symbols it exports.
	[[ -f $kernel/Module.symvers ]] || set -- KBUILD_MODPOST_WARN=1 "$@"
	output=$(scripts/modules "$kernel" "$out/$dir" W=1 "$@" 2>&1 || echo "the build failed")
	[[ -f $kernel/Module.symvers ]] ||
		output=$(grep -vE 'undefined!$|unresolved symbol|Module.symvers is missing|^ {9}(Modules|You|if) ' <<<"$output")
	if [[ $output ]]; then
		fail "$title" "$output"
		# A file that is not compiled again would not warn again.
		rm -rf "${out:?}/$dir"
	else
		equal "$title" "$(modules_in "$dir")" "$expected"
	fi
}

# imports DIR PATTERN: the symbols like PATTERN that the modules need from elsewhere.
imports()
{
	local symbols

	symbols=$(find "$out/$1" -name '*.ko' -exec nm -u {} +)
	[[ $symbols ]] || echo "there are no modules"
	awk '{ print $2 }' <<<"$symbols" | grep -E "$2" | sort -u | xargs
}

kernel=$(scripts/kernel --prepare --arch arm 6.12) || exit
division='^__(aeabi_u?ldivmod|u?(div|mod)di3)$'
builds "no warning on 32-bit ARM" arm "$kernel" "${with_pio[@]}"
silent "no 64-bit division on 32-bit ARM" imports arm "$division"
mkdir -p $out/division
echo 'long long f(long long a, long long b) { return a / b; }' |
	arm-linux-gnueabi-gcc -x c -c -o $out/division/division.ko -
equal "a 64-bit division would be noticed" "$(imports division "$division")" __aeabi_ldivmod

kernel=$(scripts/kernel --prepare 6.12 rt) || exit
builds "no warning with PREEMPT_RT" rt "$kernel" "${with_pio[@]}"

kernel=$(scripts/kernel --prepare 6.12 no-charlcd) || exit
builds "no warning without charlcd" no-charlcd "$kernel" "$all"
silent "and no call to it" imports no-charlcd ^charlcd_

newest=$(scripts/kernel --prepare 7) || exit
builds "no warning on Linux $(<"$newest/include/config/kernel.release")" 7 "$newest" "${with_pio[@]}"

kernel=$(scripts/kernel --prepare 6.1) || exit
builds "no warning on Linux 6.1" 6.1 "$kernel" "$all"
contains "with charlcd there are calls to it" "$(imports 6.1 ^charlcd_)" charlcd_register

# without MODULES SYMBOL...
without()
{
	local symbols=("${@:2}")

	symbols=("${symbols[@]/#/CONFIG_GLOWPANEL_}")
	builds "without ${*:2}" 6.1 "$kernel" "$1" "${symbols[@]/%/=n}"
}

without "${all/ mn14440a/}" MN14440A
without "${all/8md06inkm /}" 8MD06INKM
without "${all/13st84gink /}" 13ST84GINK
without "${all/mm5450 /}" MM5450
without "glowpanel-text mm5450 mn14440a" 8MD06INKM 13ST84GINK
without mn14440a 8MD06INKM 13ST84GINK MM5450

# configured KERNEL SYMBOL...: our symbols that the kernel's kconfig sets, or its complaints.
configured()
{
	local dir=$TOP/$out/kconfig kernel=$1

	shift
	rm -rf "$dir" && mkdir -p "$dir"
	{ cat "$kernel/source/Kconfig" && echo "source \"$TOP/Kconfig\""; } >"$dir/Kconfig.top"
	{ cat "$kernel/.config" && printf 'CONFIG_GLOWPANEL_%s=m\n' "$@"; } >"$dir/.config"
	(cd "$dir" && srctree=$kernel/source ARCH=arm64 SRCARCH=arm64 KERNELVERSION=0 PAHOLE_VERSION=0 RUSTC=false \
		CC=aarch64-linux-gnu-gcc LD=aarch64-linux-gnu-ld CC_VERSION_TEXT=gcc \
		"$kernel/scripts/kconfig/conf" -s --olddefconfig "$dir/Kconfig.top" 2>&1)
	sed -n 's/^CONFIG_GLOWPANEL_\(.*\)=m$/\1/p' "$dir/.config" | xargs
}

equal "kconfig reads Kconfig, and selects the shared modules" \
	"$(configured "$newest" MN14440A 13ST84GINK)" "MN14440A 13ST84GINK FUTABA TEXT"
equal "on 6.1 too, and only those that are needed" \
	"$(configured "$kernel" MN14440A MM5450)" "MN14440A MM5450 TEXT"
finish
