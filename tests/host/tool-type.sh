#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# How a graphic tube sets small type, tables, sentences and other scripts, with only the fonts that an
# installation brings.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

fc-list -f '%{file}\n' | grep -E '/(dejavu|terminus|unifont)/' | xargs dirname | sort -u |
	sed 's|.*|<dir>&</dir>|' | xargs printf '%s' |
	sed "s|.*|<fontconfig>&<cachedir>$PWD/cache</cachedir></fontconfig>|" >fonts.conf
export FONTCONFIG_FILE=$PWD/fonts.conf

# set_once ARGUMENT...: only the first picture, even of text that scrolls
set_once()
{
	first_write glowpanel text "$@" 2>errors
	await has_pictures 1
}

# band N: the Nth run of lit rows
band()
{
	picture 0 | awk -v wanted="$1" '/#/ && !lit { count++ } { lit = /#/ } lit && count == wanted'
}

bands()
{
	picture 0 | awk '{ print /#/ }' | uniq | grep -c 1
}

# Of the rows on standard input: where each run of lit columns starts and how wide it is, as LEFT+WIDTH
runs()
{
	awk '{ for (x = 1; x <= length; x++) lit[x] += substr($0, x, 1) == "#" }
		END { for (x = 1; x <= 145; x++) {
			if (lit[x] && !lit[x - 1]) start = x
			if (!lit[x] && lit[x - 1]) print start - 1 "+" x - start
		} }'
}

# lasts: the last run of each band, if they are all the same
lasts()
{
	for n in $(seq "$(bands)"); do band "$n" | runs | tail -n 1; done | uniq | wc -l
}

for module in mn14440a:3 mn14440a:4 mn12832l:3 mn12864k:6; do
	use "${module%:*}"
	set_once "$(yes 1.2:3 | head -n "${module#*:}")"
	equal "$module lines: a full stop and a colon are one dot wide" \
		"$(band 1 | runs | sed -n '2p;4p' | cut -d + -f 2 | xargs)" "1 1"
done

use mn14440a
for rows in 2 3 4; do
	set_once "$(printf '%s\tH\n' i WWWW CPU ▶ | head -n $rows)"
	equal "$rows lines that tabs line up stay so" "$(bands) $(lasts)" "$rows 1"
	set_once "$(printf '%-5s H\n' i WWWW CPU 1.1 | head -n $rows)"
	equal "and so do $rows that spaces line up" "$(bands) $(lasts)" "$rows 1"
done
set_once "$(printf '%s\tH\n' i WWWW ☀ 1.1)"
equal "also with a character that small type lacks" "$(bands) $(lasts)" "4 1"
set_once --align right $'a  b\nc'
equal "a table is aligned as a whole" "$(band 1 | runs | head -n 1 | cut -c 1) $(box | awk -F '[x+]' '{ print $1 + $3 }')" \
	"$(band 2 | runs | cut -c 1) 144"
: >history
in_pieces 'i    H\nWWWW H\n\n' 'iiii H\nWWWW H\n\n' | glowpanel text --screens
picture 1 >second && mv second history
equal "screens stay lined up when every column happens to be full" "$(lasts)" 1
set_once "$(printf 'a\nb\nc\nd%1000sx' '' | tr ' ' '\t')"
contains "a row that is too wide to draw is cut" "$(bands) $(<errors)" "4 glowpanel: a line of"

set_once $'i ██████████\nW █████▌\nx ▏\ny ▁▄█'
equal "blocks make bars with no seams, that are as long as they say" \
	"$(for n in 1 2 3; do band $n | runs | tail -n 1; done | xargs)" "48+60 48+33 48+1"
equal "and as high" "$(band 4 | cut -c 49,55,61 | fold -w 1 | paste - - - | awk '{ for (i = 1; i <= 3; i++) n[i] += $i == "#" }
	END { print n[1], n[2], n[3] }')" "1 4 8"

# stands TITLE ROWS ARGUMENT...
stands()
{
	: >history
	timeout 10 glowpanel text "${@:3}"
	equal "$MODULE: $1" "$? $(pictures) $(bands)" "0 1 $2"
}

stands "a sentence wraps" 2 'The washer in the cellar has run'
stands "in three rows if it must" 3 'The washer in the cellar has run, and its door can be undone'
stands "also below a title" 3 $'Cellar\nThe washer in the cellar has run'
stands "a short one does not" 1 'The washer has run'
use mn12864k
stands "a sentence takes the rows that make it largest" 3 'The washer in the cellar has run'
use mn14440a
# scrolls TITLE ARGUMENT...
scrolls()
{
	: >history
	glowpanel text "${@:2}" &
	await has_pictures 2
	kill $!
	wait $!
	equal "$1" "$(bands) $(picture 1 | cmp -s - <(picture 0); echo $?)" "1 1"
}

scrolls "what needs four rows scrolls" 'The washer in the cellar has run, and its door can be undone at once from outside'
scrolls "as does a word that is too long" 2001:db8:1234:5678:9abc:def0:1234:5678
scrolls "or a line with a speed of its own" --speed 250 'The washer in the cellar has run'

for words in こんにちは世界 한국어 🚗 🔔; do
	set_once $words
	silent "$words needs no other font" cat errors
done
set_once --size 24 一
equal "Unifont keeps its own grid" "$(band 1 | box_of | cut -d + -f 1)" 15x1
set_once $'田\n田\n田\n田'
equal "so four lines of it make two pages" "$(bands)" 2

# Each H is six dots wide, and then come the dots of an ellipsis.
use mn14440a
glowpanel bar 50 HHHHHHHHHHHHHHHHHHHHHHHHHHHHHH
equal "a bar's long label ends after a whole letter" \
	"$(band 1 | runs | head -n -2 | cut -d + -f 2 | uniq -c | awk '{ print $2 }' | xargs)" "6 1"
finish
