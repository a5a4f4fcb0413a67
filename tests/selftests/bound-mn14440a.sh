#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# What each bound graphic tube refuses, and what its driver reports of the scan. It needs no model.
# The tube is lit for about two seconds, at the brightness and the rate that its owner has set.
# emulate: -o mn14440a-spi
# emulate: --board pi4 -o mn14440a-gpio,brightness=16
# emulate: --board pi5 -o mn14440a,format=grey8
# soak: -o mn12832l
# soak: --board pi5 -o mn12864k

. lib/bound.sh
. lib/tubes.sh

PATH=$PATH:$PWD
# A lit scan is slow to emulate.
frames=$([ "${EMULATE_ARGS-}" ] && echo 12 || echo 260)

# A preheat may take seconds.
comes_on()
{
	for _ in $(seq 150); do
		[ "$(cat "$backlight/actual_brightness")" = 0 ] || return 0
		sleep 0.1
	done
	return 1
}

save()
{
	cat "$FRAMEBUFFER" >"$scratch/picture" || exit
	undo="put $(cat "$fb/pan") $fb/pan; cat $scratch/picture >$FRAMEBUFFER"
	undo="$undo; put $(cat "$device/blanked") $fb/blank"
	for file in brightness bl_power; do
		undo="$undo; put $(cat "$backlight/$file") \"\$backlight/$file\""
	done
}

check_engine()
{
	engine=$(cat "$device/engine")
	note "engine $engine, $rate Hz, $(cat "$device/late_slots") late slots and a longest lit time of" \
		"$(cat "$device/longest_lit_us") us so far"
	[ ! "$(cat "$device/fallback")" ] || note "the CPU scans because $(cat "$device/fallback")"
	case $engine in
	smi | pio) equal "the hardware has passed its self-test" "$(cat "$device/self_test")" passed ;;
	*) equal "no hardware has failed its self-test" "$(cat "$device/self_test")" none ;;
	esac
}

check_modes()
{
	bytes=$(wc -c <"$scratch/picture")
	size="$width $height"
	rows=$(cut -d , -f 2 "$fb/virtual_size")
	equal "the file is as long as its rows" "$bytes" $(($(cat "$fb/stride") * rows))
	refused "a write past the end is refused" "No space left" \
		dd if=/dev/zero of="$FRAMEBUFFER" bs=$((bytes / 2)) count=3
	refused "a write far past the end is refused" "too large" \
		dd if=/dev/zero of="$FRAMEBUFFER" bs="$bytes" seek=9 count=1 conv=notrunc
	while IFS=: read -r asked offered; do
		# shellcheck disable=SC2086 # its numbers
		equal "a mode of $asked is rounded" "$(fb-client try $asked)" "$offered"
	done <<-END
	96 16 16:$size $size 16
	640 480 24:$size $size 32
	$size 15:$size $size 16
	$size 4:$size $size 8
	320 240 16 480:$size $width $((2 * height)) 16
	320 240 32 720:$size $width $((2 * height)) 32
	END
	refused "more than 32 bits a pixel are refused" "Invalid argument" fb-client mode 48
	refused "more rows than fit the memory are refused" "Invalid argument" fb-client mode 32 $((2 * height + 1))
	refused "a quarter turn is refused" "Invalid argument" fb-client mode 16 "$height" 1
	refused "panning past the last row is refused" "Invalid argument" fb-client pan $((rows - height + 1))
}

check_settings()
{
	max=$(cat "$backlight/max_brightness")
	equal "there are 24 levels" "$max" 24
	refused "a level above the greatest is refused" "Invalid argument" put $((max + 1)) "$backlight/brightness"
	refused "dither takes only a truth value" "Invalid argument" put 7 "$device/dither"

	mark_log
	for bad in 0 122 500 4294967295; do
		refused "$bad Hz is refused" "out of range" put $bad "$device/scan_rate_hz"
	done
	refused "a rate must be a number" "Invalid argument" put fast "$device/scan_rate_hz"
	equal "the rate stays as it was" "$(cat "$device/scan_rate_hz")" "$rate"
	range=$(new_log | sed -n 's/.*scan_rate_hz is 500, but must be \(.*\) to /\1 /p' | tail -n 1)
	within "the log gives the range, which holds that rate" "$rate" "${range% *}" "${range#* }"
}

check_scan()
{
	put 0,0 "$fb/pan"
	put 0 "$backlight/bl_power"
	put 0 "$fb/blank"
	[ "$(cat "$backlight/brightness")" != 0 ] || put 1 "$backlight/brightness"
	check "the tube comes on" comes_on

	mark_log
	late=$(cat "$device/late_slots")
	fb-client write 3 >/dev/null
	frame_us=$(fb-client vsync "$frames")
	fb-client fill 0
	late=$(($(cat "$device/late_slots") - late))
	longest_us=$(cat "$device/longest_lit_us")
	note "a frame took $frame_us us, $late of $((slots * frames)) slots were late, and the longest lit time is $longest_us us"

	case $engine in
	smi | pio)
		within "the scan keeps its rate" "$frame_us" $((990000 / rate)) $((1010000 / rate))
		equal "no slot is late" "$late" 0
		;;
	*)
		within "the scan keeps 125 Hz" "$frame_us" $((990000 / rate)) 8080
		within "under 1 % of the slots are late" "$late" 0 $((slots * frames / 100))
		;;
	esac
	within "no slot has been lit for longer than the datasheet allows" "$longest_us" 25 $((slot_max / 1000))
	lacks "the scan has not been stopped" "$(new_log)" 'mn14440a.*stopped'

	put 1 "$fb/blank"
	equal "blanking switches the tube off" "$(cat "$device/blanked") $(cat "$backlight/actual_brightness")" "1 0"
	put 0 "$fb/blank"
	check "and it comes back" comes_on
}

[ "$(framebuffers)" ] || skip_all "no graphic tube is bound"
for fb in $(framebuffers); do
	export FRAMEBUFFER="/dev/${fb##*/}"
	device=$fb/device
	describe_tube "$(cat "$fb/name")"
	set -- "$device"/backlight/*
	backlight=$1
	rate=$(cat "$device/scan_rate_hz")

	note "$FRAMEBUFFER"
	save
	check "a picture can be written" fb-client fill 0
	check_engine
	check_modes
	check_settings
	check_scan
	put_back
done
finish
