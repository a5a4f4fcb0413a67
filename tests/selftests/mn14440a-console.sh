#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The console takes the tube only when it is asked to. And SPI0, which config.txt has switched on
# above the tube's line, never has BK.
# emulate: --package fbset -o tests/overlays/spi-on.dts -o mn14440a
# soak: --kernel 6.1 --package fbset -o tests/overlays/spi-on.dts -o mn14440a
# soak: --kernel 7 --package fbset -o tests/overlays/spi-on.dts -o mn14440a-gpio,bk_pin=8

. lib/emulated.sh

drivers=/sys/bus/platform/drivers
hdmi=$(basename "$(readlink /sys/class/graphics/fb0/device)")

# lit: whether a word for the console reaches the tube
lit()
{
	echo Hello >/dev/tty1
	usleep 100000
	[ "$(glass mn14440a get dots_lit)" = 0 ] && echo dark || echo lit
}

console()
{
	FRAMEBUFFER=$(find /dev -name 'fb?' | head -n 1) con2fbmap "$@" | sed 's/.* //'
}

equal "SPI0 is off, and BK has never been low" \
	"$(find /sys/class/spi_master/ -name 'spi*' -type l | wc -l) $(glass mn14440a get changes)" "0 0"

echo "$hdmi" >$drivers/simple-framebuffer/unbind
equal "when HDMI goes, the console does not move to the tube" "$(lit)" dark
echo "$hdmi" >$drivers/simple-framebuffer/bind
equal "and when it comes, it gets the console" "$(lit) $(console 1)" "dark 0"

echo "$hdmi" >$drivers/simple-framebuffer/unbind
echo mn14440a >$drivers/mn14440a/unbind
echo mn14440a >$drivers/mn14440a/bind
equal "a tube that is the only framebuffer is left alone" "$(cat /sys/class/graphics/fb0/name) $(lit)" "mn14440a dark"
check "and doctor is content" glowpanel doctor

console 1 0
equal "con2fbmap puts the console there" "$(lit)" lit
refused "doctor then says how to send it away" "/sys/class/vtconsole/vtcon1/bind" glowpanel doctor
echo 0 >/sys/class/vtconsole/vtcon1/bind
glowpanel clear
equal "which works" "$(lit)" dark

# The console now knows of framebuffers, but has none. A refusal could make it oops.
echo "$hdmi" >$drivers/simple-framebuffer/bind
echo mn14440a >$drivers/mn14440a/unbind
echo mn14440a >$drivers/mn14440a/bind
echo Hello >/dev/tty1
equal "a tube can come back beside another framebuffer" "$(cat /sys/class/graphics/fb0/name)" mn14440a
finish
