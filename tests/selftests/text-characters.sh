#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Any text looks right on both Futabas, through message and /dev/lcd alike.
# In the model's answers, a character drawn as a glyph is a square.
# emulate: -o 8md06inkm-spi -o 13st84gink-gpio

. lib/emulated.sh
. lib/text.sh

# both TEST FORMAT TEXT
both()
{
	message -
	message "$2\n"
	shows "$1, as a message" "$3"
	lcd '\f'
	lcd "$2\n"
	shows "$1, on /dev/lcd" "$3"
}

# pick FOR_8MD FOR_13ST
pick()
{
	[ "$display" = 8md06inkm ] && echo "$1" || echo "$2"
}

for name in 8md06inkm 13st84gink; do
	use $name
	put scroll_step_ms 0
	sharp_s=$(pick □ ß)

	both "a degree sign" '21.5°C' '21.5°C'
	both "German" 'Größe' "Grö${sharp_s}e"
	# shellcheck disable=SC2016 # dollars
	both "ASCII that the ROM has moved, and the euro" '$5 ~ 4€' '$5 ~ 4□'
	equal "$display: the euro is our drawing" "$(columns 6)" '14 3e 55 55 41'
	both "Russian" 'Привет' "$(pick П □)p□□e□"
	equal "$display: its last letter is our drawing" "$(columns 5)" '04 04 7c 04 04'
	both "a play sign" '▶ 01' '▶ 01'
	both "a backtick" '`' "$(pick '`' □)"

	lcd '\fGr\366\337e \260\n'
	shows "Latin-1, on /dev/lcd" "Grö${sharp_s}e °"
	lcd '\f\204a\223\226\200\n'
	shows "Windows-1252, on /dev/lcd" '"a"-□'
	both "the signs of notices" '🔔⚠️💡🚪🔋' '□□□□□'
	equal "$display: the first is our bell" "$(columns 0)" '10 1e 5f 1e 10'
	both "a byte-order mark" '\357\273\277Hi' Hi
	both "decomposed accents" 'o\314\210 e\314\201 C\314\247' 'ö é Ç'
	both "letters without their accents" 'ệāŤ' eaT
	both "what has no look-alike" 'a日😀b' 'a??b'

	message 'Hi\r\n'
	shows "a CRLF ending" Hi

	lcd '\fcaf\351'
	shows "a last Latin-1 byte needs nothing after it" 'café'
	lcd '\f1234567\r\342'
	usleep 100000
	lcd '\226'
	lcd '\266x'
	shows "a character split between writes takes one cell" '▶x34567'
	lcd '\f\303\251\342\202\254\bx'
	shows "backspace takes back a whole character" 'éx'
done

use 8md06inkm
message 'вгджзилм'
shows "eight drawings take the eight glyphs" '□□□□□□□□'
use 13st84gink
message 'вгджзилмтã'
shows "with no glyph left, a capital stands for a small letter" '□□□□□□□MTã'

use 8md06inkm
for glyph in 0 1 2 3 4 5 6; do
	lcd "\033[LG${glyph}1f0${glyph}000000000000;"
done
message '€ÓЯ\001'
shows "only the glyph that the user left free is taken" '□OЯ□'
equal "the user's glyph is intact" "$(ask cell 3)" '01 01 01 01 01 03'
lcd '\033[LI\033[Lc\033[Lb'
message '€ÓЯ\001'
shows "initialising frees the glyphs" '□□Я□'

# This is what bash's echo does with a long line.
message Stays
page=$(repeat 4096 x)
{ printf %s "$page"; echo; } >"$leds/$display/message" 2>/dev/null
settle
shows "the newline after a refused page is refused too" Stays
put message ''
shows "an empty line clears the display" ''

dmesg -c >/dev/null
lcd '\377\376H\0'
contains "UTF-16 on /dev/lcd is named in the log" "$(dmesg)" UTF-16
finish
