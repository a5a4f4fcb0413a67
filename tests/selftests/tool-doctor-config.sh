# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --runtime --put build/overlays -o mm5450-gpio
#
# glowpanel doctor on config.txt: first with no overlay loaded, then with one.

. lib/emulated.sh

boot=/boot/firmware
config=$boot/config.txt
mkdir -p $boot/overlays

# board MODEL: what the firmware would have called it.
board()
{
	printf 'Raspberry Pi %s\0' "$1" >model
}

# doctor_on FORMAT: config.txt is what printf makes of FORMAT.
doctor_on()
{
	# shellcheck disable=SC2059 # for its escapes
	printf "$1" >$config
	glowpanel doctor
}

# with_config TITLE TEXT FORMAT
with_config()
{
	refused "$1" "$2" doctor_on "$3"
}

# sound TITLE FORMAT: doctor has nothing to say about the file.
sound()
{
	output=$(doctor_on "$2")
	equal "$1" "$? $(echo "$output" | grep -c '\.txt')" "0 0"
}

board "3 Model B Rev 1.2"
mount -o bind model /sys/firmware/devicetree/base/model

refused "list with no display points to doctor" doctor glowpanel list
refused "so does test" doctor glowpanel test
refused "and show" doctor glowpanel show x.png
with_config "no overlay" "no display's overlay is loaded" 'dtparam=spi=on\n#dtoverlay=mm5450-spi\n'
with_config "half a name" "Write it as dtoverlay=mm5450-spi or" 'dtoverlay=mm5450\n'
with_config "the MN14440A has one under its own name" "overlays/mn14440a.dtbo is missing" 'dtoverlay=mn14440a\n'
with_config "spaces in the line" "Write it as dtoverlay=mm5450-spi," 'dtoverlay = mm5450-spi\n'
with_config "no overlay file" "overlays/mm5450-spi.dtbo is missing" 'dtoverlay=mm5450-spi,cs=0\n'
with_config "another overlay's label" "no display's overlay is loaded" 'dtoverlay=gpio-led,label=mm5450-power\n'
with_config "a label that names another model" "overlays/mm5450-spi.dtbo is missing" \
	'dtoverlay=mm5450-spi,label=mn14440a-status\n'
