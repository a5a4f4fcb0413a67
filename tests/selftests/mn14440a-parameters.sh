#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The overlays' parameters take effect.
# emulate: -o mn14440a-spi,cs=0,speed=3300000,bk_pin=5,lat_pin=6,brightness=2,rate=127,rotate=180,format=mono,dither=0,label=front
# emulate: -o mn14440a-gpio,bk_pin=2,lat_pin=5,gcp_pin=6,clk_pin=12,si1_pin=26,si2_pin=16,si3_pin=13,brightness=2,rate=127,rotate=180,format=grey8,label=front,tone1=30,tone2=60,tone3=400,tone4=600,tone5=940,tone6=970

. lib/emulated.sh
. lib/mn14440a.sh

equal "label, brightness and rate" \
	"$(cat /sys/class/backlight/front/brightness $device/scan_rate_hz | xargs)" "2 127"
draw 2
turned drawn >expected
shows "the pins and rotate" expected
within "brightness, at the pins" "$(tube get lit_min)" 26000 31000
within "rate, at the pins" "$(fb-client vsync 4)" 7820 7930

if [ $wiring = spi ]; then
	equal "format and dither" "$(cat /sys/class/graphics/fb1/bits_per_pixel $device/dither | xargs)" "1 0"
	equal "cs" "$(cd /dev && echo spidev0.*)" spidev0.1
	within "speed" "$(tube get clk_high_min)" 150 154
else
	equal "format" "$(cat /sys/class/graphics/fb1/bits_per_pixel)" 8
	tone=0
	for permille in 30 60 400 600 940 970; do
		tone=$((tone + 1))
		within "tone$tone" "$(tube get tone$tone)" $((permille - 10)) $((permille + 10))
	done
	fb-client fill 0xcccccc
	settle
	equal "a grey of 60 % takes the tone that is now nearest" "$(tube dots | head -c 4)" 4444
fi

fb-client mode 16
draw 4
turned drawn >expected
shows "a change of mode keeps the rotation" expected
fb-client fill 0
finish
