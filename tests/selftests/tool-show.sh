# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --kernel 6.12 --package netpbm --package fbset -o mn14440a-spi,format=grey8,brightness=0 -o mm5450-gpio
#
# glowpanel show, with PNG files written by netpbm. Grey 188 is half of white's light.

. ./ktap.sh

fb=/sys/class/graphics/fb1
brightness=/sys/class/backlight/mn14440a/brightness

# png OPTIONS NETPBM_TEXT: writes p.png, and prints its bit depth and colour type.
png()
{
	# shellcheck disable=SC2086 # several options
	echo "$2" | pnmtopng -quiet $1 >p.png
	od -An -tu1 -j 24 -N 2 p.png | xargs
}

# The greys along a row of the framebuffer, as COUNTxVALUE.
row()
{
	od -An -v -tu1 -w1 -j $(($1 * 144)) -N 144 /dev/fb1 | uniq -c | awk '{ print $1 "x" $2 }' | xargs
}

# shows TITLE OPTIONS NETPBM_TEXT DEPTH_AND_TYPE MIDDLE_ROW
shows()
{
	kind=$(png "$2" "$3")
	glowpanel show p.png 2>/dev/null
	equal "$1" "$kind: $(row 20)" "$4: $5"
}

grey="P2 3 1 255 255 100 0"
colour="P3 3 1 255 255 0 0 0 255 0 0 0 255"
echo "P2 3 1 255 255 128 0" >alpha.pgm
echo "P2 3 1 65535 65535 32769 0" >alpha16.pgm

shows "grey, 1 bit" "" "P1 3 1 0 1 0" "1 0" "12x0 40x255 40x0 40x255 12x0"
shows "grey, 2 bits" -force "P2 3 1 3 3 2 1" "2 0" "12x0 40x255 40x170 40x85 12x0"
shows "grey, 4 bits" -force "P2 3 1 15 15 2 1" "4 0" "12x0 40x255 40x34 40x17 12x0"
shows "grey, 8 bits" -force "$grey" "8 0" "12x0 40x255 40x100 52x0"
shows "grey, 16 bits" -force "P2 3 1 65535 65535 25701 0" "16 0" "12x0 40x255 40x100 52x0"
shows "interlaced" "-force -interlace" "$grey" "8 0" "12x0 40x255 40x100 52x0"
shows "colour, by luminance" -force "$colour" "8 2" "12x0 40x127 40x220 40x76 12x0"
shows "colour, 16 bits" -force "P3 1 1 65535 1 65535 0" "16 2" "52x0 40x220 52x0"
shows "a palette" "" "$colour" "2 3" "12x0 40x127 40x220 40x76 12x0"
shows "a palette with a transparent entry" -transparent=rgb:00/ff/00 "$colour" "2 3" \
	"12x0 40x127 40x0 40x76 12x0"
shows "grey with alpha" "-force -alpha=alpha.pgm" "P2 3 1 255 255 255 255" "8 4" "12x0 40x255 40x188 52x0"
shows "colour with alpha" "-force -alpha=alpha.pgm" "$colour" "8 6" "12x0 40x127 40x162 52x0"
shows "the same in 16 bits" "-force -alpha=alpha16.pgm" "P3 3 1 65535 65535 0 1 0 65535 0 0 0 65535" \
	"16 6" "12x0 40x127 40x162 52x0"
shows "a file in linear light" "-force -gamma=1" "P2 1 1 255 128" "8 0" "52x0 40x186 52x0"

pbmmake -gray 576 160 | pnmtopng | glowpanel show - 2>/dev/null
equal "scaling down keeps the light of fine detail" "$(row 0) $(row 39)" "144x188 144x188"
pbmmake -white 1000 1 | pnmtopng | glowpanel show - 2>/dev/null
equal "a thin picture keeps one row" "$(row 18) $(row 19) $(row 20)" "144x0 144x255 144x0"
pgmnoise -randomseed=1 144 40 >noise.pgm
pnmtopng noise.pgm >noise.png
contains "brightness 0 is pointed out" "$(glowpanel show noise.png 2>&1)" "brightness is 0"
equal "a picture of the right size is unchanged" "$(md5sum </dev/fb1)" "$(tail -c 5760 noise.pgm | md5sum)"

before=$(md5sum </dev/fb1)
head -c 3000 noise.png >cut.png
{ head -c 100 noise.png && printf x && tail -c +102 noise.png; } >damaged.png
printf '\377\330\377\340' >photo.png
: >empty.png
# A header for 60000 x 60000 pixels, and the start of its data.
printf '\211PNG\r\n\032\n\0\0\0\rIHDR\0\0\352\140\0\0\352\140\10\0\0\0\0\245\271\052\236\0\0\0\1IDAT' >huge.png
refused "no such file" "cannot open none.png: No such file" glowpanel show none.png
refused "a directory" "Is a directory" glowpanel show /tmp
refused "an empty file" "empty.png is empty" glowpanel show empty.png
refused "a JPEG" "it may be a JPEG" glowpanel show photo.png
refused "a file cut short" "cut short" glowpanel show cut.png
refused "a damaged file" "damaged.png is not a usable PNG file: IDAT" glowpanel show damaged.png
refused "a huge one" "60000 x 60000 pixels" glowpanel show huge.png
refused "a text display" "mm5450 shows text" glowpanel show -d mm5450 noise.png
equal "none of them touched the picture" "$(md5sum </dev/fb1)" "$before"

contains "a black picture suggests --invert" "$(pbmmake -black 9 9 | pnmtopng | glowpanel show - 2>&1)" \
	"with --invert"
png "" "P1 3 1 1 0 1" >/dev/null
glowpanel show --invert p.png 2>/dev/null
equal "which lights the picture, not its margins" "$(row 20)" "12x0 40x255 40x0 40x255 12x0"

pgmtopbm -quiet -threshold noise.pgm >dots.pbm
pnmtopng dots.pbm >dots.png
expected=$(pnmtoplainpnm dots.pbm | tail -n +3 | tr -cd 01 | tr 01 70 | md5sum)

# The tube is lit only to be looked at, since a scan is slow to emulate.
look()
{
	echo 24 >$brightness
	usleep 30000
	glass mn14440a "$@" >seen
	echo 0 >$brightness
}

on_glass()
{
	glowpanel show dots.png 2>/dev/null
	look dots
	tr -d '\n' <seen | md5sum
}

for depth in 1 16 32 8; do
	fbset -fb /dev/fb1 -depth $depth
	equal "dot for dot on the glass, at $depth bits" "$(cat $fb/bits_per_pixel) $(on_glass)" "$depth $expected"
done
fbset -fb /dev/fb1 -depth 16 -vyres 80
echo 0,40 >$fb/pan
echo 1 >$fb/blank
equal "on the second page, and after blanking" "$(on_glass)" "$expected"
fbset -fb /dev/fb1 -depth 1
pbmmake -gray 576 160 | pnmtopng | glowpanel show - 2>/dev/null
look get dots_lit
equal "at 1 bit grey is dithered" "$(cat seen)" 2880
finish
