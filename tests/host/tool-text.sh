#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel text on a preview: what it reads, and how it sets it.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

# reads TITLE EXPECTED [OPTION]... <INPUT
reads()
{
	glowpanel text "${@:3}" -
	equal "$1" "$(message)" "$2"
}

# written OPTION...: each line that was shown, with a bar after it.
written()
{
	: >history
	glowpanel text "$@"
	lines | tr '\n' '|'
}

use 8md06inkm
sample=$'\r\nCafé 21°C\r\n\r\n“5 €”  \r\n'
reads "UTF-8, CRLF and blank lines" 'Café 21°C “5 €”' <<<"$sample"
reads "UTF-8 with a mark" Hello < <(printf '\357\273\277Hello')
for encoding in WINDOWS-1252 UTF-16 UTF-16LE UTF-16BE UTF-32; do
	reads "--encoding $encoding" 'Café 21°C “5 €”' --encoding $encoding < <(iconv -t $encoding <<<"$sample")
done
for sample in windows-1250:Łódź windows-1251:Да windows-1252:café cp932:アイドル utf-16:'🎵 上' utf-16le:Hello \
	utf-16be:Hello utf-16le:Привет cp1258:Ha\ Noí; do
	printf %s "${sample#*:}" | iconv -t "${sample%:*}" >encoded
	refused "$sample is refused as it is" "Name its encoding with --encoding" glowpanel text - <encoded
	reads "and read with that option" "${sample#*:}" -E "${sample%:*}" <encoded
done
glowpanel text kept
refused "so are words" "the text is not UTF-8" glowpanel text $'21\337C'
refused "a character that is cut short" "not UTF-8" glowpanel text $'caf\303'
refused "bytes that are not in the encoding that is named" "is not ascii" glowpanel text -E ascii Café
refused "an encoding that iconv lacks" "iconv -l" glowpanel text --encoding utf-9 Hi
refused "a bar's label" "the label is not UTF-8" glowpanel bar 5 $'caf\351'
equal "none of which is shown" "$(message)" kept
equal "--encoding is for words too" "$(written -E latin1 $'caf\351')" 'café|'
equal "a feed leaves such a line out, and goes on" \
	"$(in_pieces 'a\n' 'caf\0351\n' 'b\n' | written --follow 2>errors) $(grep -c -- --encoding errors)" 'a|b| 1'
equal "or such a screen" "$(in_pieces 'a\n\n' 'x\n\0351\ny\n\n' 'b\n\n' | written --screens 2>errors)" 'a|b|'
equal "also in UTF-16, whose units it keeps in step" \
	"$(in_pieces 'a\0\n' '\0\0075\0330x\0\n\0' 'b\0\n\0' | written --follow -E utf-16le 2>errors)" 'a|b|'
reads "styled characters in their plain forms" 'CO2 612 Live Part II fin' <<<'CO₂ 612 𝐋𝐢𝐯𝐞 Part Ⅱ ﬁn'
reads "but not those that the display has" '½ m² 5 µs… ™' <<<'½ m² 5 µs… ™'
reads "one byte" 7 < <(printf 7)
reads "colours" 'OK done' < <(printf '\e[1;38;5;46mOK\e(B\e[m \e[Kdone\n')
reads "a title and a link" 'a link' < <(printf '\e]0;title\aa \e]8;;file:x\e\\link\e]8;;\e\\\n')
reads "a tab, overstriking and a bell" 'a b' < <(printf 'a\t_\bb\a\n')
reads "a C string" Hello < <(printf 'Hello\0')
reads "and several" 'One Two' < <(printf 'One\n\0Two\n\0')
glowpanel text - </dev/null
equal "nothing clears the line" "$? [$(message || echo unread)]" "0 []"
reads "the longest text" "$(printf %01024d 0)" < <(printf %01024d 0)
glowpanel text kept
refused "one more is refused" "limit is 1024 characters" glowpanel text "$(printf %01025d 0)"
refused "and so is an endless line" "too long" glowpanel text - < <(yes | tr -d '\n')
refused "or endless nothing" "is not text" glowpanel text - </dev/zero
refused "or endless spaces" "is not text" glowpanel text - < <(yes ' ' | tr -d '\n')
refused "or endless lines of them" "is not text" glowpanel text - < <(yes "$(printf '%9999s' '')")
refused "or endless colour codes" "is not text" glowpanel text - < <(yes $'\e[m')
refused "a directory" "Is a directory" glowpanel text - <.
equal "which leave the old text" "$(message)" kept

equal "words are joined" "$(written Hello Pi)" 'Hello Pi|'
equal "a reading below zero is no option" "$(written -3.5°C -a right)" '  -3.5°C|'
equal "after --, nothing is" "$(written -- -a --b)" '-a --b|'
equal "centred, with an accent that takes no place" "$(written -a center $'Cafe\u0301')" '  Café|'
equal "a voiced kana takes two" "$(written -a right アイドル)" '   ｱｲﾄﾞﾙ|'
equal "--once shows each part" "$(written --once 0123456789)" '01234567|12345678|23456789|'
equal "--for puts back what was there" "$(written --for 0.01 Bell)" 'Bell|23456789|'
equal "--follow shows the newest of many lines" "$(seq 1000 | written --follow)" '1000|'
equal "and its last stays" "$(message)" 1000
equal "--follow joins a character that comes in pieces" \
	"$(in_pieces 'a\0303' '\0251\r\n\r\n' | written --follow)" 'aé|'
