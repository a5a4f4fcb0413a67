# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o mn14440a -o 13st84gink-gpio -o mm5450-gpio
#
# The player, live screens and the small commands, at the pins. tests/host/tool-*.sh judge the rest.

. lib/emulated.sh
. lib/text.sh

export MPD_HOST=/run/mpd
player-standin $MPD_HOST play "Clair de Lune, from the album Snowflakes Are Dancing" >/dev/null 2>&1 &

display=13st84gink
glowpanel icon -d $display usb repeat
glowpanel player -d $display &
usleep 200000
shows "the player has the title" "Clair de Lun"
answers "and the icons have the state" "circle play ring1 ring2 usb mp3 repeat" icons
kill $!
usleep 100000
answers "those that it lit go with it" "usb repeat" icons
glowpanel icon -d $display usb repeat off
glowpanel bar -d $display 60 Volume
glowpanel brightness -d $display 50
settle
equal "a bar's dots" "$(ask dots | tail -n 1 | cut -c 43- | tr -cd '#' | wc -c) $(ask icons)" "15 "
answers "half as bright, to the eye" 47 get dimming

display=mm5450
glowpanel player -d $display &
usleep 200000
shows "the track" "  4"
sleep 4
shows "and then the time" 1.05
kill $!

# steady TITLE: each step of the scroll is at the pins, over more than a second
steady()
{
	glass mn14440a mark
	usleep 1300000
	# shellcheck disable=SC2046 # two numbers
	set -- "$1" $(glass mn14440a get frames changes)
	within "$1" "$3" $(($2 / 2 - 1)) $(($2 / 2 + 3))
}

glowpanel brightness -d mn14440a 0
glowpanel player -d mn14440a 2>/dev/null &
usleep 1200000
glowpanel brightness -d mn14440a 100
usleep 50000
steady "the title drops no step as the time ticks"
kill $!
glowpanel brightness -d mn14440a 0
for n in $(seq 30); do
	printf 'A first line that is far too long for the glass, %s\nSecond %s\n\n' "$n" "$n"
	usleep 500000
done 2>/dev/null | glowpanel text -d mn14440a --screens 2>/dev/null &
usleep 1200000
glowpanel brightness -d mn14440a 100
usleep 50000
steady "nor does a screen's line as both change"
kill $!
killall player-standin
finish