cp ~/overlays/* $boot/overlays
cp ~/overlays/mm5450-gpio.dtbo $boot/overlays/front.dtbo
with_config "no reboot yet" "newer than this boot" '[pi5]\n[all]\ndtoverlay=mm5450-spi'
with_config "an owner's overlay is known by its contents" '"dtoverlay=front" is not loaded' 'dtoverlay=front\n'

with_config "a line that has joined the last" 'config.txt:2: the overlay in "dtoverlay=8md06inkm-spi" is not loaded' \
	'[all]\ndtparam=audio=ondtoverlay=8md06inkm-spi\n'
for before in dtparam=audio=on dtoverlay=vc4-kms-v3d '[all]' '# the end' 'arm_boost=1 '; do
	with_config "after $before" 'Start a new one at "dtoverlay=8md06inkm-spi"' "${before}dtoverlay=8md06inkm-spi\n"
done
with_config "but not a comment that quotes one" "no display's overlay" '# try dtoverlay=8md06inkm-spi\n'
for slip in mn14400a:mn14440a 8md06lnkm-spi:8md06inkm-spi 13st84gnik-gpio:13st84gink-gpio mm5450_spi:mm5450-spi; do
	with_config "${slip%:*}" "config.txt:1: the overlay in \"dtoverlay=${slip%:*}\" is not loaded.
    There is no $boot/overlays/${slip%:*}.dtbo.
    Write it as dtoverlay=${slip#*:}, and reboot." "dtoverlay=${slip%:*}\n"
done
with_config "a parameter under another overlay" \
	'config.txt:3: "rotate" is a parameter of mn14440a, but this line belongs to vc4-kms-v3d' \
	'dtoverlay=mn14440a\ndtoverlay=vc4-kms-v3d\ndtparam=rotate=180\n'
with_config "or under none" 'config.txt:1: "vdd2_pin" is a parameter of mn14440a, but this line belongs to no overlay.
    Move it to just below /boot/firmware/config.txt:2' 'dtparam=audio=on,vdd2_pin=21\ndtoverlay=mn14440a\n'
with_config "or under another display" '"vdd2_pin" is a parameter of mn14440a, but this line belongs to mm5450-spi' \
	'dtoverlay=mn14440a\ndtoverlay=mm5450-spi\ndtparam=vdd2_pin=21\n'
mkdir -p $boot/current/overlays && touch $boot/current/overlays/README
with_config "overlays that os_prefix passes by" "config.txt:2: the overlay in \"dtoverlay=mn14440a\" is not loaded.
    The firmware looks for $boot/current/overlays/mn14440a.dtbo" 'os_prefix=current/\ndtoverlay=mn14440a\n'
rm -r $boot/current

head -c 600 ~/overlays/mm5450-spi.dtbo >$boot/overlays/mm5450-spi.dtbo
echo dtoverlay=mm5450-spi >$config
date -s @2000000000 >/dev/null
refused "half an overlay file" "mm5450-spi.dtbo is damaged" glowpanel doctor
cp ~/overlays/mm5450-spi.dtbo $boot/overlays

with_config "a line for another model" "only applies to [pi5], and this is a Raspberry Pi 3 Model B" \
	'[pi5]\ndtoverlay=mm5450-spi\n'
output=$(doctor_on '[pi5]\ndtoverlay=mm5450-spi\n[pi4]\ndtoverlay=mm5450-gpio\n')
equal "lines for two others are never let through together" \
	"$(echo "$output" | grep -c 'section \[pi3\]') $(echo "$output" | grep -c '\[all\]')" "2 0"
equal "of one for each model, only this board's is missed" \
	"$(doctor_on '[pi5]\ndtoverlay=mm5450-spi\n[pi3]\ndtoverlay=mm5450-gpio\n' | grep -o 'txt:[0-9]')" txt:4
with_config "kinds of filter add up" "[none] above it" '[none]\n[pi3]\ndtoverlay=mm5450-spi\n'
with_config "a filter that only the firmware could judge" "only applies to [gpio4=1]." \
	'[gpio4=1]\n[pi3] # mine\ndtoverlay=mm5450-spi\n'

for filter in pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 cm4 cm4s cm5; do
	printf '%s\n' "[$filter]" "dtoverlay=mm5450-spi,label=$filter"
done >$config
while IFS=: read -r model filters; do
	board "$model"
	equal "the filters of a Pi $model" "$(glowpanel doctor | sed -n 's/.*label=\(.*\)".*/\1/p' | xargs)" "$filters"
done <<END
Zero W Rev 1.1:pi0 pi0w
Zero 2 W Rev 1.0:pi0 pi0w pi02
Model B Plus Rev 1.2:pi1
3 Model B Plus Rev 1.3:pi3 pi3+
400 Rev 1.0:pi4 pi400
Compute Module 4 Rev 1.1:pi4 cm4
5 Model B Rev 1.0:pi5
3 Model B Rev 1.2:pi3
END

with_config "a file from Windows" 'config.txt:1: the overlay in "dtoverlay=mm5450-spi" is not' \
	'\357\273\277dtoverlay=mm5450-spi\r\n'
with_config "CR line ends" 'config.txt:3: the overlay in "dtoverlay=mm5450-spi" is not loaded.
    The file has lines that end in CR alone' '# mine\r\rdtoverlay=mm5450-spi\rarm_boost=1\r'
with_config "UTF-16" UTF-16 '\377\376d\0t\0'
with_config "what a terminal would obey or hide" 'label=\x1b[2J\x07\xc2\x9b\xff\xc2\xa0é"' \
	'dtoverlay=mm5450-spi,label=\033[2J\007\302\233\377\302\240é\n'
with_config "a long line" 'ignores "999", which is past column 98' 'dtoverlay=mm5450-spi,label=%071d999\n'

