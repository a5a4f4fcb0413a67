#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An 8-MD that glides and rolls, beside one that is upside down and a tube that can do neither.
# timing
# emulate: -o 8md06inkm-spi,effect=smooth -o 8md06inkm-gpio,rotate=180,label=8md06inkm_2 -o 13st84gink-spi
# soak: --board pi4 -o 8md06inkm-spi,effect=smooth -o 8md06inkm-gpio,rotate=180,label=8md06inkm_2 -o 13st84gink-spi

. lib/emulated.sh
. lib/text.sh

# The display as seen from the other side of the table.
turned()
{
	ask dots | rev | tac
}

# film COUNT MICROSECONDS COMMAND...: each different answer, in turn.
film()
{
	count=$1 interval=$2
	shift 2
	while [ $((count -= 1)) -ge 0 ]; do
		"$@"
		usleep "$interval"
	done | uniq
}

top_row()
{
	ask dots | head -n 1
}

display=8md06inkm
equal "the overlay chooses the effect" "$(cat "$leds/$display/effect")" smooth
equal "the default is none" "$(cat $leds/8md06inkm_2/effect)" none

message 12:00:00
shows "with smooth, a line that fits comes from the ROM" 12:00:00
quiet_bus
message 12:00:01
answers "and costs what it does with none" '1 2' get frames bytes

# The bar is one column at the left of its character.
put scroll_step_ms 280
message '-▏      -'
usleep 500000
equal "a bar glides by single columns, and spends two in the gap" \
	"$(film 24 15000 whole top_row | cut -c 1-11 | xargs)" \
	'..... #.... ..... ..... ....# ..... ...#. ..... ..#.. ..... .#... ..... #.... ..... ..... .....'

put scroll_step_ms 70
message 'HHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHH'
usleep 200000
ask mark
usleep 700000
within "seven columns to a step of scroll_step_ms" "$(ask get changes)" 69 72
within "each in one command, so that no glass is left half updated" "$(ask get frames)" 69 79
put scroll_step_ms 0
equal "stopping rests on whole characters" "$(columns 0), $(columns 7)" '7f 08 08 08 7f, 7f 08 08 08 7f'

put effect roll
message '7 T'
usleep 300000
quiet_bus
message '7 _'
equal "a changed character rolls up by single rows" "$(film 20 12000 columns 2 | cut -c 1-8 | xargs)" \
	'01 01 7f 00 00 3f 00 00 1f 00 00 0f 00 00 07 00 00 03 00 00 01 00 00 00 40 40 40'
answers "and only its own glyph is written" '8 48' get frames bytes
start=$(text-writer "$leds/$display/message" 1 87654321)
usleep 400000
within "a whole line rolls within 300 ms" $((($(ask get changed_at) - start) / 1000000)) 200 299
use 8md06inkm
lcd '\f87654321'
usleep 300000
ask mark
lcd '\f'
lcd 87654321
usleep 300000
answers "a line that is cleared and written again does not roll" 0 get changes

# both WHAT FORMAT: the upright tube draws in our font while it rolls, so the two can be compared.
both()
{
	use 8md06inkm
	lcd "$2"
	usleep 260000
	upright=$(ask dots)
	use 8md06inkm_2
	lcd "$2"
	equal "rotate=180 turns $1" "$(turned)" "$upright"
}

both "text" '\fRy 4€ア'
both "users' glyphs" '\f\033[LG21018141211100f00;a\002'
both "the cursor" '\fab\033[LC'
equal "which is then at the top" "$(columns 5)" '01 01 01 01 01'
lcd '\033[Lc'

put effect smooth
put scroll_step_ms 280
message '-▏      -'
usleep 640000
equal "an upside-down tube glides the other way" \
	"$(film 10 15000 top_row | cut -c 43-47 | grep '#' | head -n 3 | xargs)" '#.... .#... ..#..'

display=8md06inkm
put effect none
message Hello
shows "none goes back to the ROM" Hello

display=13st84gink
dmesg -c >/dev/null
refused "a tube with more characters than glyphs refuses an effect" 'not supported' put effect roll
contains "and says why" "$(dmesg)" 'this tube holds 7 glyphs for 12 characters'
check "but takes none" put effect none
finish
