#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Whatever becomes of the PIO's data, or of one of its state machines, no slot is lit for too long
# and no wrong word is lit. mn14440a-pio-halt stops both machines, and the whole Pi.
# timing
# emulate: --board pi5 -o mn14440a,vdd2_pin=21
# soak: --kernel 6.1 --board pi5 --cpu-ns 4 -o mn14440a-gpio,vdd2_pin=21,rate=125
# soak: --board pi5 -o mn12832l,vdd2_pin=21
# soak: --board pi5 -o mn12864k,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh

dma=/sys/kernel/debug/emulator/rp1-dma
rp1=/sys/module/rp1_pio_standin/parameters
moment=/sys/module/moment/parameters
case $model in
mn12832l) limit=178920 ;;
mn12864k) limit=183680 ;;
*) limit=159360 ;;
esac

moments()
{
	if [ "$SOAK" ]; then seq 0 7 159; else echo "$@"; fi
}

# stalls LENGTH_US TIME_US [PERIOD_US]: the period is such that each comes at another moment of the slot.
stalls()
{
	tube mark
	echo "${3:-1013}" >$dma/stall_period_us
	echo "$1" >$dma/stall_us
	usleep "$2"
	echo 0 >$dma/stall_us
	echo 0 >$dma/stall_period_us
}

# gives_up NAME LOG FILE VALUE MOMENT...: after that write the tube ends dark and off, for a second.
gives_up()
{
	name=$1 log=$2 file=$3 value=$4 seen='' good=0
	shift 4
	for us; do
		usleep $((us * 41))
		dmesg -c >>log
		tube mark
		echo "$us" >$moment/after_us
		echo "$value" >"$file"
		usleep 500
		state=$(tube pin BK)
		usleep 40000
		state="$state $(tube pin BK) $(tube pin VDD2) $(dmesg | grep -c "stopped: $log")"
		echo 0 >$dma/stall_us
		usleep 1070000
		[ "$state $(tube pin VDD2)" = "1 1 0 1 1" ] && [ "$(tube get lit_max)" -le $limit ] && good=$((good + 1)) ||
			seen="$seen at $us us: $state $(tube pin VDD2) $(tube get lit_max)"
		retry
		usleep 5000
	done
	equal "$name: dark at once, then off, and later on again" "$good$seen" $#
}

modprobe moment
draw 3
shows "the picture is there to begin with"

stalls 15 12000
equal "the FIFO bridges stalls of 15 us" "$(tube get late_slots lit_min lit_max)" \
	"0 $(tube get lit_max) $(tube get lit_max)"

tube expect late-slots lit-even
for level in 24 1; do
	echo $level >$backlight/brightness
	settle
	for length in 35 200; do
		stalls $length 14000
		within "stalls of $length us at level $level light no slot too long" \
			"$(tube get lit_max)" 25000 $limit
	done
	within "but make slots late" "$(tube get late_slots)" 10 30
done
echo 24 >$backlight/brightness
shows "and leave the picture as it was"

for case in "24 100 1013" "1 100 1013" "24 60 509" "24 400 3001"; do
	# shellcheck disable=SC2086 # the level, and the stalls' length and period
	set -- $case
	echo "$1" >$backlight/brightness
	usleep 50000
	before=$(cat $device/late_slots)
	stalls "$2" 400000 "$3"
	usleep 50000
	late=$(tube get late_slots)
	within "a stall of $2 us in each $3 at level $1 makes as many slots late" "$late" \
		$((300000 / $3)) $((500000 / $3))
	within "and late_slots is within a quarter of that" $(($(cat $device/late_slots) - before)) \
		$((late * 3 / 4)) $((late * 5 / 4))
done
equal "they leave the tube as bright as it was" "$(cat $device/brightness_limit)" 24

# Cells that are missing can cut a lit time, or run into the limit in the middle of a word.
# The MN12864K's wait before LAT is made of cells too.
tube expect late-slots lit-even lit-min bk-clock
[ $model != mn12864k ] || tube expect late-slots lit-even lit-min bk-clock blanking
tube mark
for count in $(seq 24); do
	echo $((count % 5 + 1)) >$dma/lose_words
	usleep 300
done
within "words that are lost light no slot too long" "$(tube get lit_max)" 25000 $limit
within "and cost slots" "$(tube get late_slots)" 5 48
shows "until the next frame"

tube expect late-slots
echo hang >$moment/action
for us in $(moments 20 110); do
	tube mark
	echo "$us" >$moment/after_us
	usleep 1000
	pauses=$(($(tube get late_slots) + $(tube get starts)))
	equal "under a CPU that hangs at $us us the scan ends its frame, waits dark, and goes on" \
		"$(tube get lit_min scanning) $(tube edges VDD2) $pauses" "$(tube get lit_max) 1 0 1"
	usleep $((3000 + us * 30))
done
echo none >$moment/action

tube expect late-slots lit-even bk-clock
# shellcheck disable=SC2046 # one moment to a word
{
	gives_up "the DMA stops" "the PIO takes no data" $dma/stall_us 900000 $(moments 30 120)
	# BK must rise even if the feed stands in a word. Only this tube's words end so near to LAT that
	# the FIFO then still has the latch, which is played in the dark.
	[ $model != mn12864k ] || tube expect late-slots lit-even bk-clock bk-in-word
	gives_up "the feed machine is stopped" "the PIO takes no data" $rp1/stop 1 $(moments 10 90)
	tube expect late-slots lit-even bk-clock
	gives_up "the light machine is stopped" "the PIO takes no data" $rp1/stop 2 $(moments 60 140)
}
shows "the picture is back after all that"
lacks "and the DMA's channel was never ended without a request" "$(cat log)" "failed to stop"

tube expect none
fb-client fill 0
settle
dmesg -c >/dev/null
echo 9 >$rp1/fail_call
draw 5
is_dark "a run that the firmware does not start stays dark"
# rp1-pio waits a second for an answer.
usleep 1020000
contains "and is cut off" "$(tube pin VDD2) $(dmesg)" "RP1's firmware does not answer; BK high"
usleep 1000000
shows "until the next try"
fb-client fill 0
finish
