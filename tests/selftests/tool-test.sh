# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o mn14440a -o 13st84gink-gpio -o mm5450-gpio -o 8md06inkm-gpio,label=pi::status
#
# glowpanel test: the display shows what the tool says, and afterwards what it did before.

. lib/emulated.sh

leds=/sys/class/leds

# seen DISPLAY PATTERN QUESTION...
seen()
{
	glowpanel test -d "$1" -p "$2" >said
	usleep 25000
	glass "$1" "$3"
}

equal "13-ST: the alphabet" "$(seen 13st84gink 2 text)" ABCDEFGHIJKL
contains "as it says" "$(cat said)" "you should see the alphabet"
equal "every dot" "$(seen 13st84gink 1 dots | tr -cd '#' | wc -c)" $((12 * 35))
equal "every icon" "$(seen 13st84gink 3 icons | wc -w)" 41
equal "LED: every segment" "$(seen mm5450 1 text)" 8.8.8.
equal "counting" "$(seen mm5450 2 text)" 1.23
equal "single bars" "$(seen mm5450 3 dots)" "08 40 71"
equal "every spare output" "$(seen mm5450 4 icons | wc -w)" 10
equal "each is lit alone while it is named" "$(glowpanel test -d mm5450 -p 5 -w 0.03 |
	while read -r name; do
		case $name in pin*) usleep 15000 && echo "$name=$(glass mm5450 icons)" ;; esac
	done | xargs)" "$(for pin in $(seq 4 13); do echo "pin$pin=pin$pin"; done | xargs)"
refused "a pattern that does not exist" "has patterns 1 to 5" glowpanel test -d mm5450 -p 6
equal "one that a display lacks is still shown on the others" \
	"$(glowpanel test -p 5 -w 0 2>&1 | grep -oE '^mm5450, 5 of 5|13st84gink has patterns 1 to 4' | xargs)" \
	"13st84gink has patterns 1 to 4 mm5450, 5 of 5"

refused "a display with :: in its label is not its own icon" "pi::status has patterns 1 to 2" \
	glowpanel test -d pi::status -p 3

equal "MN14440A: every dot" "$(seen mn14440a 1 dots | tr -cd 7 | wc -c)" 5760
equal "the frame and the F" "$(seen mn14440a 2 dots | sed -n '1p;5p;20p' | cut -c 1-20,144 | xargs)" \
	"777777777777777777777 700077777777777777007 700077770000000000007"
equal "diagonals" "$(seen mn14440a 3 dots | head -n 2 | cut -c 1-14 | xargs)" "70000000000070 07000000000007"
equal "twelve bars" "$(seen mn14440a 4 dots | sort -u | grep -o 777000000000 | wc -l)" 12
equal "eight tones in order" "$(seen mn14440a 5 dots | sort -u | tr -s 0-7)" 01234567

state()
{
	usleep 25000
	md5sum /dev/fb1
	glass 13st84gink text
	glass 13st84gink icons
	glass mm5450 text
	cat $leds/mm5450/brightness $leds/mm5450/message $leds/13st84gink::rec/trigger
}

head -c 11520 /dev/zero >/dev/fb1
echo "21.5°C" >$leds/13st84gink/message
for icon in "$leds"/13st84gink::*; do
	echo 0 >"$icon/brightness"
done
echo 1 >$leds/13st84gink::usb/brightness
echo default-on >$leds/13st84gink::rec/trigger
echo 42 >$leds/mm5450/message
echo 0 >$leds/mm5450/brightness
before=$(state)
glowpanel test -w 0.002 >said
equal "a whole run has every pattern" "$? $(grep -c 'you should see' said)" "0 16"
contains "and leaves an icon to its trigger" "$(cat said)" "13st84gink::rec is left to its trigger"
equal "afterwards all is as before" "$(state)" "$before"

glowpanel test -d mm5450 >/dev/null &
usleep 200000
equal "a display at brightness 0 is lit for its test" "$(glass mm5450 text)" 8.8.8.
kill $!
wait $!
equal "a signal ends it" $? 143
equal "and all is as before" "$(state)" "$before"

echo 9 >$leds/pi::status/brightness
printf '\033[LG01f11111111111f00;\033[LG3040e1f0e04000000;' >glyphs
echo 1 >$leds/pi::status/lcd
for text in 'I\0 VFD' '\3a\3b\3c'; do
	# shellcheck disable=SC2059 # for its escapes
	{ cat glyphs && printf "\f$text"; } >/dev/lcd
	usleep 25000
	before=$(glass 8md06inkm dots && od -c $leds/pi::status/message)
	output=$(glowpanel test -d pi::status -w 0.01 2>&1 >/dev/null)
	usleep 25000
	equal "the text $text, with users' glyphs, is put back" \
		"$output$(glass 8md06inkm dots && od -c $leds/pi::status/message)" "$before"
done

echo timer >$leds/pi::status/trigger
echo 1 >$leds/pi::status/delay_on
echo 9000 >$leds/pi::status/delay_off
usleep 50000
glowpanel test -d pi::status -w 0.002 >said
equal "a trigger in its off phase stays, with its settings" \
	"$(cat $leds/pi::status/brightness $leds/pi::status/delay_off | xargs)" "0 9000"
contains "and the tool says why the display is dark" "$(cat said)" "pi::status is left to its trigger"

# stays_dark TITLE FILE: a tube that FILE has switched off is lit for the test, and only for that.
stays_dark()
{
	echo 1 >"$2"
	glowpanel test -d mn14440a >/dev/null &
	usleep 60000
	equal "$1 is lit for its test" "$(glass mn14440a get dots_lit)" 5760
	kill $!
	wait $!
	glass mn14440a mark
	usleep 20000
	equal "and is dark again" "$(glass mn14440a pin BK) $(glass mn14440a edges BK)" "1 0"
	echo 0 >"$2"
	usleep 30000
	equal "with its picture" "$(glass mn14440a get dots_lit)" 144
}

head -c 288 /dev/zero | tr '\0' '\377' >/dev/fb1
stays_dark "a blanked tube" /sys/class/graphics/fb1/blank
stays_dark "one with bl_power off" /sys/class/backlight/mn14440a/bl_power
head -c 288 /dev/zero >/dev/fb1
finish
