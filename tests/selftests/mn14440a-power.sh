#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The supplies' order, and every orderly way to stop the scan. The model itself
# checks that a zero word is latched before the high voltage comes on.
# timing
# emulate: --runtime -o mn14440a-spi,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# emulate: --append fw_devlink=off --runtime -o mn14440a-gpio,vdd1_pin=5,vdd1_active_low,vdd2_pin=6,vdd2_active_low,filament_pin=3,filament_active_low,pwm_pin=13,pwm_duty=40,preheat=120,discharge=30
# emulate: --runtime -o mn14440a,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --kernel 7 --runtime -o mn14440a-spi,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --kernel 7 --runtime -o mn14440a,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --kernel 6.1 --runtime -o mn14440a-spi,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --kernel 6.1 --runtime -o mn14440a,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --runtime -o mn12832l,vdd1_pin=20,vdd2_pin=21,filament_pin=26,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30
# soak: --runtime -o mn12864k,vdd1_pin=20,vdd2_pin=21,filament_pin=4,filament_active_low,pwm_pin=12,pwm_duty=40,preheat=120,discharge=30

. lib/emulated.sh
. lib/mn14440a.sh

# supplies NAME "VDD1 FILAMENT DUTY VDD2"
supplies()
{
	equal "$1" "$(tube pin VDD1) $(tube pin FILAMENT) $(tube get duty) $(tube pin VDD2)" "$2"
}

# between EDGE WIRE EDGE WIRE: microseconds
between()
{
	echo $((($(tube "$3" "$4") - $(tube "$1" "$2")) / 1000))
}

comes_back()
{
	usleep 125000
	shows "the picture is there after $1"
	within "with the filament preheated" "$(between rose FILAMENT rose VDD2)" 120000 140000
}

went_off()
{
	is_dark "$1 leaves BK high"
	supplies "and the supplies as they should be" "$2"
	within "BK rose before the high voltage went" "$(between rose BK fell VDD2)" 0 20000
	[ "$2" != "0 0 0 0" ] ||
		within "which drained before the logic went" "$(between fell VDD2 fell VDD1)" 30000 70000
}

dtoverlay $overlay
supplies "a black picture needs no high voltage" "1 1 400 0"
within "the logic came on before the filament" "$(between rose VDD1 rose FILAMENT)" 0 10000
draw 2
shows "the first picture is shown without delay"
supplies "with everything on" "1 1 400 1"

echo 1 >/sys/class/graphics/fb1/blank
went_off "blanking" "1 0 0 0"
equal "actual_brightness tells of it" "$(cat $backlight/actual_brightness)" 0
draw 4
is_dark "drawing does not undo it"
fb-client blank 0
comes_back "unblanking"
equal "actual_brightness is back" "$(cat $backlight/actual_brightness)" "$(cat $backlight/brightness)"

echo 4 >$backlight/bl_power
went_off "bl_power" "1 0 0 0"
fb-client blank 0
is_dark "unblanking does not undo bl_power"
echo 0 >$backlight/bl_power
comes_back "bl_power"

echo 4 >$backlight/bl_power
echo 1 >/sys/module/pwm_standin/parameters/fail
echo 0 >$backlight/bl_power
supplies "a filament that fails keeps the high voltage off" "1 0 0 0"
equal "bl_power stands, and actual_brightness tells of it" \
	"$(cat $backlight/bl_power) $(cat $backlight/actual_brightness)" "0 0"
echo 0 >/sys/module/pwm_standin/parameters/fail
usleep 400000
shows "the picture is there once the filament works"

fb-client fill 0
usleep 700000
supplies "a picture that stays black drops the high voltage" "1 1 400 0"
draw 6
shows "and the next picture is shown without delay"

# The kernel suspends the devices, and resumes them at once.
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
tube mark
check "the system suspends" put freeze /sys/power/state
equal "which switches each supply off" "$(tube edges VDD2) $(tube edges FILAMENT) $(tube edges VDD1)" "1 2 2"
within "after BK has risen for the last time" "$(between rose BK fell VDD2)" 0 20000
within "and the logic last" "$(between fell VDD2 fell VDD1)" 30000 70000
comes_back "resuming"

exec 3<>/dev/fb1
echo $instance >$driver/unbind
went_off "unbinding" "0 0 0 0"
refused "a file that is still open gets an error" "No such device" sh -c 'echo x >&3'
echo $instance >$driver/bind
exec 3>&-
draw 8
comes_back "binding again"

rmmod mn14440a
went_off "unloading" "0 0 0 0"
modprobe mn14440a
draw 10
comes_back "loading again"

dtoverlay -r $overlay
went_off "removing the overlay" "0 0 0 0"
finish
