#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# glowpanel enable, on the config.txt files that owners have.
# emulate: --put build/overlays

. lib/emulated.sh

boot=/boot/firmware
config=$boot/config.txt
mkdir -p $boot
mount -t tmpfs -o size=256k tmpfs $boot
cp -r ~/overlays $boot
printf 'Raspberry Pi 3 Model B Rev 1.2\0' >model
mount -o bind model /sys/firmware/devicetree/base/model

# given FORMAT: config.txt is what printf makes of it.
given()
{
	# shellcheck disable=SC2059 # for its escapes
	printf "$1" | tee before >$config
}

# adds TITLE FORMAT: once, however often it is asked
adds()
{
	given "$2"
	printf '\n[all]\ndtoverlay=mm5450-spi,cs=0\n' >>before
	glowpanel enable dtoverlay=mm5450-spi,cs=0 >/dev/null && glowpanel enable mm5450-spi,cs=0 >/dev/null
	equal "$1" "$? $(md5sum <$config)" "0 $(md5sum <before)"
}

# leaves TITLE STATUS TEXT FORMAT LINE
leaves()
{
	given "$4"
	output=$(glowpanel enable "$5" 2>&1)
	equal "$1 changes nothing" "$? $(md5sum <$config)" "$2 $(md5sum <before)"
	contains "and it says why" "$output" "$3"
}

adds "an empty file" ''
adds "a last line with no newline" 'dtparam=audio=on'
adds "a file that ends under a filter" '[cm5]\ndtoverlay=dwc2,dr_mode=host\n'
adds "a file from Windows" '\357\273\277# settings\r\n[pi5]\r\n'
adds "our line in a comment" '#dtoverlay=mm5450-spi,cs=0\n'
adds "our line for another model" '[pi5]\ndtoverlay=mm5450-spi,cs=0\n'
adds "another display's line" 'dtoverlay=mn14440a\n'

echo dtoverlay=mm5450-spi,cs=0 >$boot/mine.txt
leaves "the line in an included file" 0 "mine.txt:1 already has" 'include mine.txt\n' mm5450-spi
leaves "the line with other parameters" 2 "edit the file" 'dtoverlay=mm5450-spi,cs=1\n' mm5450-spi,cs=0
leaves "the display on another wiring" 2 '"dtoverlay=mm5450-gpio"' 'dtoverlay=mm5450-gpio\n' mm5450-spi
leaves "an unknown overlay" 2 "8md06inkm-spi" '' 8md06lnkm-spi
leaves "an unknown parameter" 2 colour '' mm5450-spi,colour=red
leaves "a space" 2 "no spaces" '' 'mm5450-spi, cs=0'
leaves "a second line" 2 "no spaces" '' "$(printf 'mm5450-spi\ndtparam=spi=off')"
leaves "a line that the firmware would cut" 2 "98 characters" '' "mm5450-spi,label=$(printf %080d 0)"
leaves "a file in UTF-16" 2 UTF-16 '\377\376#\0\n\0' mm5450-spi

head -c 4090 /dev/zero | tr '\0' '#' >long
given "$(cat long)"
cat /dev/zero >$boot/filler 2>/dev/null
leaves "a full partition" 2 "No space left" "$(cat long)" mm5450-spi
rm $boot/filler
mount -o remount,ro $boot
refused "a read-only one is named" "Read-only" glowpanel enable mm5450-spi
umount $boot
refused "and so is one that is not mounted" "mounted" glowpanel enable mm5450-spi
finish
