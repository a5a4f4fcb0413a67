#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Which CPU runs the GPIO scan, as CPUs come and go.
# soak: --cpus 4 -o mn14440a-gpio
# emulate: --cpus 4 -o mn14440a-gpio,cpu=1
# soak: --kernel 7 --cpus 4 -o mn14440a-gpio,cpu=1
# soak: --kernel 6.1 --cpus 4 -o mn14440a-gpio,cpu=1

. lib/emulated.sh
. lib/mn14440a.sh
. lib/turns.sh

# runs_on NAME CPU: only that CPU has the scan's timer, or is inside it.
runs_on()
{
	usleep 5000
	equal "$1" "$(for _ in $(seq 40); do
		awk '/^cpu:/ { cpu = $2 } /mn14440a_gpio_slot/ { print cpu; found = 1 }
		     END { exit !found }' /proc/timer_list && break
		end_overrun_pause
	done | uniq)" "$2"
}

online()
{
	echo "$2" >"/sys/devices/system/cpu/cpu$1/online"
}

case $EMULATE_ARGS in
*cpu=1*) chosen=1 spare=3 ;;
*) chosen=3 spare=2 ;;
esac

# A turn seldom ends in so short a lit time, and on or off dots do not mind if it does.
echo 1 >$backlight/brightness
draw 3
runs_on "the scan runs on CPU $chosen" $chosen
online $chosen 0
runs_on "and moves when that goes offline" $spare
draw 4
end_overrun_pause
usleep 100000
shows "where it goes on showing pictures"
online $chosen 1
runs_on "it returns with its CPU" $chosen

fb-client fill 0
usleep 100000
online $chosen 0
draw 7
runs_on "a scan that starts without its CPU takes another" $spare
fb-client fill 0
finish
