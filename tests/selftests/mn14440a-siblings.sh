#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The MN12832L and the MN12864K on each engine. The models judge every time at the pins.
# emulate: -o mn12832l,so1_pin=24,so2_pin=25
# emulate: --board pi4 -o mn12864k,so1_pin=24,so2_pin=25
# emulate: --board pi5 -o mn12832l,so1_pin=24,so2_pin=25
# emulate: --board pi5 -o mn12864k,so1_pin=24,so2_pin=25
# emulate: -o mn12832l,so1_pin=24,so2_pin=25,engine=cpu
# emulate: --board pi4 -o mn12864k,so1_pin=24,so2_pin=25,engine=cpu
# soak: -o mn12864k,so1_pin=24,so2_pin=25
# soak: --board pi4 -o mn12832l,so1_pin=24,so2_pin=25
# soak: --board zero -o mn12832l,so1_pin=24,so2_pin=25
# soak: --board zero -o mn12864k,so1_pin=24,so2_pin=25
# soak: --board pi4 -o mn12832l,so1_pin=24,so2_pin=25,engine=cpu
# soak: -o mn12864k,so1_pin=24,so2_pin=25,engine=cpu
# soak: -o mn12832l,so1_pin=24,so2_pin=25,lanes=1
# soak: --board pi5 -o mn12832l,so1_pin=24,so2_pin=25,lanes=1
# soak: --board pi5 -o mn12832l,so1_pin=24,so2_pin=25,gcp_pin=11
# soak: --kernel 6.1 -o mn12832l,so1_pin=24,so2_pin=25
# soak: --kernel 7 --board pi5 -o mn12864k,so1_pin=24,so2_pin=25

. lib/emulated.sh
. lib/mn14440a.sh

fb=/sys/class/graphics/fb1
case $EMULATE_ARGS in
*engine=cpu*) engine="cpu none" ;;
*pi5*) engine="pio passed" ;;
*) engine="smi passed" ;;
esac
# An odd seed draws greys.
case $EMULATE_ARGS in *mn12864k* | *lanes=1*) greys=0 ;; *) greys=1 ;; esac

equal "it is $width x $height, and has a link" \
	"$(cat $fb/name $fb/virtual_size | xargs) $(readlink "/dev/fb-$model")" "$model $width,$height fb1"
equal "its engine and its wiring have passed their tests" \
	"$(cat $device/engine $device/self_test $device/wiring_seen | xargs)" "$engine right right none"
check "doctor finds no fault" glowpanel doctor

seed=$greys
for depth in 16 32 8 1; do
	fb-client mode $depth
	seed=$((seed + 2))
	draw $((depth == 1 ? 2 : seed))
	shows "a random picture comes out dot for dot at depth $depth"
done
echo 2 >$fb/rotate
turned drawn >expected
shows "and turned by 180 degrees" expected
fb-client mode 32
draw $((10 + greys))

put 0 $device/scan_rate_hz 2>/dev/null
fastest=$(dmesg | sed -n 's/.*scan_rate_hz is 0, but must be 125 to //p')
within "rates from 125 Hz are on offer" "$fastest" 140 160
for setting in 1:125 24:125 1:130 24:"$fastest"; do
	level=${setting%:*} rate=${setting#*:}
	echo "$level" >"$backlight"/brightness
	echo "$rate" >$device/scan_rate_hz
	settle
	shows "the picture is the same at level $level and $rate Hz"
	tube mark
	usleep 3000
	slot=$((1000000000 / slots / rate))
	within "whose slots have their length" "$(tube get period_min)" $((slot - 12000)) $((slot + 500))
	if [ "$level" = 1 ]; then
		within "and the least lit time" "$(tube get lit_min)" 25000 26000
	else
		within "and are lit for most of it" "$(tube get lit_min)" $((slot - 23000)) $((slot - 10000))
	fi
done
if [ $greys = 1 ]; then
	within "tone 1 has 3/10 of that" "$(tube get tone1)" 295 305
	within "and tone 2 has 3/5" "$(tube get tone2)" 595 605
fi

fb-client fill 0xbcbcbc
settle
equal "only dots that are on or off are dithered, unless asked" "$(cat $device/dither) $(tube get dots_lit)" \
	"$((!greys)) $((width * height / (2 - greys)))"
fb-client fill 0
settle
is_dark "a black picture stops the scan"
finish
