#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel show on a preview: formats, scaling, colour, animation and limits. Other
# programs write the files. Grey 188 is half of white's light.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh
use mn14440a
exec 2>/dev/null

# The greys along a row, as COUNTxVALUE.
row()
{
	od -An -v -tu1 -w1 -j $(($1 * 144)) -N 144 <(fb) | uniq -c | awk '{ print $1 "x" $2 }' | xargs
}

# shows TITLE OPTIONS NETPBM_TEXT DEPTH_AND_TYPE MIDDLE_ROW
shows()
{
	# shellcheck disable=SC2086 # several options
	pnmtopng $2 >p.png <<<"$3"
	glowpanel show --luminance p.png
	equal "$1" "$(od -An -tu1 -j 24 -N 2 p.png | xargs): $(row 20)" "$4: $5"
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

pgmnoise -randomseed=1 144 40 >noise.pgm
for writer in pnmtopng "pnmtopng -interlace" ppmtobmp "ppmtobmp -bpp 24" pamtogif "pamtogif -interlace"; do
	$writer noise.pgm | glowpanel show -
	check "$writer: a picture of the right size is unchanged" cmp <(fb) <(tail -c 5760 noise.pgm)
done

# Scaling
pbmmake -gray 576 160 | pnmtopng | glowpanel show -
equal "scaling down keeps the light of fine detail" "$(row 0) $(row 39)" "144x188 144x188"
pbmmake -white 1000 1 | pnmtopng | glowpanel show -
equal "a thin picture keeps one row" "$(box)" 144x1+0+19
pbmmake -gray 128 32 | pnmtopng | glowpanel show -
equal "art for an OLED is centred, dot for dot" "$(box) $(dots | grep -o '[0-9]*' | sort -un | xargs)" \
	"128x32+8+4 0 255"
pbmmake -white 30 12 | pnmtopng >small.png
while read -r how expected; do
	glowpanel show --scale "$how" small.png
	equal "--scale $how" "$(box)" "$expected"
done <<END
whole 90x36+27+2
fit 100x40+22+0
fill 144x40+0+0
stretch 144x40+0+0
none 30x12+57+14
END
pbmmake -white 10 10 | pnmpad -black -left 200 -right 200 -top 50 -bottom 50 | pnmtopng | glowpanel show -s none -
equal "--scale none keeps the middle of a large picture" "$(box)" 10x10+67+15
pbmmake -white 2 1 | pnmpad -black -left 2 -right 2 -top 4 -bottom 4 | pnmtopng | glowpanel show -s fill -
equal "--scale fill crops, and keeps the shape" "$(box)" 48x24+48+8

# Orientation. Upright, the photo is 96 x 32 with a white block at its top left.
pbmmake -white 32 16 | pnmpad -black -right 64 -bottom 16 | pamdepth 255 >photo.pgm
exif()
{
	printf 'MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0%b\0\0\0\0\0\0' "\\0$(printf %o "$1")"
}

# chunk TYPE <DATA: a PNG chunk. gzip ends with the same CRC, lowest byte first.
chunk()
{
	local size crc

	cat <(printf %s "$1") - >chunk.data
	size=$(printf %08x $(($(stat -c %s chunk.data) - 4)))
	crc=$(gzip <chunk.data | tail -c 8 | od -An -tx4 -N 4 --endian=little | xargs)
	basenc -d --base16 <<<"${size^^}"
	cat chunk.data
	basenc -d --base16 <<<"${crc^^}"
}

orientation=0
for stored in -null -lr -r180 -tb -xy -r90 -xform=transpose,leftright,topbottom -r270; do
	exif $((++orientation)) >exif.data
	pamflip $stored photo.pgm >stored.pgm
	pnmtojpeg -exif=<(printf '\0\42Exif\0\0' && cat exif.data) stored.pgm | glowpanel show -
	seen=$(box)
	pnmtopng stored.pgm >p.png
	{ head -c 33 p.png && chunk eXIf <exif.data && tail -c +34 p.png; } | glowpanel show -
	equal "orientation $orientation, as JPEG and PNG" "$seen $(box)" "32x16+24+4 32x16+24+4"
done

# Colour
pbmtext -builtin fixed "Blue, red" | pamcut -width 72 -height 20 | pnmenlarge 2 >words.pbm
pnminvert words.pbm | pamdepth 255 | tail -c 5760 >lit
pamdepth 255 words.pbm | tail -c 5760 >dark
while read -r ink paper letters; do
	pgmtoppm "rgb:$ink-rgb:$paper" words.pbm | pnmtopng | glowpanel show -
	check "lettering in $ink on $paper is $letters" cmp <(fb) "$letters"
done <<END
00/00/ff 00/00/00 lit
ff/00/00 00/00/00 lit
00/00/80 00/00/00 lit
ff/00/00 00/00/ff lit
00/00/ff ff/ff/ff dark
ff/ff/00 ff/ff/ff dark
00/00/00 cc/00/00 dark
END
pnmtopng <<<"P3 8 1 255 255 0 0 0 0 255 255 255 255 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0" | glowpanel show -
equal "red, blue and white together are all lit" "$(row 20)" "54x255 90x0"
pnmtopng <<<"P2 4 1 255 100 0 0 0" | glowpanel show -
equal "grey lettering stays grey" "$(row 20)" "36x100 108x0"
pnmtopng <<<"$colour" | glowpanel show -
equal "without a background, colour goes by luminance" "$(row 20)" "12x0 40x127 40x220 40x76 12x0"
contains "a black picture suggests --invert" "$(pbmmake -black 9 9 | pnmtopng | glowpanel show - 2>&1)" \
	"with --invert"
pnmtopng <<<"P1 3 1 1 0 1" | glowpanel show --invert -
equal "which lights the picture, not its margins" "$(row 20)" "12x0 40x255 40x0 40x255 12x0"

# tones OPTION...: those of a flat, dark photograph
tones()
{
	: >history
	pgmramp -diagonal 144 40 | pamfunc -multiplier 0.3 | pamfunc -adder 60 | pnmtojpeg | glowpanel show "$@" -
	picture 0 | grep -o . | LC_ALL=C sort -u | tr -d '\n'
}

equal "a flat photograph gets all eight tones" "$(tones)" "#.123456"
equal "unless it is to keep its contrast" "$(tones --keep-contrast) $(tones --luminance)" ".123 .123"

# Animation
for left in 0 50 100; do
	pbmmake -white 10 40 | pnmpad -black -left $left -right $((134 - left)) | pamtogif >$left.gif
done

# played OPTION...: where the bar was in each picture that was drawn.
played()
{
	: >history
	glowpanel show "$@"
	for ((i = 0; i < $(pictures); i++)); do
		picture $i | box_of | cut -d + -f 2
	done | xargs
}

gifsicle -O2 --delay 2 0.gif 50.gif 100.gif >once.gif
gifsicle --loopcount=forever once.gif >forever.gif
equal "a GIF without a loop plays once" "$(played once.gif)" "0 50 100"
equal "one that loops once more plays twice" "$(played <(gifsicle --loopcount=1 once.gif))" "0 50 100 0 50 100"
equal "--once ends an endless one" "$(played --once forever.gif)" "0 50 100"
glowpanel show 50.gif
contains "which otherwise goes round" "$(played --for 0.5 forever.gif)" "0 50 100 0 50 100 0"
equal "and --for puts the old picture back" "$(box)" 10x40+50+0

# Limits
peak_mb()
{
	env time -f %M -o peak glowpanel show "$1" && echo $((($(<peak) * 1024 + 999999) / 1000000))
}

pamgradient red green blue white 40 30 | pamtopnm | pnmenlarge 100 >large.ppm
pnmtojpeg large.ppm >large.jpg
pnmtopng -force -nofilter -compression 1 -interlace large.ppm >large.png
within "a 4000 x 3000 photo takes under 32 MB" "$(peak_mb large.jpg)" 1 31
equal "and fills the height" "$(box)" 53x40+45+0
within "so does a PNG, even interlaced" "$(peak_mb large.png)" 1 31
pnmtopng -ztxt <(printf 'Comment ' && head -c 7000000 /dev/zero | tr '\0' a) <<<"P1 1 1 0" >text.png
size=$(($(od -An -tu4 --endian=big -j 33 -N 4 text.png) + 12))
equal "netpbm writes a compressed text chunk" "$(tail -c +38 text.png | head -c 4)" zTXt
{
	head -c 33 text.png
	for _ in {1..49}; do tail -c +34 text.png | head -c $size; done
	tail -c +34 text.png
} >texts.png
within "and so does a dot with 50 of them" "$(peak_mb texts.png)" 1 31

glowpanel show small.png
for writer in pnmtopng:png pnmtojpeg:jpg ppmtobmp:bmp pamtogif:gif; do
	${writer%:*} noise.pgm >"noise.${writer#*:}"
	head -c 2000 "noise.${writer#*:}" >"cut.${writer#*:}"
	refused "a ${writer#*:} file that is cut short" "cut short" glowpanel show "cut.${writer#*:}"
done
for writer in pnmtojpeg:2 "pnmtojpeg -progressive:2" "pnmtojpeg -restart=1:2" pamtogif:1; do
	${writer%:*} noise.pgm >whole
	glowpanel show whole
	expected=$(fb | md5sum)
	glowpanel clear
	head -c "-${writer#*:}" whole | glowpanel show -
	equal "${writer%:*}: a file that lacks only its end marker" "$(fb | md5sum)" "$expected"
	refused "but not one that lacks some pixels too" "cut short" glowpanel show - < <(head -c -6 whole)
done
equal "an animation with no trailer" "$(played <(head -c -1 once.gif))" "0 50 100"

# words NUMBER...: each as four bytes, lowest first
words()
{
	for number; do
		printf '%b' "$(printf '\\x%02x' $((number & 255)) $((number >> 8 & 255)) $((number >> 16 & 255)) \
			$((number >> 24 & 255)))"
	done
}

# White, black, black and green, after a table of two colours
for form in "40 16 0xf800 0x7e0 0x1f 0xffff 0x7e00000" "108 16 0xf800 0x7e0 0x1f 0xffff 0x7e00000" \
	"40 32 0xff0000 0xff00 0xff 0xffffff 0 0 0xff00"; do
	read -ra form <<<"$form"
	start=$((14 + (form[0] > 52 ? form[0] : 52) + 8))
	{
		printf BM
		words $((start + form[1] / 2)) 0 $start "${form[0]}" 4 1 $((1 | form[1] << 16)) 3 0 0 0 2 0 \
			"${form[@]:2:3}"
		head -c $((form[0] > 52 ? form[0] - 52 : 0)) /dev/zero
		words 0x123456 0x654321 "${form[@]:5}"
	} | glowpanel show --luminance -
	equal "a BMP of ${form[1]} bits with bit fields, a colour table and a header of ${form[0]}" \
		"$(row 20)" "36x255 72x0 36x220"
done

pbmmake -white 7000 7000 | pamtogif >vast.gif
for kib in 128000 256000; do
	output=$(ulimit -v $kib && glowpanel show vast.gif 2>&1)
	equal "a vast GIF in $kib KiB gives status 2, and says why" "$? $(grep -c memory <<<"$output")" "2 1"
done

glowpanel show small.png
{ head -c 100 noise.png && printf x && tail -c +102 noise.png; } >damaged.png
: >empty.png
truncate -s 129000000 long.png
refused "no such file" "cannot open none.png: No such file" glowpanel show none.png
refused "a directory" "Is a directory" glowpanel show .
refused "an empty file" "empty.png is empty" glowpanel show empty.png
refused "another format" "not a PNG, JPEG, BMP or GIF" glowpanel show noise.pgm
refused "a damaged file" "damaged.png is not a usable PNG file: IDAT" glowpanel show damaged.png
refused "a file that is too long" "limit of 128 MB" glowpanel show long.png

# patched FILE OFFSET BYTES: the file, with a header that claims 30000 x 30000 pixels.
patched()
{
	cp "$1" huge
	printf '%b' "$3" | dd of=huge bs=1 seek="$2" conv=notrunc status=none
	refused "a huge ${1#*.} file" "30000 x 30000 pixels" glowpanel show huge
}

patched noise.gif 6 '0u0u'
patched noise.bmp 18 '0u\0\00000u\0\0'
patched noise.jpg $(($(LC_ALL=C grep -obUaP '\xff\xc0' noise.jpg | head -n 1 | cut -d : -f 1) + 5)) 'u0u0'
{ head -c 8 noise.png && printf '\0\0u0\0\0u0\10\0\0\0\0' | chunk IHDR && tail -c +34 noise.png; } >huge
refused "a huge png file" "30000 x 30000 pixels" glowpanel show huge
gifsicle --logical-screen 7000x7000 once.gif once.gif >huge
refused "a film of too many pixels" "256 million pixels in all" glowpanel show huge
# shellcheck disable=SC2046 # one file to a word
gifsicle $(yes once.gif | head -n 334) >huge
refused "or of too many frames" "limit of 1000 frames" glowpanel show huge
equal "none of them touched the picture" "$(box)" 90x36+27+2
finish
