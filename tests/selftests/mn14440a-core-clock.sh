#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A scan holds the core clock while it runs, and only then.
# timing
# emulate: -o mn14440a-spi -o mm5450-spi,speed=500000
# emulate: -o mn14440a-gpio -o mm5450-spi,speed=500000
# soak: --kernel 7 -o mn14440a-spi -o mm5450-spi,speed=500000
# soak: --kernel 6.1 -o mn14440a-spi -o mm5450-spi,speed=500000

. lib/emulated.sh
. lib/mn14440a.sh

emulator=/sys/kernel/debug/emulator

core_is()
{
	within "$1" "$(cat $emulator/core_hz)" $((${2}000000 - 1)) "${2}000000"
}

core_is "the clock idles while the picture is black" 250
draw 2
settle
core_is "a picture raises it to the rate that SPI is divided from" 400
echo 888 >/sys/class/leds/mm5450/message
usleep 5000
equal "which keeps a neighbour within its limit" "$(glass mm5450 text)$(glass mm5450 faults)" 888

echo 0 >$backlight/brightness
settle
core_is "it falls when the scan stops" 250

# The program that draws a picture has usually raised the clock itself.
echo 1 >$emulator/turbo
echo 12 >$backlight/brightness
usleep 3000
echo 0 >$emulator/turbo
core_is "a hold that begins while the CPU is busy outlasts that" 400
shows "and the picture is right"
# Each short pause here counts as a late slot, so the 1 % needs more than a few frames to be a rate.
usleep 100000

fb-client blank 1
usleep 2000
core_is "blanking lets it go" 250
fb-client blank 0
usleep 5000
core_is "unblanking takes it again" 400
within "longest_lit_us agrees with the pins" \
	$(($(cat $device/longest_lit_us) - $(tube get lit_max) / 1000)) 0 2

echo "$instance" >$driver/unbind
core_is "unbinding lets it go" 250
lacks "there was no advice on config.txt" "$(dmesg)" config.txt
finish
