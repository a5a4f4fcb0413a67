#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Programs that we did not write: Debian's fbset, con2fbmap and ffmpeg, and the kernel's console.
# emulate: --package fbset --package ffmpeg -o mn14440a

. lib/emulated.sh
. lib/mn14440a.sh

# By path, since busybox has one too
fbset()
{
	/bin/fbset -fb /dev/fb1 "$@"
}

contains "fbset reads the mode" "$(fbset)" "geometry 144 40 144 40 16"
check "fbset may ask for a monitor's mode" fbset -g 640 480 640 480 24
contains "and gets the nearest" "$(fbset)" "geometry 144 40 144 40 32"
for depth in 1 8 32 16; do
	fbset -depth $depth
	draw $((2 * depth))
	shows "fbset -depth $depth"
done
fbset -vyres 80
contains "fbset makes a second page" "$(fbset)" "geometry 144 40 144 80 16"
fb-client pan 40
check "and gives it up while it is on show" fbset -vyres 40

# A white box of 20 x 10 dots at column 30, row 5
awk 'BEGIN {
	for (y = 0; y < 40; y++) {
		for (x = 0; x < 144; x++)
			printf "%d", (x >= 30 && x < 50 && y >= 5 && y < 15) * 7
		print ""
	}
}' >box
fb-client fill 0
check "ffmpeg makes a clip of a box that moves" ffmpeg -v error -filter_complex \
	"color=black:144x40:r=25:d=0.24[a]; color=white:20x10:r=25[b];
	 [a][b]overlay=x='round(t*25)*6':y=5:shortest=1:format=rgb" -c:v ffv1 clip.mkv
tube mark
check "and plays it" ffmpeg -v error -re -i clip.mkv -vf scale=144:40 \
	-pix_fmt rgb565le -f fbdev /dev/fb1
shows "its last picture is on the display" box
within "and the others were" "$(tube get pictures)" 5 7

for depth in 16 1 8 32; do
	fb-client fill 0
	fbset -depth $depth
	con2fbmap 1 1
	printf '\033[2J\033[HHello' >/dev/tty1
	usleep 20000
	settle
	tube dots >console-$depth
	[ $depth != 16 ] || {
		equal "the console takes the tube's size" "$(stty -F /dev/tty1 size)" "6 36"
		within "and shows its text" "$(head -n 6 console-16 | cut -c 1-20 | tr -cd 7 | wc -c)" 30 60
		equal "and nothing else" "$({ tail -n +7 console-16 && cut -c 21- console-16; } | tr -cd 0 | wc -c)" \
			$((34 * 144 + 40 * 124))
	}
	[ $depth = 16 ] || check "the console looks the same at depth $depth" cmp console-16 console-$depth
	con2fbmap 1 0
done

con2fbmap 1 1
printf '\033[2J\033[H\n\n\n\n\nHello\n\n\n\n\n' >/dev/tty1
usleep 20000
shows "the console scrolls" console-16
echo $instance >$driver/unbind
is_dark "unbinding under the console leaves the tube dark"
finish
