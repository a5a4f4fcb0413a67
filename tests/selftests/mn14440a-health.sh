#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Whatever keeps the tube dark has a name, is logged as it begins and ends, and is retried.
# What is no danger does not make it dark.
# timing
# emulate: -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=50 -o tests/overlays/stuck-vdd2.dts
# emulate: --board pi5 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=50 -o tests/overlays/stuck-vdd2.dts
# soak: --kernel 7 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=50 -o tests/overlays/stuck-vdd2.dts
# soak: --kernel 6.1 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=50 -o tests/overlays/stuck-vdd2.dts

. lib/emulated.sh
. lib/mn14440a.sh

knobs=/sys/kernel/debug/emulator
blank=/sys/class/graphics/fb1/blank
stuck=/sys/module/stuck_switch/parameters/stuck
engine=$(cat $device/engine)

# logged NAME TEXT: that is all that the driver has said since the last call.
logged()
{
	equal "$1" "$(dmesg -c | sed -n 's/.* mn14440a: //p' | tr '\n' '|')" "$2|"
}

# stays_lit NAME: since the mark
stays_lit()
{
	equal "$1" "$(tube get starts) $(tube edges VDD2) $(cat $device/state)" "0 0 scanning"
}

rebind()
{
	echo "$instance" >"$driver"/unbind
	echo "$instance" >"$driver"/bind
	draw 3
	comes_to scanning >/dev/null
}

dma_dies()
{
	if [ "$engine" = smi ]; then
		echo "$1" >$knobs/dma/stall
	else
		echo $(($1 * 100000000)) >$knobs/rp1-dma/stall_us
	fi
}

equal "a black picture is idle, and the last fault an empty line" \
	"$(cat $device/state $device/last_fault | tr '\n' '|')" "idle||"
dmesg -c >/dev/null
draw 3
equal "a picture is scanning" "$(comes_to scanning)" scanning
echo 1 >$blank
equal "blanking is blanked" "$(cat $device/state)" blanked
echo 0 >$blank
equal "and then preheating" "$(cat $device/state)" preheating
equal "whose end wakes a program in poll()" "$(comes_to scanning)" scanning
went="the state went from"
logged "the log has each beginning and end" \
	"$went scanning to blanked|$went blanked to preheating|$went preheating to scanning"

case $engine in smi) why="its DMA has stalled" ;; *) why="the PIO takes no data" ;; esac
echo 1 >$blank
dma_dies 1
echo 0 >$blank
dmesg -c >/dev/null
equal "a DMA that dies while the tube is blanked is told to a program in poll()" \
	"$(await-text $device/last_fault stalled 1000)" "stalled $why"
tube mark
sleep 40
equal "the tube stays dark and off" \
	"$(cat $device/state $backlight/actual_brightness | xargs) $(tube edges VDD2)" "fault 0 0"
logged "the log says so once" "engine $engine stopped: $why; BK high, high voltage off"
dma_dies 0
equal "even after 40 s it is tried again within 10" "$(comes_to scanning)" scanning
shows "and the picture comes back"
logged "which is logged too" "$went fault to scanning"
equal "the last fault stays to be read" "$(cat $device/last_fault)" "stalled $why"

echo 1 >$stuck
echo 1 >$blank
contains "a high voltage that does not go off is a fault" \
	"$(tube pin BK) $(tube pin VDD2) $(cat $device/state $device/last_fault | xargs)" \
	"1 1 fault supply cannot switch vdd2-supply off: -"
echo 0 >$stuck
equal "and is tried again while the tube is blanked" "$(comes_to blanked) $(tube pin VDD2)" "blanked 0"
echo 0 >$blank
comes_to scanning >/dev/null