contains "--follow outlives a line that is too long" \
	"$({ printf '%070000d\n' 0 && echo next; } | written --follow 2>/dev/null)" 'next|'
use mm5450
equal "an LED's point takes no place" "$(written -a right 1.5)" ' 1.5|'
equal "and it has no small figures" "$(written CO₂)" 'CO2|'

use mn14440a
set_in()
{
	glowpanel text "${@:3}"
	equal "$1" "$(box)" "$2"
}

set_in "a short word takes the whole height" 44x40+50+0 Hi
set_in "a longer one the whole width" 141x20+1+10 Hello world
set_in "at the left" 44x40+0+0 -a left Hi
set_in "at the right" 44x40+100+0 -a right Hi
set_in "in a size of its own" 10x9+67+15 --size 12 Hi
set_in "nothing is dark" dark ''
glowpanel text $'One\ntwo\nand\nfour'
equal "four lines are four bands" "$(dots | awk '{ print /255/ }' | uniq | grep -c 1)" 4
equal "whose dots are on or off" "$(dots | grep -o '[0-9]*' | sort -un | xargs)" "0 255"
# Apart, these letters have gaps between them.
glowpanel text --size 20 سلسل
equal "Arabic is joined up" "$(dots | awk '{ for (x = 1; x <= NF; x++) lit[x] += $x }
	END { for (x = 1; x <= 144; x++) print (lit[x] > 0) }' | uniq | xargs)" "0 1 0"
contains "a missing character is pointed out" "$(glowpanel text $'\U0010fffd' 2>&1)" "no installed font has"
refused "a missing font" "no font called 'Nonesuch'" glowpanel text --font 'Nonesuch Bold' Hi
echo '<fontconfig/>' >fonts.conf
refused "no font at all" "fonts-dejavu-core" env FONTCONFIG_FILE="$PWD/fonts.conf" glowpanel text Hi

# moves OPTION...: how each picture follows from the one before, as COUNTxDIRECTION.
moves()
{
	: >history
	glowpanel text "$@"
	grep . history | awk '
		{ y = (NR - 1) % 40 }
		y == 0 { left = right = 1 }
		{
			left = left && substr($0, 1, 143) == substr(last[y], 2)
			right = right && substr($0, 2) == substr(last[y], 1, 143)
			last[y] = $0
		}
		y == 39 && NR > 40 { print left ? "left" : right ? "right" : "jump" }' |
		uniq -c | awk '{ print $1 "x" $2 }' | xargs
}

equal "a long line moves dot by dot to its end" "$(moves --once --size 24 'Hello, wide world')" 62xleft
equal "Hebrew moves the other way" "$(moves --once --size 24 'שלום לכל העולם')" 31xright
first_write glowpanel text $'1\n2\n3\n4\n5\n6'
equal "six lines make pages of three" "$(picture 0 | awk '{ print /#/ }' | uniq | grep -c 1)" 3

# The first line is replaced while it scrolls, and the second has not begun again by the next picture.
rate() { echo "eth0 is receiving $1 from the network"; }
: >history
mkfifo rates
glowpanel text --follow --size 12 <rates &
{
	rate '980 kB/s'
	await has_pictures 31
	pictures >count
	in_pieces "$(rate '1.2 MB/s')\n"
	await has_pictures $(($(pictures) + 5))
} >rates
kill $! && wait $!
lacks "a line whose unit changes scrolls on" \
	"$(for n in $(seq "$(<count)" $(($(<count) + 3))); do picture "$n" | cut -c 1-30 | md5sum; done)" \
	"$(picture 0 | cut -c 1-30 | md5sum)"

# shape: the lit part, with each run of equal rows or columns as one
shape()
{
	picture $(($(pictures) - 1)) | grep '#' | uniq | tr -s '.#' | xargs
}

for fonts in "no emoji font" "an emoji font"; do
	reject='<selectfont><rejectfont><glob>*Emoji*</glob></rejectfont></selectfont>'
	[[ $fonts == no* ]] || reject=
	echo "<fontconfig><include>/etc/fonts/fonts.conf</include>$reject</fontconfig>" >fonts.conf
	export FONTCONFIG_FILE=$PWD/fonts.conf
	glowpanel text ⏸
	equal "with $fonts, pause is two bars" "$(shape)" '.#.#.'
	glowpanel text ♪
	note=$(fb | md5sum)
	glowpanel clear
	glowpanel text 🎵
	equal "and the emoji of a note is the note" "$(fb | md5sum) $(box | cut -d + -f 1)" "$note 25x30"
done
for sign in ▶ ⏹ ⏭ ⏮ 🔔 ⚠ 💡 🚪 🔋; do
	silent "$sign needs no font" glowpanel text --font 'DejaVu Serif' $sign
	equal "and is the Futabas', enlarged" "$(shape | tr ' ' '\n' | wc -l)" \
		"$("$BUILD/glowpanel" text -v 8md06inkm,digits=1 $sign | head -n 7 | grep '#' | uniq | wc -l)"
done
for emoji in 😀 🔑 🚗 🎹 🖤 🆗; do
	glowpanel text --size 30 $emoji
	within "$emoji is neither dark nor a solid square" "$(fb | tr -d '\0' | wc -c)" 200 1000
done
finish
