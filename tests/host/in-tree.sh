#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# The drivers in a kernel's tree: what Kconfig asks for is enough to build and link them, in a kernel
# that has nothing else.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

source=$(scripts/kernel --source 6.12) || exit
cache=$CACHE/in-tree
needed=(MODULES OF GPIOLIB SPI FB BACKLIGHT_CLASS_DEVICE HIGH_RES_TIMERS PINCTRL REGULATOR DMADEVICES
	DW_AXI_DMAC AUXDISPLAY NEW_LEDS LEDS_CLASS)

# The copy is made of hard links, which sed -i does not write through.
make_tree()
{
	cp -al "$source" "$cache/linux"
	sed -i '$i source "drivers/glowpanel/Kconfig"' "$cache/linux/drivers/Kconfig"
	sed -i '$a obj-y += glowpanel/' "$cache/linux/drivers/Makefile"
}

# kmake OUT TARGET...
kmake()
{
	make -s "-j$(nproc)" -C "$cache/linux" "O=$cache/$1" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "${@:2}"
}

# configured OUT SETTING...: the symbols of interest that are on, or kconfig's complaints
configured()
{
	{ printf 'CONFIG_%s=y\n' "${needed[@]}" && printf 'CONFIG_%s\n' "${@:2}"; } |
		tac | awk -F = '!seen[$1]++' >"$cache/wanted"
	kmake "$1" "KCONFIG_ALLCONFIG=$cache/wanted" allnoconfig 2>&1
	sed -En 's/^CONFIG_(GLOWPANEL_(.*)|(CHARLCD=.))$/\2\3/p' "$cache/$1/.config" | LC_ALL=C sort | xargs
}

cached "$cache" make_tree
exec 9>"$cache.lock" && flock 9
rsync -rc --delete --include='*/' --include={Kbuild,Kconfig,'*.[ch]'} --exclude='*' \
	Kbuild Kconfig drivers "$cache/linux/drivers/glowpanel" || exit

equal "a text display brings /dev/lcd, and only the shared modules that it needs" \
	"$(configured trial GLOWPANEL_MM5450=m)" "CHARLCD=m MM5450=m TEXT=m"
for lacking in PINCTRL DMADEVICES; do
	equal "the tube is not offered without $lacking" \
		"$(configured trial GLOWPANEL_{MN14440A,MM5450}=y $lacking=n)" "CHARLCD=y MM5450=y TEXT=y"
done

equal "all can be built in" "$(configured built-in GLOWPANEL_{MN14440A,8MD06INKM,13ST84GINK,MM5450}=y)" \
	"13ST84GINK=y 8MD06INKM=y CHARLCD=y FUTABA=y MM5450=y MN14440A=y TEXT=y"
silent "the kernel builds and links" kmake built-in vmlinux
equal "with each driver in it" "$(grep -cE '/(mn14440a|8md06inkm|13st84gink|mm5450|charlcd)\.ko$' \
	"$cache/built-in/modules.builtin")" 5
contains "and /dev/lcd" "$(nm -u "$cache/built-in/drivers/glowpanel/drivers/text/lcd.o")" charlcd_register
finish
