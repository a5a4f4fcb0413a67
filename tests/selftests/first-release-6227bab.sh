# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# soak: --os --kernel 6.12 --board pi4 -o build/first-release/6227bab/build/overlays/mn14440a.dtbo,engine=smi,vdd2_pin=27,brightness=0 -o build/first-release/6227bab/build/overlays/8md06inkm-gpio.dtbo,effect=smooth -o build/first-release/6227bab/build/overlays/13st84gink-gpio.dtbo -o build/first-release/6227bab/build/overlays/mm5450-spi.dtbo
#
# Today's system under the overlays of 6227bab, with what that release added to the first.
# soak: --os --kernel 6.12 --board pi5 -o build/first-release/6227bab/build/overlays/mn14440a.dtbo,brightness=0 -o build/first-release/6227bab/build/overlays/8md06inkm-gpio.dtbo,effect=smooth -o build/first-release/6227bab/build/overlays/13st84gink-gpio.dtbo -o build/first-release/6227bab/build/overlays/mm5450-gpio.dtbo

. lib/emulated.sh
. lib/mn14440a.sh
. lib/os.sh

case $EMULATE_ARGS in *pi5*) engine=pio ;; *) engine=smi ;; esac
equal "the MN14440A's attributes" \
	"$(cd $device && cat engine self_test fallback blanked late_slots longest_lit_us wiring_test | xargs)" \
	"$engine passed 0 0 0 none"
equal "the effect" "$(cat /sys/class/leds/8md06inkm/effect)" smooth
draw 3
echo 24 >$backlight/brightness
usleep 30000
shows "a picture"
echo 0 >$backlight/brightness

glowpanel -d 13st84gink text -a right Hi
glowpanel -d 13st84gink text --for 0.1 Bell
check "text, with --for" eventually 1 says 13st84gink '^ {10}Hi$'
printf 'One\nTwo\n' | glowpanel -d 13st84gink text --follow
check "the last line of --follow stays" eventually 1 says 13st84gink '^Two'
glowpanel -d 13st84gink clear
check "clear" eventually 1 says 13st84gink '^ *$'

# Every option that the unit's file could hold, but for the font
echo 21500 >/run/sensor
date -s 23:00:00 >/dev/null
start_clock "--display 13st84gink --format '+%H h' --blink --date --temperature --sensor /run/sensor --ip --night 22-7 --dim 50"
check "the clock takes its stored options" eventually 3 says 13st84gink '23 h'
equal "and dims by them" "$(glass 13st84gink get dimming)" 60
check "in Celsius, as it was" eventually 15 says 13st84gink '21.5°C'
finish
