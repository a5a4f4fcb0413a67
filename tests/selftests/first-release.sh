#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Today's modules and tool under the first release's overlays, doing what its manual tells an owner
# to do. The SPI scan has the config.txt line that the driver asks for under that overlay.
# emulate: --kernel 6.12 --no-load --small-memory --core-freq 400 -o build/first-release/build/overlays/mn14440a-spi.dtbo -o build/first-release/build/overlays/8md06inkm-gpio.dtbo -o build/first-release/build/overlays/13st84gink-gpio.dtbo -o build/first-release/build/overlays/mm5450-spi.dtbo
# emulate: --kernel 6.12 --no-load -o build/first-release/build/overlays/mn14440a-gpio.dtbo -o build/first-release/build/overlays/8md06inkm-spi.dtbo -o build/first-release/build/overlays/13st84gink-spi.dtbo -o build/first-release/build/overlays/mm5450-gpio.dtbo

. lib/emulated.sh
. lib/text.sh

modules=/lib/modules/$(uname -r)/updates
fb=/sys/class/graphics/fb1

# has DIRECTORY FILE...
has()
{
	directory=$1
	shift
	check "${directory##*/} has its files" sh -c "cd $directory && ls $*"
}

modprobe -a backlight charlcd
for module in mn14440a glowpanel-text glowpanel-futaba 8md06inkm 13st84gink mm5450; do
	check "insmod $module.ko, in the order given" insmod "$modules/$module.ko"
done
coldplug

has $fb/device scan_rate_hz late_slots dither
has /sys/class/backlight/mn14440a brightness actual_brightness bl_power
has $leds/8md06inkm message scroll_step_ms num_chars lcd brightness
has $leds/13st84gink message scroll_step_ms num_chars lcd brightness icon_grey colon_grey
has $leds/13st84gink::rec brightness color
has $leds/mm5450 message scroll_step_ms num_chars lcd brightness map_seg7

display=8md06inkm
put message '21.5°C'
shows "a message" '21.5°C'
put message 'Größe 4€'
shows "accents, and drawn glyphs" 'Grö□e 4□'
put brightness 60
answers "brightness" 60 get dimming
use 8md06inkm
lcd 'Hello\n'
shows "/dev/lcd" Hello
lcd '\033[LG1000a1f1f0e040000;\fI \001 VFD'
shows "a user's glyph" 'I □ VFD'
equal "which is a heart" "$(columns 2)" '0c 1e 3c 1e 0c'

display=13st84gink
icon usb 1
answers "an icon" usb icons
icon usb 0
put message 'Dec   12:34:56'
shows "the built-in colons" 'Dec   12:34:56'
put brightness 240
put icon_grey 60
icon usb 1
answers "icon_grey" 60 level usb
echo heartbeat >"$leds/$display::rec/trigger"
ask mark
usleep 1300000
within "a trigger" "$(ask get changes)" 3 5
echo none >"$leds/$display::rec/trigger"

display=mm5450
put message -1.5
answers "a number with a point" '40 86 6d' dots
icon pin4 1
answers "a spare output" pin4 icons
use mm5450
lcd '\f21°\n'
shows "/dev/lcd moves to it" '21°'

case $EMULATE_ARGS in *mn14440a-spi*) engine=spi ;; *) engine=cpu ;; esac
equal "the MN14440A is on the engine that it had" "$(cat $fb/device/engine)" $engine
equal "as /dev/fb1, 144 x 40 in RGB565" \
	"$(readlink /dev/fb-mn14440a) $(cat $fb/virtual_size $fb/bits_per_pixel | xargs)" "fb1 144,40 16"
equal "glowpanel list" "$(glowpanel list | grep -c '^  brightness ')" 4
contains "glowpanel doctor" "$(glowpanel doctor)" "No fault found"
if [ $engine = cpu ]; then
	contains "with the line that steadies the CPU's scan" "$(glowpanel doctor)" "config.txt: core_freq=250"
	mkdir -p /boot/firmware && echo core_freq=250 >/boot/firmware/config.txt
	lacks "unless that is there" "$(glowpanel doctor)" core_freq
fi
check "glowpanel test" glowpanel test --display mm5450 --wait 0.05
check "glowpanel test --pattern" glowpanel test -d mm5450 -p 1
shows "which stays on" 8.8.8.

echo 12 >/sys/class/backlight/mn14440a/brightness
echo 127 >$fb/device/scan_rate_hz
fb-client write 2 >drawn
usleep 17000
glass mn14440a dots >seen
equal "a picture comes out dot for dot" "$(cat seen)" "$(cat drawn)"
within "at 127 Hz" "$(fb-client vsync 4)" 7820 7930
echo 1 >$fb/blank
equal "blanking" "$(glass mn14440a pin BK) $(cat /sys/class/backlight/mn14440a/actual_brightness)" "1 0"
fb-client fill 0
echo 0 >$fb/blank

# 144 x 40, all black
echo iVBORw0KGgoAAAANSUhEUgAAAJAAAAAoAQAAAAA5pE4NAAAAD0lEQVR42mNgGAWjYOQBAAL4AAG/q3xzAAAAAElFTkSuQmCC |
	base64 -d >picture.png
glowpanel show --invert picture.png
usleep 17000
equal "glowpanel show --invert" "$(glass mn14440a get dots_lit)" 5760
glowpanel show - <picture.png 2>/dev/null
usleep 17000
equal "glowpanel show -" "$(glass mn14440a pin BK)" 1
finish
