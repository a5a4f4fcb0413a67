#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# Pauses that light a slot for too long, which fails a selftest. The SMI's scan is dimmed until they
# fit, and stopped only if they go on at the lowest level. A fault that lasts is retried ever less often.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat >"$work/guest" <<'EOF'
device=/sys/class/graphics/fb1/device dma=/sys/kernel/debug/emulator/dma
backlight=/sys/class/backlight/mn14440a

# pauses LENGTH_US PERIOD_US TIME_US: prints the long slots, the edges of VDD2, the state and the level.
pauses()
{
	glass mn14440a mark
	echo "$2" >$dma/pause_period_us
	[ "$2" != 0 ] || echo 20 >/sys/module/moment/parameters/after_us
	echo "$1" >$dma/pause_us
	usleep "$3"
	echo 0 >$dma/pause_us
	echo $(glass mn14440a get lit-max) $(glass mn14440a edges VDD2) \
		$(cat $device/state $backlight/actual_brightness)
}

# A lit scan is slow to emulate, so the minute passes in the dark.
level_after()
{
	fb-client fill 0
	sleep "$1"
	fb-client write 3 >drawn
	usleep 30000
	cat $backlight/actual_brightness
}

afresh()
{
	echo mn14440a >/sys/bus/platform/drivers/mn14440a/unbind
	echo mn14440a >/sys/bus/platform/drivers/mn14440a/bind
	fb-client write 3 >drawn
	usleep 30000
}

afresh
echo "first $(pauses 100 0 900000) $(glass mn14440a get lit_max) $(cat $device/longest_lit_us)"
echo "then $(pauses 100 12000 400000) $(glass mn14440a get starts lit_min)"
glass mn14440a dots | cmp - drawn && echo "the picture is right"
echo "told $(cat $backlight/brightness $device/brightness_limit $device/last_fault | xargs)."
echo "minute $(level_after 57) $(level_after 4)"
dmesg | sed -n 's/.*mn14440a: /log /p'

afresh
echo "often $(pauses 100 700 100000)"
glowpanel doctor

afresh
echo 1 >$backlight/brightness
usleep 20000
pauses 100 0 20000 >/dev/null
echo 24 >$backlight/brightness
echo "raised $(pauses 100 12000 100000)"

# A small loss brings the checks close together. Each then finds one pause at most.
afresh
echo 164 >$dma/../smi/starve_ns
usleep 10000
echo "singly $(pauses 100 700 100000)"
echo 0 >$dma/../smi/starve_ns

# And one slow slot spans two of them. Where the checks fall in it is chance, so there are many tries.
for us in $(seq 0 8 152); do
	afresh
	echo 164 >$dma/../smi/starve_ns
	usleep 10000
	glass mn14440a mark
	echo $us >/sys/module/moment/parameters/after_us
	echo 600 >$dma/../smi/starve_ns
	usleep 2000
	echo 0 >$dma/../smi/starve_ns
	usleep 2000
	echo "split $(glass mn14440a get lit_max) $(cat $device/longest_lit_us)"
done

afresh
echo "nine $(pauses 180 110000 900000) $(cat $device/last_fault)"

afresh
echo "many $(pauses 180 5000 100000)"
echo 180 >$dma/pause_us
for _ in $(seq 6); do
	await-text $device/state fault 1000 >/dev/null
	stopped=$(glass mn14440a fell VDD2)
	await-text $device/state scanning 20000 >/dev/null
	echo "pause $((($(glass mn14440a rose VDD2) - stopped) / 1000000))"
done
EOF

tools/emulate --quiet -o mn14440a,vdd2_pin=21 --put "$work/guest" -c "modprobe moment; sh guest" \
	>"$work/out" 2>"$work/rules"
out=$(<"$work/out")

# said WORD: the rest of the guest's line that starts so
said()
{
	sed -n "s/^$1 //p" "$work/out"
}

