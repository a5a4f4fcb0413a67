#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A PIO that is missing, taken or not as documented is not used, and the log says why.
# emulate: --board pi5 -o mn14440a,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh

rp1=/sys/module/rp1_pio_standin/parameters
rp1_driver=/sys/bus/platform/drivers/rp1-pio
pio=$(basename $rp1_driver/*.pio)
knobs=/sys/kernel/debug/emulator

bind()
{
	dmesg -c >/dev/null
	echo $instance >/sys/bus/platform/drivers_probe
}

# refuses FILE VALUE CAUSE: with that value in the file, the probe fails with that cause.
refuses()
{
	before=$(cat "$1")
	echo "$2" >"$1"
	bind
	contains "${1##*/} $2 is refused" "$(dmesg)$(ls -d $device 2>/dev/null)." \
		"engine pio cannot run: $3."
	echo "$before" >"$1"
}

equal "the PIO passes its self-test" "$(cat $device/engine $device/self_test | xargs)" "pio passed"
echo $instance >$driver/unbind

in_use="the PIO is in use: the scan needs 2 state machines and all 32 instructions"
refuses $rp1/other_machines 7 "$in_use"
refuses $rp1/other_instructions 1 "$in_use"
refuses $rp1/other_instructions 0x80000000 "$in_use"
refuses $rp1/fail_call 1 "RP1's firmware does not answer"

failed="the self-test failed:"
refuses $rp1/fail_call 12 "$failed RP1's firmware gave error -110"
refuses $knobs/pio/lose_status 1 \
	"$failed showing that the FIFO is empty, GCP (GPIO 17) was low, not high"
refuses $knobs/pio/dead_pins $((1 << 10)) \
	"$failed showing that the FIFO is empty, SI2 (GPIO 10) was low, not high"
refuses $knobs/pio/dead_pins $((1 << 22)) "$failed in a clock pulse, CLK (GPIO 22) was high, not low"
refuses $knobs/pio/dead_pins $((1 << 23)) "$failed in a latch pulse, LAT (GPIO 23) was low, not high"
refuses $knobs/rp1-dma/swap_bytes 1 "$failed stalled after cell 7, SI1 (GPIO 9) was high, not low"
refuses $knobs/rp1-dma/stall_us 1000000 "$failed the PIO did not take its data (error -110)"
refuses $knobs/pio/clock_mhz 208 "$failed a clock took 309 ns, not 320"
[ ! "$SOAK" ] || refuses $knobs/pio/clock_mhz 192 "$failed a clock took 334 ns, not 320"

# The FIFO runs dry for a moment, which in the dark would cost next to no time.
echo 211 >$knobs/rp1-dma/stall_period_us
echo 30 >$knobs/rp1-dma/stall_us
bind
contains "a DMA that would starve a lit slot is refused" "$(dmesg)" "$failed a clock took"
echo 0 >$knobs/rp1-dma/stall_us

echo "$pio" >$rp1_driver/unbind
echo 19 >$rp1/absent_error
bind
contains "an rp1-pio that has failed is refused" "$(dmesg)" "cannot run: the EEPROM is too old"

echo Y >$rp1/old_eeprom
put "$pio" $rp1_driver/bind 2>/dev/null
for error in 2 0 517; do
	echo $error >$rp1/absent_error
	bind
	contains "error $error from pio_open() defers the probe, and names the EEPROM" \
		"$(cat /sys/kernel/debug/devices_deferred)" "If this lasts, the EEPROM is too old"
done
equal "BK and the high voltage have never moved" \
	"$(tube pin BK) $(tube edges BK) $(tube edges VDD2)" "1 0 0"

echo N >$rp1/old_eeprom
echo 5 >$rp1/other_machines
echo "$pio" >$rp1_driver/bind
usleep 50000
draw 3
shows "once rp1-pio is there it scans, on whichever machines are free"

echo "$pio" >$rp1_driver/unbind
equal "unbinding rp1-pio takes the tube with it, dark and off" \
	"$(ls -d $device 2>/dev/null)$(tube pin BK) $(tube pin VDD2)" "1 0"
finish
