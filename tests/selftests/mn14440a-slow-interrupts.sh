#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Where interrupts are slow, the GPIO scan gives up its rate and not the whole of its CPU.
# timing
# emulate: -o mn14440a-gpio
# soak: --kernel 7 -o mn14440a-gpio
# soak: --kernel 6.1 -o mn14440a-gpio

. lib/emulated.sh
. lib/mn14440a.sh

tube expect late-slots
draw 3

# Brightness 8 and 24 leave the least time. Each interrupt takes twice as long to leave as to enter.
# The share varies, since the tick and the kernel's own work come out of it. A starved task has 0.
for case in 24:6000 24:12000 8:12000; do
	level=${case%:*} ns=${case#*:}
	echo "$level" >$backlight/brightness
	modprobe slow-interrupts entry_ns="$ns" exit_ns=$((2 * ns))
	within "a task still runs at brightness $level, with $ns ns of latency" \
		"$(cat /sys/module/slow_interrupts/parameters/left_permille)" 5 1000
	rmmod slow-interrupts
done

late=$(cat $device/late_slots)
within "the late slots were counted" "$late" 100 10000
shows "the picture is whole afterwards"
equal "and the scan is on time again" "$(cat $device/late_slots)" "$late"
fb-client fill 0
finish
