#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The GPIO scan on a CPU that slows down after the driver has timed it, or is held up as it does.
# timing
# emulate: -o mn14440a-gpio

. lib/emulated.sh
. lib/mn14440a.sh

# lit_times: set $least and $most, over a frame.
lit_times()
{
	tube mark
	usleep 8000
	least=$(tube get lit_min) most=$(tube get lit_max)
}

draw 3
settle
tube mark
usleep 80000
within "a steady CPU is not taken for a slower one" $(($(tube get lit_max) - $(tube get lit_min))) 0 1000
lit_times
usual=$most

tube expect late-slots lit-even
delay=/sys/kernel/debug/emulator/write_delay_ns
echo 12 >$delay
usleep 120000
lit_times
within "a slower CPU gets longer lit times" "$least" $((usual + 3000)) 150000
within "which become even again" "$most" "$least" $((least + 500))

echo 120 >$delay
lit_times
within "a shift that cannot end in time is given up" "$most" 160000 170000
usleep 30000
shows "and made again in the dark"

echo 0 >$delay
fb-client fill 0
usleep 30000
draw 5
settle
tube expect none
lit_times
within "after a black picture the lit time is as before" "$most" $((usual - 300)) $((usual + 300))

# A read that seems longer than it is shortens the phase after a write that was held up.
delay=/sys/kernel/debug/emulator/read_delay_ns
tube expect late-slots lit-even
tube mark
echo 300 >$delay
usleep 400000
echo 0 >$delay
within "the scan goes on while reads are held up" "$(tube get slots)" 2000 2700
equal "and they shorten no phase" "$(tube get clock bk-clock gcp)" "0 0 0"
fb-client fill 0
finish
