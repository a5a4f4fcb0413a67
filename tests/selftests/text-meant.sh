#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What people's scripts send shows what they meant, on each display and wiring.
# emulate: -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: -o 8md06inkm-gpio -o 13st84gink-spi -o mm5450-gpio
# soak: --kernel 6.1 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: --board zero -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-gpio

. lib/emulated.sh
. lib/text.sh

# gives TEST FORMAT TEXT: after a longer line of another command's.
gives()
{
	printf '\f888\n' >/dev/lcd
	lcd "$2"
	shows "$1" "$3"
}

# ticks TEST WRITER: WRITER N rewrites a line sooner than scrolling starts, yet its end is seen.
ticks()
{
	message -
	tick=10
	until text | grep -q 789 || [ $((tick += 1)) -gt 60 ]; do
		$2 $tick
	done
	within "$display: $1" $tick 12 60
}

clock() { message "Mon 21 Dec 16:$1 789\n"; }
reading() { lcd "Up $(($1 % 2 * 9 + 1)) of $1 and 789\n"; }
title() { lcd '\f' && lcd 'A long title 789'; }
pieces() { lcd '\f' && lcd 'At ' && lcd "$1" && lcd ' it is now 789'; }

for name in 8md06inkm 13st84gink mm5450; do
	use $name
	width=$(cat "$leds/$display/num_chars")

	gives "CRLF" '12\r\n' 12
	gives "a blank last line" '12\n\n' 12
	gives "blank last lines with CRLF" '12\r\n\r\n  \r\n' 12
	gives "a last line of spaces" '12\n    \n' 12
	gives "the same with no newline" '12\n    ' 12
	gives "two lines never mix" '\f123\n4' 4
	gives "nor do two commands' lines" 4 4
	gives "a move after a newline edits the line" '123\n\033[Lx1;7' 173
	gives "as does a program that has positioned the cursor" '\033[Lx1;23\n1' 123
	gives "as does a carriage return" '123\r7' 723
	gives "killing the line is meant" '123\n\033[Lk' ''

	{ echo 12 && echo; } >/dev/lcd
	settle
	shows "a blank last line in a write of its own, as from bash" 12
	echo 12 >/dev/lcd && echo >/dev/lcd
	settle
	shows "a bare echo clears, however soon it comes" ''
	{ echo 12 && settle && echo; } >/dev/lcd
	settle
	shows "and so does one to a file that stays open" ''

	gives "the HD44780's degree sign" '21\337\n' '21°'
	message '3\337\n'
	shows "also in a message" '3°'

	put scroll_step_ms 10
	gives "padding that is too long is dropped" '\033[Lx0y0;            123     ' 123
	usleep 100000
	shows "and nothing scrolls" 123
	message '\302\240             45\n'
	shows "nor in a message" 45

	put scroll_step_ms 0
	gives "text that a program put beyond the display stays there" "\f\033[Lx$width;1" ''

	put scroll_step_ms 30
	ticks "a ticking time scrolls on" clock
	ticks "a reading whose length changes scrolls on" reading
	ticks "a title that is cleared and written again scrolls on" title
	ticks "a line that is written in pieces scrolls on" pieces

	message '123 the first title'
	usleep 100000
	put scroll_step_ms 0
	message '123 the other title'
	equal "$display: a different title starts from its beginning" "$(text | cut -c 1-3)" 123
done

use 8md06inkm
gives "a sharp s in a word stays" 'Ma\337 5\337C\n' 'Ma□ 5°C'
put scroll_step_ms 500
gives "a padded name" '\033[Lx0y0;     nas-01     ' nas-01
put scroll_step_ms 0
shows "with scrolling off it keeps its columns" '     nas'

for display in 8md06inkm 13st84gink; do
	message 'ΘΞΛΨψξώ'
	shows "Greek" '□□□□□□□'
	equal "$display: in our drawings" "$(columns 1)" '41 49 49 49 41'
	message 'アイドル'
	shows "katakana, with the voicing mark in a place of its own" '□□□□□'
	equal "$display: which reads back as it was written" "$(cat "$leds/$display/message")" 'アイドル'
	katakana=$(ask dots)
	message 'ｱｲﾄﾞﾙ'
	answers "half-width katakana" "$katakana" dots
	message 'あいどる'
	answers "hiragana" "$katakana" dots
	message '⏭⏮⏯♬🎵☀️☁'
	shows "symbols of players and of the weather" '□□□□□□□'
	message '↗🌧🔊⛈'
	shows "and more of them" '□□□□'
done

display=13st84gink
message 'Dec   12:34:56'
message 'Dec   12 34 57'
shows "the digits stay when the colons blink" 'Dec   123457'
answers "and the colons are dark" '' icons
message 'Dec   12:34:58'
shows "until they come back" 'Dec   12:34:58'
message 'Lotto 12 34 56'
shows "other text keeps its spaces" 'Lotto 12 34'

display=mm5450
put scroll_step_ms 10
message 9:41
usleep 100000
shows "a time is steady, with a point for its colon" 9.41
message '9 41'
usleep 100000
shows "and blinks the point" 941
equal "message reads what was written" "$(cat "$leds/$display/message")" '9 41'
finish
