#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# text --screens, bar, brightness and icon, on previews.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

# shown COMMAND...: each line that it showed, with a bar after it
shown()
{
	: >history
	glowpanel "$@"
	lines | tr '\n' '|'
}

use 8md06inkm
glowpanel text Base
equal "a blank line ends each screen, and the last needs none" \
	"$(in_pieces 'a\n' 'b\n\n' 'c\nd' | shown text --screens)" 'a b|c d|'
equal "also with CRLF, spaces and more blank lines" \
	"$(in_pieces 'a\r' '\nb\r\n \r\n\r\n' 'e\r\n\r\n' | shown text --screens)" 'a b|e|'
# It must come 250 ms after the text, or it only ends that.
: >history
equal "an empty screen steps aside" \
	"$({ in_pieces 'a\n\n' && await test -s history && sleep 0.3 && in_pieces '\n' 'b\n\n'; } |
		shown text --screens)" 'a|e|b|'
equal "of many, the newest is shown" "$(printf '%s\n\n' {1..99} | shown text --screens)" '99|'
contains "one that is too long is cut" "$(seq 1000 | glowpanel text --screens 2>&1)" "a screen is cut"
refused "--screens takes no words" "reads standard input" glowpanel text --screens Hi

use mn14440a
for words in '' ace 'gypsy jig'; do
	printf 'H %s\nH\n' "$words" | glowpanel text --screens --align left
	dots | awk '{ print $1 }' | md5sum
done >columns
equal "screens of one shape have one size and place" "$(sort -u columns | wc -l)" 1

long='A title that is far too long for the glass'
# restarts SCREEN...: how often the upper line came back to where a line starts
restarts()
{
	local screen seen job

	: >history
	rm -f pipe && mkfifo pipe
	glowpanel text --screens <pipe &
	job=$!
	for screen; do
		seen=$(pictures)
		printf '%b\n\n' "$screen"
		await has_pictures $((seen + 10))
	done >pipe
	seen=$(pictures)
	kill $job
	for ((n = 0; n < seen; n++)); do picture $n | head -n 20 | cut -c 1-30 | md5sum; done |
		awk 'NR == 1 { first = $1 } $1 == first && last != first { count++ } { last = $1 } END { print count }'
}

equal "a line scrolls on while another changes, and while its number ticks" \
	"$(restarts "$long 1\nOne" "$long 1\nTwo" "$long 2\nTwo")" 1
equal "a new line starts afresh" "$(restarts "$long\nOne" "$long again\nOne")" 2

use 8md06inkm
equal "a bar" "$(shown bar 50)" '████····|'
equal "with as much of its label as fits" "$(shown bar 68% Volume)" 'Vol███▍·|'
equal "as a pop-up" "$(shown bar 100 --for 0.01 On)" 'On █████|Vol███▍·|'
equal "a boosted volume fills it" "$(shown bar 105 Vol)" 'Vol█████|'
equal "a kana is not parted from its mark" "$(shown bar 0 アイド)" 'ｱｲ ·····|'
use 13st84gink
equal "a wider display has all of the label" "$(shown bar 0 Volume)" 'Volume ·····|'
use mm5450
equal "an LED module has the number" "$(shown bar 60 Volume)" ' 60|'
use mn14440a
glowpanel bar 25 Volume
equal "on the MN14440A a quarter is 35 of 140 dots" "$(picture 0 | sed -n 31p | tr -cd '#' | wc -c)" $((35 + 2))
for value in 1000 -1 half 1,5 ''; do
	refused "bar '$value'" "0 to 100 per cent" glowpanel bar "$value"
done

# level WORD...: the per cent after each
level()
{
	for word; do
		glowpanel brightness "$word" && "$BUILD/glowpanel" -v "$MODULE" brightness
	done | xargs
}

use 8md06inkm
equal "brightness is as the eye sees it" "$(level 50) $(tail -n 1 history)" "50 [        ] (brightness 47 of 240)"
equal "it goes up and down" "$(level up +25 down -5%)" "60 85 75 70"
equal "down stops short of off, and up at the top" "$(level 5 down down 0 down up 95 up)" "5 1 1 0 0 11 95 100"
use mn14440a
equal "on the MN14440A a step is at least a level" "$(level 100 -1 1 +1)" "100 96 1 5"
use mm5450
equal "without a dimmer there is only on and off" "$(level 30 down 0)" "100 100 0"
for value in 101 bright 1,5 ''; do
	refused "brightness '$value'" "takes 0 to 100" glowpanel brightness "$value"
done

lit()
{
	"$BUILD/glowpanel" -v "$MODULE" icon | awk '$2 == "on" { print $1 }' | xargs
}

use 13st84gink
equal "the 13-ST's icons are listed" "$("$BUILD/glowpanel" -v "$MODULE" icon | grep -c ' off$')" 41
glowpanel icon play USB 480
glowpanel icon usb rec toggle
glowpanel icon play off
equal "and switched by name" "$(lit)" "rec 480"
refused "a name that it lacks" "no icon 'pause'" glowpanel icon play pause on
equal "changes none" "$(lit)" "rec 480"
refused "on needs a name" "name the icons first" glowpanel icon on
use mm5450
glowpanel icon pin13 1
equal "an LED module's spare output" "$(lit)" pin13
use 8md06inkm
refused "a display with none" "has no icons" glowpanel icon
finish
