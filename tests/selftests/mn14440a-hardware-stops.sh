#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The ways in which a scan by hardware stops and the machine lives on, at moments all through a
# slot. None may break a rule.
# timing
# emulate: -o mn14440a,vdd2_pin=21
# emulate: --board pi5 -o mn14440a,vdd2_pin=21
# soak: --board pi5 -o mn14440a-gpio,vdd2_pin=21,brightness=1
# soak: --board pi4 -o mn14440a,vdd2_pin=21,brightness=16
# soak: --board zero -o mn14440a,vdd2_pin=21,brightness=1
# soak: -o mn12864k,vdd2_pin=21
# soak: --board pi5 -o mn12832l,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh

moment=/sys/module/moment/parameters
knobs=/sys/kernel/debug/emulator/smi
# On the SMI at 130 Hz: the ring in ticks, and the brightest lit time
case $model in
mn12864k) ring=96148 lit=168640 ;;
*) ring=96000 lit=149440 ;;
esac

# sweep NAME STEP_US FUNCTION: the function prints nothing if all is well.
sweep()
{
	step=$2
	[ ! "$SOAK" ] || step=$((step < 3 ? step : 3))
	equal "$1" "$(for us in $(seq 0 "$step" 159); do
		{ $3 "$us" 2>&1; echo tried; } | sed "/^tried\$/!s/^/at $us us: /"
	done | uniq -c | xargs -0 | tr -s ' \n' ' ')" " $((159 / step + 1)) tried "
}

# Also moves the moment through the frame.
wait_for()
{
	usleep $((9000 + $1 * 48))
	echo "$1" >"$moment"/after_us
}

is_off()
{
	tube mark
	usleep 1000
	[ "$(tube pin BK) $(tube edges "$clock") $(tube pin VDD2)" = "1 0 0" ] || echo "not off"
}

blank()
{
	wait_for "$1"
	echo 1 >/sys/class/graphics/fb1/blank
	is_off
	usleep 10000
	echo 0 >/sys/class/graphics/fb1/blank
}

unbind()
{
	wait_for "$1"
	echo "$instance" >"$driver"/unbind
	is_off
	echo "$instance" >"$driver"/bind
	draw 3
}

suspend()
{
	wait_for "$1"
	tube mark
	echo freeze >/sys/power/state
	[ "$(tube edges VDD2)" != 0 ] || echo "the high voltage stayed on"
}

# BK is high when the panic's notifiers return. It is a fault, and blanking tries again.
notify()
{
	usleep 24000
	tube mark
	wait_for "$1"
	[ "$(tube get lit_min)" = "$(tube get lit_max)" ] || echo "the slot was cut short"
	tube mark
	usleep 300
	[ "$(tube pin BK) $(tube edges BK)" = "1 0" ] || echo "still scanning"
	[ "$(await-text "$device"/state fault 100)" = fault ] || echo "no fault"
	echo $(($1 % 3 ? 24 : 15)) >"$backlight"/brightness
	retry
}

hang()
{
	usleep 1000
	tube mark
	echo "$1" >"$moment"/after_us
	[ "$(tube get slots)" -ge $((125 * slots / 48)) ] && [ "$(tube get late_slots)" = 0 ] || echo "the scan paused"
}

modprobe moment
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
draw 3

sweep "blanking ends dark and off" 23 blank
shows "and unblanking brings the picture back"
sweep "unbinding ends dark and off" 71 unbind
shows "and binding brings it back"
sweep "suspending cuts the high voltage" 53 suspend
shows "and resuming brings it back"

echo notify >$moment/action
# Only about one halt in twenty ends RP1's DMA so soon that the PIO is still playing.
step=13
[ "$(cat $device/engine)" != pio ] || step=2
sweep "a panic's notifiers let the slot end, and light no other" $step notify
echo 24 >$backlight/brightness
shows "and the scan can begin again"

# The PIO has no count, and needs interrupts: see mn14440a-pio-data.
if [ "$(cat $device/engine)" = pio ]; then
	# The rules see a pin taken too soon, or a short cycle, only if a pulse happens to be under way.
	bk_pin=8
	[ "$overlay" = "$model" ] || bk_pin=4
	equal "of all the pins, only BK was taken before the PIO had drained" \
		"$(cat /sys/kernel/debug/emulator/pio/taken_early)" $((1 << bk_pin))
	equal "no running machine had its divider restarted" "$(cat /sys/kernel/debug/emulator/pio/cut_cycles)" 0
	fb-client fill 0
	finish
fi

echo hang >$moment/action
sweep "the scan goes on while the CPU hangs" 83 hang

# The count is brought to its last ring or two.
length=$(($(sed -n 's/^ *\([0-9a-f]*\)-.* : mn1.*$/0x\1/p' /proc/iomem) + 4))
tube mark
echo $ring >$knobs/skip
within "the SMI's count is about to run out" $(($(devmem $length) / ring)) $((0xffffffff / ring - 2)) $((0xffffffff / ring))
usleep 35000
within "another begins" $(($(devmem $length) / ring)) 0 2
equal "with no slot late" "$(tube get late_slots starts) $(cat $device/late_slots)" "0 0 0"

tube expect late-slots
tube mark
echo $ring >$knobs/skip
usleep 12000
echo 0 >$moment/after_us
equal "a count that runs out under a hung CPU ends in the dark" \
	"$(($(tube get late_slots) + $(tube get starts))) $(tube get lit_max)" "1 $lit"
equal "which is counted" "$(cat $device/late_slots)" 1
shows "and the scan goes on"
fb-client fill 0
finish
