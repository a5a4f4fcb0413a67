#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Brightness, rate and tones, measured at the pins.
# timing
# soak: -o mn14440a-spi
# emulate: -o mn14440a-gpio
# soak: --board pi4 -o mn14440a-gpio
# soak: --kernel 7 -o mn14440a-spi
# soak: --kernel 6.1 -o mn14440a-spi

. lib/emulated.sh
. lib/mn14440a.sh

# measure KEY...: over some slots of the frame after this one
measure()
{
	usleep 8200
	tube mark
	usleep 1500
	tube get "$@"
}

tones_within_2_points()
{
	echo "$@" | awk '{
		split("111 167 250 333 500 750", wanted)
		for (i = 1; i <= 6; i++)
			if ($i < wanted[i] - 20 || $i > wanted[i] + 20)
				exit 1
	}'
}

# On GPIO the least step is 500 ns. A write that is held up takes up to 200 ns off a lit time, and
# rounding to the counter's ticks 104 ns. That error does not add up over two levels.
# On SPI a step is 440 ns at the greatest rate, and the shift takes 117 us of each slot.
least_rise=195 figure=lit_min dark_min=10000 dark_max=20000
[ $wiring = gpio ] || least_rise=300 figure=lit_mean dark_min=115000 dark_max=120000

sweep()
{
	rate=$1 before=0 last=0 rises=0 tones=''

	check "$rate Hz is accepted" put "$rate" $device/scan_rate_hz
	for level in $(seq "$max"); do
		echo "$level" >$backlight/brightness
		# shellcheck disable=SC2046 # one figure to a word
		set -- $(measure $figure tone1 tone2 tone3 tone4 tone5 tone6)
		[ "$level" != 1 ] || within "the least lit time is just over 25 us" "$1" 25000 27000
		[ "$1" -le $((last + least_rise)) ] || [ "$1" -le $((before + 600)) ] || rises=$((rises + 1))
		before=$last last=$1
		shift
		[ $wiring = spi ] || tones="$tones$*;"
	done
	equal "the lit time rises with each level at $rate Hz" $rises "$max"
	within "the greatest lit time fills what the wiring leaves of the slot" "$last" \
		$((1000000000 / 48 / rate - dark_max)) $((1000000000 / 48 / rate - dark_min))

	echo $((max / 2)) >$backlight/brightness
	settle
	tube mark
	within "the frame rate is $rate Hz" "$(fb-client vsync 4)" \
		$((1000000 / rate - 40)) $((1000000 / rate + 40))

	[ $wiring = gpio ] || return 0
	echo 0 >$backlight/brightness
	equal "each tone is within 2 points of the datasheet at every level" \
		"$(echo "$tones" | tr ';' '\n' | while read -r line; do
			[ ! "$line" ] || { tones_within_2_points "$line" && echo good; } || echo "$line"
		done | uniq -c | xargs)" "$max good"
}

max=$(cat $backlight/max_brightness)
default=$(cat $device/scan_rate_hz)
put 500 $device/scan_rate_hz 2>/dev/null
range=$(dmesg | sed -n 's/.*scan_rate_hz is 500, but must be \(.*\) to /\1 /p')
slowest=${range% *} fastest=${range#* }
refused "a rate above the log's range is refused" "out of range" put $((fastest + 1)) $device/scan_rate_hz

# Every dot lit makes the slowest words.
fb-client fill 0xffffff
sweep "$fastest"
[ $wiring = gpio ] || sweep "$slowest"

echo "$default" >$device/scan_rate_hz
draw 2
tube mark
for level in 1 "$max" 8 9 1 "$max" 9; do
	echo "$level" >$backlight/brightness
	usleep 5000
done
shows "the picture is the same after dimming"
equal "brightness changes only between frames" "$(tube get mixed_frames)" 0
within "CLK's high time has a margin" "$(tube get clk_high_min)" 155 250
within "CLK's low time has a margin" "$(tube get clk_low_min)" 155 250

# Reading a new file again moves its pages between the kernel's lists, with interrupts off.
if [ $wiring = spi ]; then
	echo 1 >$backlight/brightness
	settle
	tube mark
	for _ in $(seq 8); do
		dd if=/dev/zero of=large bs=64k count=128 status=none
		cat large large >/dev/null
		rm large
	done
	within "batches of pages do not lengthen the least lit time" "$(tube get lit_max)" 25000 26300
fi

echo 0 >$backlight/brightness
settle
is_dark "brightness 0 stops the scan"
echo 4 >$backlight/brightness
shows "and another brings the picture back"
tube mark
refused "a bad rate is refused while lit too" "out of range" put 1 $device/scan_rate_hz
shows "and the picture stays"

# The console on HDMI draws each of these with interrupts off, for longer than a slot.
tube expect late-slots
tube mark
for line in $(seq 40); do
	echo "a kernel message, number $line" >/dev/kmsg
	usleep $((line * 7))
done
within "kernel messages do not keep a slot lit" "$(tube get lit_max)" 25000 29500
shows "and the scan goes on"
tube expect none
fb-client fill 0
finish