read -r long edges state level at_the_pins reported < <(said first)
equal "a pause of 100 us lights one slot for too long, and the scan goes on" "$long $edges $state" "1 0 scanning"
within "longest_lit_us tells how long" "$reported" $((at_the_pins / 1000)) $((at_the_pins / 1000 + 5))
equal "actual_brightness falls to the highest level that has room for it" "$level" 16
equal "the same pause every 12 ms then lights none, and the tube never goes dark" \
	"$(said 'then')" "0 0 scanning 16 0 66880"
contains "the picture stays" "$out" "the picture is right"
equal "the owner's brightness stands beside the limit, and there is no fault" "$(said told)" "24 16."
equal "the brightness returns after a healthy minute, and no sooner" "$(said minute)" "16 24"
contains "the log says when it is dimmed" "$out" "log dimmed to brightness 16, since engine smi loses time"
contains "and when no longer" "$out" "log no longer dimmed"

read -r long edges state _ < <(said often)
within "pauses that come faster than a frame can change light few slots for too long" "$long" 1 4
equal "and do not stop the scan" "$edges $state" "0 scanning"
read -r long _ < <(said singly)
within "of those that are found one by one, the third is the last" "$long" 1 3
contains "doctor says that it is dimmed" "$out" "it is dimmed from 24 to"
equal "a loss at a low brightness makes room before the owner raises it" "$(said raised)" "0 0 scanning 16"

equal "longest_lit_us covers a slot that loses time across two checks" \
	"$(said split | awk '$1 > 170000 && $1 <= $2 * 1000' | wc -l)" 20

read -r long _ state _ fault < <(said nine)
equal "nine long slots a second at the lowest level stop the scan" "$state $fault" \
	"fault overrun slots keep being lit for too long"
within "at the third that the watchdog finds, which may have been dark" "$long" 0 3
read -r long edges state _ < <(said many)
equal "and so do many" "$edges $state" "1 fault"
within "as soon" "$long" 0 3
equal "the pauses between tries grow, in seconds" \
	"$(said pause | awk '{ print int($1 / 1000) }' | xargs)" "1 2 4 8 8 8"
lacks "no wrong word was lit" "$(<"$work/rules")" 'grids|anodes|word-length|power-order|latch-lit|BUG|WARNING'

# The hog holds the driver up between its look for a fault and its start of a run, for 60 ms.
# The run before is still ending, and its DMA stalls in the middle of that.
cat >"$work/guest" <<'EOF'
device=/sys/class/graphics/fb1/device dma=/sys/kernel/debug/emulator/dma

fb-client write 3 >/dev/null
usleep 30000
fb-client vsync 1 >/dev/null
usleep 2500
echo 0 >/sys/class/backlight/mn14440a/brightness
await-text $device/state idle 10 >/dev/null
hog 60 $device/state &
usleep 1500
began=$(glass now)
echo 30000 >$dma/pause_after_us
echo 8000 >$dma/pause_us
echo 24 >/sys/class/backlight/mn14440a/brightness
wait
usleep 100000
echo $((($(glass mn14440a rose LAT) - began) / 1000000)) $((($(glass mn14440a fell VDD2) - began) / 1000000)) \
	"$(cat $device/state)"
EOF
read -r latched_ms cut_ms state < <(tools/emulate --quiet -o mn14440a,vdd2_pin=21 --put "$work/guest" \
	-c "sh guest" 2>/dev/null)
within "a stall can come while the driver is about to start a run" "$cut_ms" 60 80
within "which then does not begin" "$latched_ms" 29 35
equal "and the fault is told" "$state" fault

# Every seventh read of the GPIO block takes 200 us, as if firmware had stopped the CPU.
# shellcheck disable=SC2016 # the guest expands these
read -r long fault < <(tools/emulate --quiet -o mn14440a-spi -c 'fb-client write 2 >/dev/null
	usleep 20000
	glass mn14440a mark
	echo 200000 >/sys/kernel/debug/emulator/read_delay_ns
	usleep 200000
	echo $(glass mn14440a get lit-max) $(cat /sys/class/graphics/fb1/device/last_fault)' 2>/dev/null)
equal "a CPU that keeps being stopped in a lit slot ends its scan" "$fault" "overrun slots keep being lit for too long"
within "by the tenth" "$long" 1 10
finish
