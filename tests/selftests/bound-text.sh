#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# What each bound text display takes and refuses, judged by reading "message" back. It needs no
# model. It leaves the brightness, the icons and the MM5450's spare outputs alone.
# emulate: -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: --kernel 7 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: --kernel 6.1 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi

. lib/bound.sh

# send FILE FORMAT: as one write
send()
{
	# shellcheck disable=SC2059 # the escapes are the point
	printf -- "$2" >"$scratch/text" && dd if="$scratch/text" of="$1" bs=65536 conv=notrunc status=none
}

zeros()
{
	printf "%0$1d" 0
}

# reads TEST FILE FORMAT TEXT
reads()
{
	send "$2" "$3"
	sleep 0.01
	equal "$name: $1" "$(cat "$message")" "$4"
}

# rejects TEST FORMAT ERROR LOG
rejects()
{
	put 123 "$message"
	mark_log
	refused "$name: $1 is refused" "$3" send "$message" "$2"
	contains "$name: the log says why" "$(new_log)" "$4"
	equal "$name: the old text stays" "$(cat "$message")" 123
}

save()
{
	# After the mark, the user's glyph 0 is not taken for UTF-16.
	{ printf '\357\273\277' && cat "$message"; } >"$scratch/saved" || exit
	undo="dd if=$scratch/saved of=\"\$message\" bs=65536 conv=notrunc status=none"
	owner=$(grep -slx 1 /sys/class/leds/*/lcd)
	if [ "$owner" ]; then
		undo="$undo; put 1 \"\$owner\""
	else
		undo="$undo; put 0 \"\$display/lcd\""
	fi
}

check_message()
{
	reads "UTF-8" "$message" '21.5°C\n' '21.5°C'
	reads "the HD44780's degree sign" "$message" '21\337C' '21°C'
	reads "a CRLF ending" "$message" '12\r\n' 12
	longest=$(zeros 1024 | sed 's/0/я/g')
	reads "1,024 characters" "$message" "$longest" "$longest"

	rejects "one character too many" "$(zeros 1025)" 'too long' 'limit is 1024 characters'
	# A Pi 5's pages have 16 KiB.
	rejects "more than a page" "$(zeros 17000)" 'too long' 'too long'
	rejects "a code page" '\243\363d\237' 'Invalid or incomplete' 'not UTF-8'
	rejects "UTF-16" '\377\376H\000' 'Invalid or incomplete' UTF-16
	rejects "UTF-16 with no mark" '\000H\000i' 'Invalid or incomplete' UTF-16
}

check_attributes()
{
	within "$name: num_chars" "$(cat "$display/num_chars")" 1 16
	refused "$name: a step that is no number" 'Invalid argument' put fast "$display/scroll_step_ms"
	if [ -e "$display/effect" ]; then
		equal "$name: max_brightness" "$(cat "$display/max_brightness")" 240
		mark_log
		refused "$name: an effect that does not exist" 'Invalid argument' put wobble "$display/effect"
		contains "$name: the log lists those that do" "$(new_log)" 'none, smooth or roll'
	fi
	if [ -e "$display/icon_grey" ]; then
		refused "$name: a grey level above 240" 'out of range' put 241 "$display/icon_grey"
		equal "$name: three icons are red" \
			"$(grep -lx red "$display"::*/color | sed 's/.*:://; s,/.*,,' | xargs)" 'clock power rec'
		equal "$name: and the rest green" "$(grep -lx green "$display"::*/color | wc -l)" 38
	fi
	if [ -e "$display/map_seg7" ]; then
		refused "$name: a map of the wrong size" 'Invalid argument' put short "$display/map_seg7"
	fi
}

check_lcd()
{
	if ! why=$({ put 1 "$display/lcd" && send /dev/lcd '\f'; } 2>&1); then
		skip "$name: /dev/lcd" "$why"
		return
	fi
	equal "$name: it alone has /dev/lcd" "$(grep -slx 1 /sys/class/leds/*/lcd)" "$display/lcd"
	reads "an echo to /dev/lcd" /dev/lcd '123\n' 123
	reads "replaces the last" /dev/lcd '4\n' 4
	reads "CRLF and blank lines" /dev/lcd '56\r\n\r\n' 56
	reads "two lines never mix" /dev/lcd '\f123\n4' 4
	reads "the HD44780's degree sign" /dev/lcd '\f21\337\n' '21°'
	reads "a move of the cursor" /dev/lcd '\f123\033[Lx1;7' 173
	refused "$name: only one process may hold /dev/lcd" busy sh -c 'exec 3>/dev/lcd 4>/dev/lcd'
	send /dev/lcd '\f'
	sleep 0.01
}

text_displays >"$scratch/displays"
[ -s "$scratch/displays" ] || skip_all "no text display is bound"

while read -r display <&3; do
	name=${display##*/} message=$display/message
	# The log takes ten refusals of a kind in five seconds.
	[ ! -e "$scratch/saved" ] || sleep 5
	save
	check_message
	check_attributes
	check_lcd
	put_back
done 3<"$scratch/displays"
finish