echo 1 >$stuck
echo "$instance" >"$driver"/unbind
contains "unbinding says that it is still on" "$(dmesg | tail -n 1)" "a supply is still on"
refused "the tube cannot be bound meanwhile" busy put "$instance" "$driver"/bind
echo 0 >$stuck
usleep 600000
equal "it goes off by itself once the switch works" "$(tube pin BK) $(tube pin VDD2)" "1 0"
echo "$instance" >"$driver"/bind
draw 3
comes_to scanning >/dev/null
echo 1 >$stuck
echo "$instance" >"$driver"/unbind
echo 0 >$stuck
echo "$instance" >"$driver"/bind
draw 3
equal "a tube that is bound as soon as the switch works comes on" \
	"$(comes_to scanning) $(tube pin VDD2)" "scanning 1"
echo 1 >$blank
equal "and goes off" "$(cat $device/state $device/last_fault) $(tube pin VDD2)" "blanked 0"
echo 0 >$blank
comes_to scanning >/dev/null

if [ "$engine" = pio ]; then
	echo 1 >$blank
	echo 5000 >/sys/module/rp1_pio_standin/parameters/mailbox_us
	# The log takes only so many changes of state in 5 s.
	sleep 5
	dmesg -c >/dev/null
	echo 0 >$blank
	equal "a mailbox that takes 5 ms a call lights the tube" "$(comes_to scanning)" scanning
	check "and FBIO_WAITFORVSYNC waits for that" fb-client vsync 1
	shows "a little later"
	logged "with no fault" "$went blanked to preheating|$went preheating to scanning"
	fb-client fill 0
	finish
fi

# The pauses outlast the FIFO by a few microseconds.
settle
tube expect lit-even
tube mark
echo 2000 >$knobs/dma/pause_period_us
echo 26 >$knobs/dma/pause_us
usleep 150000
echo 0 >$knobs/dma/pause_us
usleep 4000
stays_lit "pauses of 26 us in the DMA, 500 a second, do not stop the scan"
within "though they lengthen slots" "$(tube get lit_max)" 153000 170000
within "which is counted" "$(cat $device/longest_lit_us)" $(($(tube get lit_max) / 1000)) 10000

rebind
settle
tube expect lit-even late-slots
tube mark
echo 1000 >$knobs/dma/pause_period_us
echo 30 >$knobs/dma/pause_us
usleep 500000
echo 0 >$knobs/dma/pause_us
usleep 4000
stays_lit "nor do pauses of 30 us, 1000 a second"
within "which leave it bright" "$(cat $backlight/actual_brightness)" 19 24
within "and never dark for a frame" "$(tube get period_max)" 165000 200000
echo 2000 >$knobs/dma/pause_period_us

# A dim slot has room for a pause so long that the watchdog often looks in the middle of one.
rebind
echo 1 >$backlight/brightness
settle
tube expect lit-even late-slots
tube mark
echo 120 >$knobs/dma/pause_us
usleep 150000
echo 0 >$knobs/dma/pause_us
usleep 4000
stays_lit "nor do pauses of 120 us at brightness 1"
within "whose late slots are counted" "$(cat $device/late_slots)" \
	$(($(tube get late_slots) * 3 / 4)) $(($(tube get late_slots) + 10))
settle
tube expect none

echo 163 >$knobs/smi/starve_ns
rebind
equal "a DMA that is 1 % slow passes the self-test" "$(cat $device/engine $device/self_test | xargs)" \
	"smi passed"
settle
tube mark
usleep 60000
stays_lit "and the watchdog lets it run"
within "at that speed" "$(tube get period_max)" 161000 162500
within "with no slot counted as long" "$(cat $device/longest_lit_us)" 150 170
echo 0 >$knobs/smi/starve_ns

for ns in 150 3000; do
	echo $ns >$knobs/smi/start_ns
	rebind
	echo 131 >$device/scan_rate_hz
	shows "an SMI that takes $ns ns to become active shows the picture"
	equal "with no fault" "$(cat $device/engine $device/state $device/last_fault | xargs)" "smi scanning"
done
fb-client fill 0
finish
