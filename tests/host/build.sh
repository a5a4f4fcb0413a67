#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Plain "make": what it says when it cannot build, and insmod in the documented order.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

kernel=$(scripts/kernel 6.12) || exit
copy=$BUILD/plain-make
rm -rf "$copy"
mkdir -p "$copy/fakes"
scripts/copy-source "$copy"

# on RELEASE MACHINE BITS COMMAND...: on a system with that kernel and that user space.
on()
{
	# shellcheck disable=SC2016 # for the fake to expand
	printf '#!/bin/sh\n[ "$1" = -r ] && echo %s || echo %s\n' "$1" "$2" >"$copy/fakes/uname"
	printf '#!/bin/sh\necho %s\n' "$3" >"$copy/fakes/getconf"
	chmod +x "$copy"/fakes/*
	PATH=$copy/fakes:$PATH "${@:4}"
}

while read -r release packages; do
	refused "missing headers for $release" "apt install $packages
" on "$release" aarch64 64 make -C "$copy"
done <<END
6.18.1+rpt-rpi-2712 linux-headers-6.18.1+rpt-rpi-2712 linux-headers-rpi-2712
6.12.1+rpt-rpi-v8-rt linux-headers-6.12.1+rpt-rpi-v8-rt linux-headers-rpi-v8-rt
6.1.0-rpi0-rpi-v7l linux-headers-6.1.0-rpi0-rpi-v7l linux-headers-rpi-v7l
6.1.1-v8+ raspberrypi-kernel-headers
6.1.0-0-rt-arm64 linux-headers-6.1.0-0-rt-arm64 linux-headers-rt-arm64
6.12.1+deb13-arm64 linux-headers-6.12.1+deb13-arm64 linux-headers-arm64
END
refused "a 32-bit OS under a 64-bit kernel" arm_64bit=0 on 6.12.1+rpt-rpi-v8 aarch64 32 make -C "$copy"
refused "not under a 32-bit one" "apt install" on 6.12.1+rpt-rpi-v7 armv7l 32 make -C "$copy"
check "nor when building for another kernel" on 6.12.1+rpt-rpi-v8 aarch64 32 scripts/check-headers "$kernel"
refused "a KDIR that is not one" "no kernel headers in '/nowhere'" make -C "$copy" KDIR=/nowhere
refused "a kernel that is not built" "not been configured" make -C "$copy" "KDIR=$kernel/source"

use_ccache
refused "without a library, make tool names the packages" "apt install libc6-dev pkg-config libglib2.0-dev libpango1.0-dev" \
	env PKG_CONFIG_LIBDIR=/nowhere make -C "$copy" tool
refused "without a C library for the target, too" "Left out the glowpanel tool" make -C "$copy" tool CPPFLAGS=-nostdinc
flock "$BUILD/.lock" make -s build/glowpanel build/guest/libraries/cflags || exit
tool=$BUILD/glowpanel
contains "the tool has its version" "$("$tool" --version)" "glowpanel $(version)"

refused "the tool needs a command" usage: "$tool"
refused "that it knows" "'lsit' is not a command" "$tool" lsit
refused "show needs a file" "needs a PNG file" "$tool" show
refused "a stray word" "chosen with --display" "$tool" test mm5450
refused "a bad time" "not '1,5'" "$tool" test --wait 1,5
refused "a bad pattern" "not '0'" "$tool" test --pattern 0
refused "another command's option" "only applies to show" "$tool" list --invert
refused "an option before its command" "only applies to show" "$tool" -s fit list
lacks "no letter stands for two options" \
	"$("$tool" --help | grep -oE -- '-., --[a-z-]+' | LC_ALL=C sort -u | cut -c 2 | uniq -c)" '^ *([2-9]|1[0-9])'
refused "an option that lacks its value" "--for needs a value" "$tool" text Hi --for
refused "one that does not exist" "'--frobnicate' is not an option" "$tool" --frobnicate text Hi
contains "a display that is named like a command" "$("$tool" -d clock --for 1 text -h)" "usage: glowpanel text"
manual=$(LC_ALL=C MANWIDTH=200 man --warnings -l tools/glowpanel/glowpanel.1 2>"$copy/man.log")
equal "the man page has every option of --help" "$(grep -oE -- '-[a-zA-Z], --[a-z-]+' <<<"$manual" | sort -u)" \
	"$("$tool" --help | grep -oE -- '-[a-zA-Z], --[a-z-]+' | sort -u)"
silent "and no warning" cat "$copy/man.log"

# A kernel that has rp1-pio, as Raspberry Pi's do
cp -rs "$kernel" "$copy/kernel"
tests/host/lib/add-rp1-pio "$copy/kernel"

# cross_make [TARGET]: prints its status, the count of modules, and its errors.
cross_make()
{
	local errors

	errors=$(CCACHE_BASEDIR=$copy make "-j$(nproc)" -C "$copy" "KDIR=$copy/kernel" ARCH=arm64 \
		CROSS_COMPILE=aarch64-linux-gnu- CFLAGS=-O0 "$@" 2>&1 >"$copy/make.log")
	echo "status $?, $(find "$copy/drivers" -name '*.ko' | wc -l) modules$errors"
}

equal "make KDIR= cross-builds" "$(cross_make)" "status 0, 7 modules"
contains "and names the packages that the tool lacks for that target" "$(<"$copy/make.log")" "libgpiod-dev libfdt-dev"

# The emulator's libraries stand in for those packages.
guest=$BUILD/guest/libraries
# shellcheck disable=SC2016 # for the fake to expand
printf '#!/bin/sh\n[ "$1" = --exists ] || xargs <"%s/${1#--}"\n' "$guest" >"$copy/fakes/pkg-config"
chmod +x "$copy/fakes/pkg-config"
cross_make tool "PKG_CONFIG=$copy/fakes/pkg-config" "CPPFLAGS=@$guest/cflags" \
	"LDFLAGS=-L$(dirname "$(realpath "$guest/fonts.cpio")")" >/dev/null
contains "with them it builds the tool for the target" "$(readelf -h "$copy/build/glowpanel")" AArch64
sed -i /pio_sm_put/d "$copy/kernel/Module.symvers"
output=$(cross_make modules)
contains "a call that rp1-pio no longer exports costs one module" "$output" \
	"status 0, 6 modules*** glowpanel: mn14440a-pio.ko is LEFT OUT"
contains "and is named" "$output" "the kernel does not export pio_sm_put"
sed -i 's/u8 length/u8 count/; s/program->length/program->count/g' "$copy/kernel/include/linux/pio_rp1.h"
output=$(cross_make modules)
contains "so does a change in its header" "$output" "status 0, 6 modules*** glowpanel: mn14440a-pio.ko is LEFT OUT"
contains "with the compiler's words" "$output" "has no member named "
equal "the eleven overlays" "$(find "$copy/build/overlays" -name '*.dtbo' | wc -l)" 11

for page in Documentation/install.md README.md; do
	loading=$(sed -n 's/^sudo \(modprobe\|insmod\) /\1 /p' $page | sed 's/ *#.*//')
	[[ $page == Documentation/* || $loading == *insmod* ]] || continue
	[[ $loading != "${tried-}" ]] || continue
	tried=$loading
	output=$(tools/emulate --quiet --no-load --put "$copy/drivers" -o mn14440a-gpio -o 8md06inkm-gpio \
		-o 13st84gink-gpio -o mm5450-gpio -c "set -e
		$loading
		$(<tests/host/lib/light-all)")
	equal "loaded as in $page, the modules light all four displays" "$? $output" \
		"0 $(sed -n 's/^#> //p' tests/host/lib/light-all)"
done
contains "on a Pi 5, doctor says what was left out" \
	"$(tools/emulate --quiet --board pi5 --modules "$copy/drivers" -o mn14440a -c 'glowpanel doctor; true')" \
	"the build left out mn14440a-pio, as it does not fit rp1-pio"
finish
