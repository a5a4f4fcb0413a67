#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The SPI wiring with BK moved to GPIO 8, scanned by hardware with the manual's line.
# emulate: -o mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10,so3_pin=26 -o 8md06inkm-gpio,da_pin=9,cp_pin=22,cs_pin=23
# emulate: --board pi5 -o mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10,so3_pin=26 -o 8md06inkm-gpio,da_pin=9,cp_pin=22,cs_pin=23
# emulate: -o mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10,so3_pin=26,engine=cpu -o 8md06inkm-gpio,da_pin=9,cp_pin=22,cs_pin=23
# soak: --board zero -o mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10,so3_pin=26 -o 8md06inkm-gpio,da_pin=9,cp_pin=22,cs_pin=23
# soak: --kernel 7 -o mn14440a,lanes=1,lat_pin=17,clk_pin=11,si1_pin=10,so3_pin=26 -o 8md06inkm-gpio,da_pin=9,cp_pin=22,cs_pin=23

. lib/emulated.sh
. lib/mn14440a.sh

case $EMULATE_ARGS in
*engine=cpu*) engine="cpu none" least=143000 most=147000 ;;
*pi5*) engine="pio passed" least=147000 most=147500 ;;
*) engine="smi passed" least=149440 most=149440 ;;
esac

equal "the engine is the one for three lanes" "$(cat $device/engine $device/self_test | xargs)" "$engine"
equal "the wiring test finds SI1's pattern at SO3" "$(cat $device/wiring_test $device/wiring_seen | xargs)" \
	"passed none none right"
contains "glowpanel list has the one data wire" "$(glowpanel list -d mn14440a)" "
  SI1-3       GPIO 10 (header pin 19)
  BK "
check "doctor finds no fault" glowpanel doctor

echo free >/sys/class/leds/8md06inkm/message
usleep 5000
equal "the pins that it leaves serve another display" "$(glass 8md06inkm text)" "free    "

for level in 1 24; do
	echo $level >$backlight/brightness
	draw $((2 * level))
	shows "a picture comes out dot for dot at brightness $level"
done
tube mark
usleep 8000
within "which is the full one" "$(tube get lit_max)" $least $most

fb-client mode 32
fb-client fill 0xbcbcbc
settle
equal "a grey of half the light lights half the dots" "$(cat $device/dither) $(tube get dots_lit)" "1 2880"
fb-client fill 0
finish
