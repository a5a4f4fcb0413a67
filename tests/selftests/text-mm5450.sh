#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The LED module: on SPI1 with a PWM, and a second one, without, on GPIO.
# timing
# emulate: -o mm5450-spi,pwm_pin=13,brightness=51 -o mm5450-gpio,clock_pin=22,data_pin=23,enable_pin=24,label=mm5450_2
# soak: --kernel 7 -o mm5450-spi,pwm_pin=13,brightness=51 -o mm5450-gpio,clock_pin=22,data_pin=23,enable_pin=24,label=mm5450_2
# soak: --kernel 6.1 -o mm5450-spi,pwm_pin=13,brightness=51 -o mm5450-gpio,clock_pin=22,data_pin=23,enable_pin=24,label=mm5450_2

. lib/emulated.sh
. lib/text.sh

# digits TEXT SEGMENTS
digits()
{
	put message "$1"
	answers "'$1'" "$2" dots
}

# The emulator numbers models of a kind in the order of the tree, as do the labels.
for name in mm5450 mm5450_2; do
	use $name
	digits 123 '06 5b 4f'
	digits 1.2.3. '86 db cf'
	digits -1.5 '40 86 6d'
	digits -1,5 '40 86 6d'
	digits .5 '80 6d 00'
	digits 1.. '86 80 00'
	digits 21° '5b 06 63'
	digits Err '79 50 50'
	digits É–日 '79 40 27'
	lcd '\f4.5\260\n'
	answers "/dev/lcd folds points too" 'e6 6d 63' dots
	put message 135
done

display=mm5450
for pin in $(seq 4 13); do
	echo 1 >"$leds/$display::pin$pin/brightness"
	settle
	ask icons
	echo 0 >"$leds/$display::pin$pin/brightness"
done >seen
equal "each spare output is an LED device" "$(cat seen)" "$(seq 4 13 | sed s/^/pin/)"

icon pin13 1
for offset in $(seq 35); do
	ask offset "$offset"
	put message $((100 + offset))
	ask text
done >seen
equal "one frame resynchronises from all 35 offsets" "$(cat seen)" "$(seq 101 135)"
answers "and leaves the spare outputs right" pin13 icons

quiet_bus
put message 135
answers "an unchanged line costs nothing" 0 get bytes

answers "the overlay's brightness" 200 get duty
put brightness 255
answers "full brightness" 1000 get duty
put brightness 0
answers "brightness 0" '0 0' get duty lit
put brightness 102
shows "the text is back" 135

display=mm5450_2
equal "with no PWM it is on or off" "$(cat $leds/$display/max_brightness)" 1
put brightness 0
answers "off" 0 get lit
put brightness 1

lcd '\f\033[LG11f1010101010101f;\033[LG20101011f01010100;\001\002'
answers "a user's glyph lights the segments that it covers" '31 46 00' dots

put scroll_step_ms 100
put message 1.2.3.4.
usleep 340000
shows "points scroll with their digits" 2.3.4.

cp $leds/$display/map_seg7 map
printf '\111' | dd of=map bs=1 seek=48 conv=notrunc 2>/dev/null
cat map >$leds/$display/map_seg7
digits 01 '49 06 00'

for display in mm5450 mm5450_2; do
	unbind
	answers "unbinding switches every output off" 00000000000000000000000000000000000 outputs
done
display=mm5450
answers "and the PWM" 0 get duty
finish
