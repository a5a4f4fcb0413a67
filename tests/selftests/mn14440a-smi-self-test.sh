#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An SMI that is not as we inferred fails its self-test in the dark, and the CPU scans instead.
# The tree suggests the wrong kind of address for the DMA, which the driver has to find out.
# emulate: -o tests/overlays/smi-users.dts,ranges -o mn14440a,vdd2_pin=21
# soak: --board pi4 -o mn14440a,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh

knobs=/sys/kernel/debug/emulator

rebind()
{
	echo $instance >$driver/unbind
	dmesg -c >/dev/null
	tube mark
	echo $instance >$driver/bind
}

# fails NAME KNOB VALUE SEEN
fails()
{
	echo "$3" >"$knobs/$2"
	rebind
	equal "$1 is not used" "$(cat $device/engine $device/self_test | xargs)" "cpu failed"
	contains "the log says what was seen" "$(dmesg)" "engine smi cannot run: the self-test failed: $4"
	contains "as does sysfs" "$(cat $device/fallback)" "$4"
	equal "BK and the high voltage never moved" "$(tube edges BK) $(tube edges VDD2)" "0 0"
	echo 0 >"$knobs/$2"
}

equal "the SMI passes" "$(cat $device/engine $device/self_test | xargs)" "smi passed"

fails "an SMI that plays the high half first" smi/quirk 1 \
	"after a word's second tick, SI3 (GPIO 11) was low, not high"
fails "one that does not pack" smi/quirk 2 "a word was not played as two ticks"
fails "one that drops its lines in a stall" smi/quirk 3 "in a stall, CLK (GPIO 22) was low, not high"
fails "one at half the speed" smi/quirk 4 "a clock took 64"
fails "one that the firmware resets" smi/quirk 5 "something else has written to the SMI"
fails "one with no clock" smi/quirk 6 "a word was not played as two ticks"
fails "one whose DMA is slow" smi/starve_ns 240 "a clock took 400 ns, not 320"
echo 25000 >$knobs/dma/pause_period_us
fails "one whose DMA would light even the dimmest slots for too long, but keeps the rate" \
	dma/pause_us 185 "slots keep being lit for too long"
fails "one whose DMA is dead" dma/stall 1 "the DMA found the SMI at neither"

draw 3
shows "the CPU shows the picture"
rebind
equal "the SMI is tried again at the next binding" "$(cat $device/engine)" smi
draw 5
shows "and shows its picture"

fb-client fill 0
settle
echo 1500 >$knobs/dma/pause_period_us
echo 42 >$knobs/dma/pause_us
rebind
tube expect late-slots lit-even
draw 3
shows "one whose DMA would light only bright slots for too long shows its picture too"
equal "as the SMI, and with no slot too long" "$(cat $device/engine) $(tube get lit-max)" "smi 0"
within "since it starts dimmed" "$(cat $backlight/actual_brightness)" 17 23
fb-client fill 0
finish
