# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: --kernel 6.12
#
# glowpanel doctor with no overlay loaded, and the ways in which config.txt causes that.

. ./ktap.sh

config=/boot/firmware/config.txt
mkdir -p /boot/firmware/overlays

finds()
{
	refused "$1" "$2" glowpanel doctor
}

# with_config TITLE TEXT FORMAT: config.txt is what printf makes of FORMAT.
with_config()
{
	# shellcheck disable=SC2059 # for its escapes
	printf "$3" >$config
	finds "$1" "$2"
}

refused "list with no display points to doctor" doctor glowpanel list
refused "so does test" doctor glowpanel test
refused "and show" doctor glowpanel show x.png
with_config "no overlay" "no display's overlay is loaded" 'dtparam=spi=on\n#dtoverlay=mm5450-spi\n'
with_config "half a name" "Write it as dtoverlay=mm5450-spi or" 'dtoverlay=mm5450\n'
with_config "spaces in the line" "Write it as" 'dtoverlay = mm5450-spi\n'
with_config "no overlay file" "overlays/mm5450-spi.dtbo is missing" 'dtoverlay=mm5450-spi,cs=0\n'
with_config "another overlay's label" "no display's overlay is loaded" 'dtoverlay=gpio-led,label=mm5450-power\n'
with_config "a label that names another model" "overlays/mm5450-spi.dtbo is missing" \
	'dtoverlay=mm5450-spi,label=mn14440a-status\n'
touch /boot/firmware/overlays/mm5450-spi.dtbo
with_config "a line for another model" "only applies to [pi5]" '[pi5]\ndtoverlay=mm5450-spi\n'
with_config "no reboot yet" "newer than this boot" '[pi5]\n[all]\ndtoverlay=mm5450-spi'
with_config "a file from Windows" 'config.txt:1: the overlay in "dtoverlay=mm5450-spi" is not' \
	'\357\273\277dtoverlay=mm5450-spi\r\n'
with_config "UTF-16" UTF-16 '\377\376d\0t\0'
with_config "a long line" 'ignores "999", which is past column 98' 'dtoverlay=mm5450-spi,label=%071d999\n'
echo dtoverlay=mm5450-spi >/boot/firmware/more.txt
with_config "an included file" more.txt:1 'include more.txt\n'
with_config "a file that includes itself" "no display's overlay" 'include config.txt\n'
echo dtoverlay=mm5450-spi >/boot/config.txt
with_config "the old config.txt" "Move the line to $config" ''
rm $config
finds "which an older system does read" "/boot/overlays/mm5450-spi.dtbo is missing"
rm /boot/config.txt
finish
