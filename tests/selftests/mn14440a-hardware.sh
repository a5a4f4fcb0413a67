#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A scan by hardware: no change of picture or setting, and no load, disturbs a slot.
# timing
# emulate: -o mn14440a
# emulate: --board pi5 -o mn14440a
# soak: --kernel 7 -o mn14440a
# soak: --kernel 6.1 -o mn14440a
# soak: --cpu-ns 4 -o mn14440a
# soak: --board pi4 -o mn14440a
# soak: --board zero --cpu-ns 2 -o mn14440a
# soak: -o mn12832l
# soak: -o mn12864k

. lib/emulated.sh
. lib/mn14440a.sh

# undisturbed NAME [RATES]: since the mark, in which there were so many changes of rate. The SMI
# starts a new run for each, and is dark for about a frame: to the model, a late slot or a start.
undisturbed()
{
	gaps=0
	[ "$engine" = pio ] || gaps=${2:-0}
	equal "$1" "$(($(tube get late_slots) + $(tube get starts))) $(tube get mixed_frames) $(cat $device/late_slots)" \
		"$gaps 0 0"
}

case $EMULATE_ARGS in *pi5*) engine=pio ;; *) engine=smi ;; esac
equal "the board's hardware is chosen, and has passed its test" \
	"$(cat $device/engine $device/self_test $device/fallback | xargs)" "$engine passed"
equal "which never lowered BK" "$(tube edges BK) $(tube pin BK)" "0 1"
equal "nothing has been lit" "$(cat $device/longest_lit_us)" 0

draw 3
shows "all the tones come out dot for dot"
equal "longest_lit_us is the lit time" "$(cat $device/longest_lit_us)" \
	$((($(tube get lit_max) + 999) / 1000))

tube mark
for level in 1 24 16 17 2 23; do
	echo $level >"$backlight"/brightness
	usleep 6100
done
shows "the picture is the same after dimming"
undisturbed "which makes no slot late or uneven"

put 0 $device/scan_rate_hz 2>/dev/null
fastest=$(dmesg | sed -n 's/.*scan_rate_hz is 0, but must be 125 to //p')
for level in 24 1; do
	echo $level >"$backlight"/brightness
	for rate in 125 "$fastest" 126; do
		echo "$rate" >$device/scan_rate_hz
		settle
		undisturbed "a change to $rate Hz at level $level disturbs no other slot" 1
		tube mark
		usleep 1000
		within "whose slots have their length" "$(tube get period_max)" \
			$((1000000000 / slots / rate - 1200)) $((1000000000 / slots / rate))
	done
done
shows "the picture is the same after that"

# Everything at once, under a CPU hog and the page allocator
until [ -e enough ]; do :; done &
until [ -e enough ]; do dd if=/dev/zero of=large bs=1M count=8 status=none && rm large; done &
fb-client animate 300 1
settle
tube mark
fb-client animate 310 40 &
for rate in 130 125 131; do
	echo $rate >$device/scan_rate_hz
	echo $((rate % 24 + 1)) >"$backlight"/brightness
	usleep 25000
done
wait $!
touch enough
wait
equal "no frame mixes two pictures" "$(tube get pictures)" 2
undisturbed "and under load no other slot is late or uneven" 3

within "FBIO_WAITFORVSYNC returns once a frame" "$(fb-client vsync 4)" 7530 7680

fb-client fill 0
settle
is_dark "a black picture stops the scan"
equal "and the clock" "$(tube edges $clock)" 0
draw 5
shows "the next picture starts it"
fb-client fill 0
finish