echo dtoverlay=mm5450-spi >$boot/more.txt
with_config "an included file" more.txt:1 'include more.txt\n'
with_config "one after a tab" 'more.txt:1: the overlay in "dtoverlay=mm5450-spi" is not loaded.
    Write /boot/firmware/config.txt:1 as "include more.txt"' 'include\tmore.txt\n'
with_config "one for another model" "only applies to [pi4]" '[pi4]\ninclude more.txt\n'
with_config "a file that includes itself" "is included over and over" 'include config.txt\n'
with_config "a directory" "overlays is not a text file" 'include overlays\n'
echo dtoverlay=mm5450-spi >/boot/config.txt
with_config "the old config.txt" "Move the line to $config" ''
rm $config
refused "which an older system does read" "/boot/overlays/mm5450-spi.dtbo is missing" glowpanel doctor
rm /boot/config.txt

dtoverlay mm5450-gpio
sound "a line that was obeyed" 'dtoverlay=mm5450-gpio,brightness=3,no_enable\ndtparam=digits=3,audio=on\n'
sound "an overlay for each model" '[pi5]\ndtoverlay=mm5450-spi\n[pi3]\ndtoverlay=mm5450-gpio\n'
sound "an owner's overlay" 'dtoverlay=front\n'
cp $boot/overlays/front.dtbo $boot/overlays/mm5450-mine.dtbo
sound "one that is named after the display" 'dtoverlay=mm5450-mine,speed=10000\n'
sound "one whose file is elsewhere" 'dtoverlay=my-mm5450\n'
sound "a long comment" "dtoverlay=mm5450-gpio # $(seq 50 | xargs)\n"
sound "an include that this board skips" 'dtoverlay=mm5450-gpio\n[pi5]\ninclude gone.txt\n'
sound "another overlay's parameters" 'dtoverlay=mm5450-gpio\ndtoverlay=other\ndtparam=brightnes=3\n'
with_config "the other wiring's line" '"dtoverlay=mm5450-spi" is not loaded' 'dtoverlay=mm5450-spi\n'
contains "a second display under another model's filter is mentioned" \
	"$(doctor_on 'dtoverlay=mm5450-gpio\n[cm4]\ndtoverlay=8md06inkm-spi\n')" "only applies to [cm4]"
with_config "a missing include" "config.txt:2: the included file $boot/gone.txt is missing" \
	'dtoverlay=mm5450-gpio\ninclude gone.txt\n'
with_config "a misspelt setting, beside a display that runs" 'config.txt:2: "dtoverly=8md06inkm-spi" does nothing' \
	'dtoverlay=mm5450-gpio\ndtoverly=8md06inkm-spi\n'
with_config "and another" 'Write it as dtparam=digits=3,' 'dtoverlay=mm5450-gpio\ndtparm=digits=3\n'
sound "a setting that only looks like one" 'dtoverlay=mm5450-gpio\noverlay_prefix=overlays/\ndtdebug=1\n'
for name in 8-MD-06INKM:8md06inkm 13-ST-84GINK-spi:13st84gink MM5450:mm5450; do
	with_config "a part's own name, ${name%:*}" "Write it as dtoverlay=${name#*:}-spi" \
		"dtoverlay=mm5450-gpio\ndtoverlay=${name%:*}\n"
done
with_config "a misspelt parameter" 'no parameter "brightnes", so the firmware skips it.
    Write "brightness"' 'dtoverlay=mm5450-gpio,digits=3,brightnes=3\n'
with_config "one on the next line" 'config.txt:2: mm5450-gpio has no parameter "Rotate"' \
	'dtoverlay=mm5450-gpio\ndtparam=Rotate=180\n'
with_config "one after a space" 'Write "label"' 'dtoverlay=mm5450-gpio, label=a\n'
with_config "one of an owner's overlay" 'Write "digits"' 'dtoverlay=front:digtis=3\n'
with_config "the other wiring's" "Its parameters are: clock_pin" 'dtoverlay=mm5450-gpio,cs=0\n'
finish
