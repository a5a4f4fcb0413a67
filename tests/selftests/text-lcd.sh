#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# /dev/lcd's codes, scrolling, what an update costs, and displays that come and go.
# emulate: -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio
# soak: --kernel 7 -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio
# soak: --kernel 6.1 -o 8md06inkm-spi -o 13st84gink-spi -o mm5450-gpio

. lib/emulated.sh
. lib/text.sh

selected()
{
	grep -lx 1 $leds/*/lcd | cut -d / -f 5 | xargs
}

uptime_ms()
{
	awk '{ printf "%d", $1 * 1000 }' /proc/uptime
}

equal "one display has /dev/lcd from the start" "$(selected | wc -w)" 1
for display in 8md06inkm 13st84gink mm5450; do
	shows "no greeting from charlcd" ''
done

use 8md06inkm
equal "selecting one display releases the other" "$(selected)" 8md06inkm
equal "num_chars" "$(cat $leds/8md06inkm/num_chars $leds/13st84gink/num_chars $leds/mm5450/num_chars | xargs)" '8 12 3'
lcd 'Hello\n'
shows "echo" Hello
lcd 'Hi\n'
shows "a second echo replaces the first" Hi
equal "message reads what /dev/lcd wrote" "$(cat "$leds/$display/message")" Hi
usleep 4200000
lcd '\033[L-'
answers "still lit after charlcd's backlight time, and with its backlight off" 1 get lit

lcd '\fabcdefgh\033[Lx2;X\033[Lx5y0;\033[Lk!'
shows "goto and kill line" 'abXde!'
lcd '\033[LL\033[LL'
shows "shift left" 'Xde!'
lcd '\033[LR\033[LR\033[LR'
shows "shift right" ' abXde!'
lcd '\033[Ld'
shows "display off" ''
message Plain
shows "a message shows, whatever /dev/lcd has set" Plain
lcd '\033[LD'
shows "display on" Plain

lcd '\fab\033[LC'
shows "the cursor on a blank" ab_
usleep 400000
shows "is steady" ab_
lcd '\033[Ll'
shows "the cursor on a character" a_
usleep 400000
shows "takes turns with it" ab
lcd '\033[Lc\033[LB'
shows "blink" a█
usleep 400000
shows "blink's other phase" ab
usleep 400000
shows "blink goes on" a█
lcd '\033[Lb'

# To charlcd's kill-line, this column is a million to the left. At 2147483648 it would seem to hang.
began=$(uptime_ms)
lcd '\033[Lx4293967296;\033[Lk'
within "a kill far off the line does not hold the writer up" $(($(uptime_ms) - began)) 0 100

for wild in x128 x99999 x2147483648 x4294967296 x18446744073709551615 y1 y4294967296 x3y999; do
	lcd "\fsafe\033[L$wild;\033[Lk\033[Lr\033[Lllost"
	lcd '\033[Lx127y0;\033[Lk\033[H'
	shows "text at $wild is not on the display" safe
done
lcd '\f\033[Lx127;\342\202\254\033[H'
equal "a character fits in the last column" "$(tr -d ' ' <"$leds/$display/message")" €

for name in 8md06inkm 13st84gink; do
	use $name
	exec 3>/dev/lcd
	printf '\033[LI\033[Lc\033[Lb\033[2J\033[H\033[LD' >&3
	printf '\033[Lx0y0;CPU\033[Lx4y0;\000\007' >&3
	settle
	printf '\033[LG01018141211100f00;\033[LG70101010101011f1f;' >&3
	exec 3>&-
	settle
	shows "LCDproc's sequence" 'CPU □□'
	equal "$display: glyphs defined after their use" "$(columns 4), $(columns 5)" \
		'3f 42 44 48 50, 40 40 40 40 7f'
done

use 8md06inkm
put scroll_step_ms 100
message 'ABCDEFGHIJ'
usleep 240000
shows "scrolling pauses at the start" ABCDEFGH
usleep 100000
shows "and then moves" BCDEFGHI
ask mark
message 'ABCDEFGHIJ'
lcd '\fABCDEFGHIJ'
lcd '\rABCDEFGHIJ\n'
shows "the same text does not start it again" BCDEFGHI
answers "and does not flicker" 0 get changes
usleep 640000
shows "the start follows the end after a gap" 'IJ   ABC'
put scroll_step_ms 0
usleep 500000
shows "a step of 0 stops it" 'IJ   ABC'
put scroll_step_ms 100
lcd '0123456789\n'
shows "new text starts at its start" 01234567
usleep 340000
shows "/dev/lcd scrolls too" 12345678

message 12:00:00
quiet_bus
message 12:00:01
answers "one character costs one command of two bytes" '1 2' get frames bytes
lcd '\f12:00:02'
answers "also when /dev/lcd clears and rewrites the line" '2 4' get frames bytes
message 12:00:02
lcd '\r12:00:02\n'
answers "an unchanged line costs nothing" 4 get bytes

ask mark
text-writer /dev/lcd 2000 "$(printf '\f12:00:02')"
settle
answers "a tight loop of the same line does not flicker" 0 get changes
before=$(awk '/^ctxt/ { print $2 }' /proc/stat)
text-writer "$leds/$display/message" 2000 12:00:02
within "nor wake the worker for each write" $(($(awk '/^ctxt/ { print $2 }' /proc/stat) - before)) 1 400
for file in /dev/lcd "$leds/$display/message"; do
	ask mark
	text-writer "$file" 2000 "%d    $(printf "\r")"
	settle
	shows "the last of 2,000 writes to ${file##*/} wins" 2000
	within "and they are coalesced" "$(ask get changes)" 2 400
done

ask mark
text-writer /dev/lcd 8000 "%d$(printf '\033[Lx1;')"
within "a writer that never rests or starts a new line is still shown" "$(ask get changes)" 1 100

use 8md06inkm
exec 3>/dev/lcd
unbind
printf '\fheir' >&3
settle
display=$(selected)
equal "another display takes over /dev/lcd" "$(cat "$leds/$display/message")" heir
check "the drivers unload with /dev/lcd open" rmmod 8md06inkm 13st84gink mm5450 glowpanel-futaba
check "writing with no display succeeds" sh -c 'echo nowhere >&3'
refused "the module behind /dev/lcd stays" glowpanel rmmod glowpanel-text
modprobe 8md06inkm
echo Back >&3
settle
display=8md06inkm
shows "the open file reaches a new display" Back
put lcd 0
echo Lost >&3
settle
shows "with lcd 0 it is left alone" Back
finish
