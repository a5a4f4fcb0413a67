#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The framebuffer, as seen on the display.
# emulate: -o mn14440a-spi
# emulate: -o mn14440a-gpio
# emulate: -o mn14440a
# soak: --board pi5 -o mn14440a
# soak: --kernel 7 -o mn14440a-spi
# soak: --kernel 7 -o mn14440a
# soak: --kernel 6.1 -o mn14440a-spi
# soak: --kernel 6.1 -o mn14440a

. lib/emulated.sh
. lib/mn14440a.sh

fb=/sys/class/graphics/fb1

# lit_by NAME COLOUR LEAST MOST: how many dots a plain colour lights
lit_by()
{
	fb-client fill "$2"
	settle
	within "$1" "$(tube get dots_lit)" "$3" "$4"
}

# tone_of NAME COLOUR TONES
tone_of()
{
	fb-client fill "$2"
	settle
	equal "$1" "$(tube dots | head -n 8 | cut -c 1-8 | fold -w 1 | sort -u | tr -d '\n')" "$3"
}

equal "it starts as 144 x 40 in RGB565" \
	"$(cat $fb/name $fb/virtual_size $fb/bits_per_pixel $fb/stride | xargs)" "mn14440a 144,40 16 288"
equal "the file is one picture long" "$(wc -c </dev/fb1)" 11520
is_dark "the scan does not run until there is a picture"

within "FBIO_WAITFORVSYNC keeps its pace while the scan rests" "$(fb-client vsync 3)" 7600 8100

seed=2
for depth in 32 8 1 16; do
	fb-client mode $depth
	seed=$((seed + 2))
	draw $seed
	shows "black and white come out dot for dot at depth $depth"
	if [ $wiring = gpio ] && [ $depth != 1 ]; then
		draw $((seed + 1))
		shows "all eight tones come out dot for dot at depth $depth"
	fi
done

refused "an impossible mode is refused while lit" "Invalid argument" fb-client mode 64
shows "and the picture stays"

# Hardware is handed a frame while it still plays the one before.
queued=0
[ $overlay != mn14440a ] || queued=1
fb-client map 20 0 $queued >drawn
check "a mapping reaches the display by itself" cmp drawn seen
fb-client map 22 1 $queued >drawn
check "and sooner with fsync" cmp drawn seen

echo 2 >$fb/rotate
turned drawn >expected
shows "rotation turns the picture by 180 degrees" expected

fb-client mode 16 80
draw 24
mv drawn front
draw 26 1
shows "drawing on the second page leaves the first on show" front
fb-client pan 40
shows "panning flips to the second page"
fb-client pan 20
{ tail -n 20 front && head -n 20 drawn; } >expected
shows "panning goes by rows" expected

rate=$(cat $device/scan_rate_hz)
within "FBIO_WAITFORVSYNC returns once a frame" "$(fb-client vsync 4)" \
	$((1000000 / rate - 100)) $((1000000 / rate + 100))

fb-client mode 16
fb-client animate 300 1
settle
tube mark
fb-client animate 310 30
equal "the picture changes only between frames" "$(tube get pictures)" 2

fb-client mode 32
if [ $wiring = spi ]; then
	equal "dithering is on" "$(cat $device/dither)" 1
	lit_by "a grey of half the light lights half the dots" 0xbcbcbc 2880 2880
	tube mark
	usleep 30000
	equal "the dither stands still" "$(tube get changes pictures)" "0 1"
	lit_by "mid grey lights 22 % of them" 0x808080 1170 1350
	echo 0 >$device/dither
	settle
	equal "without dithering it lights all, at once" "$(tube get dots_lit)" 5760
	fb-client fill 0x707070
	settle
	is_dark "and a darker grey none"
else
	equal "dithering is off" "$(cat $device/dither)" 0
	tone_of "mid grey, at 22 % of the light, takes tone 3" 0x808080 3
	tone_of "green, at 72 %, takes tone 6" 0x00ff00 6
	echo 1 >$device/dither
	tone_of "dithering mixes the two nearest tones" 0xd0d0d0 56
fi

fb-client fill 0
settle
is_dark "a black picture stops the scan"
draw 30
shows "and the next picture starts it"
fb-client fill 0
finish
