#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Our driver in Debian's LCDd, on previews, with a client that speaks LCDproc's protocol.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh
# shellcheck source=scripts/debian.sh
. "$TOP/scripts/debian.sh"

# Installing it would start a server.
lcdproc=$CACHE/lcdproc
cached "$lcdproc" unpack_packages "$lcdproc" bookworm "$(dpkg --print-architecture)" --alone lcdproc
port=$((20000 + $$ % 10000))

# serve MODULE [KEY=VALUE]...: in place of the last, with a client on file 3 whose screen is "s"
serve()
{
	stop
	use "$1"
	[[ $1 == mn1* ]] || glowpanel text Bas
	printf '%s\n' '[server]' "DriverPath=$BUILD/" Driver=glowpanel Bind=127.0.0.1 Port=$((++port)) \
		ServerScreen=blank Heartbeat=off ReportToSyslog=no '[glowpanel]' "Preview=$1" "${@:2}" >LCDd.conf
	PATH=$BUILD:$PATH "$lcdproc/usr/sbin/LCDd" -f -c LCDd.conf >>history 2>errors &
	server=$!
	until { exec 3<>"/dev/tcp/127.0.0.1/$port"; } 2>/dev/null || ! kill -0 $server; do sleep 0.05; done
	printf '%s\n' hello 'screen_add s' >&3
	read -r -u 3 greeting
}

stop()
{
	[[ ! ${server-} ]] || { kill "$server" && wait "$server"; }
	server=
}

# widget TYPE VALUE...
widget()
{
	printf 'widget_add s w%d %s\nwidget_set s w%d %s\n' $((++count)) "$1" "$count" "${*:2}" >&3
}

prints()
{
	[[ $("${@:2}") == "$1" ]]
}

# comes TITLE EXPECTED COMMAND...
comes()
{
	await prints "${@:2}"
	equal "$1" "$("${@:3}")" "$2"
}

is_gone()
{
	! pgrep -f "^glowpanel lcdproc --display mm5450"
}

last_line()
{
	tail -n 1 history
}

serve 8md06inkm Brightness=500 OffBrightness=250
contains "LCDd knows the size" "$greeting" "wid 8 hgt 1 cellwid 5 cellhgt 7"
widget string 1 1 $'\xe9a'
widget icon 3 1 PLAY
widget hbar 4 1 7
widget vbar 6 1 3
widget num 7 4
comes "text, an icon, both bars and a number" 'éa▶█▍▃4' message
comes "the brightness" '[éa▶█▍▃4 ] (brightness 47 of 240)' last_line
echo 'backlight off' >&3
comes "which OffBrightness lowers with the backlight off" '[éa▶█▍▃4 ] (brightness 12 of 240)' last_line
echo 'backlight on' >&3
comes "and as before with it on" '[éa▶█▍▃4 ] (brightness 47 of 240)' last_line
glowpanel text --for 0.2 Bell
equal "it returns after a pop-up" "$(message)" 'éa▶█▍▃4'
exec 3>&-
comes "with no client it steps aside" Bas message

serve 13st84gink
widget string 1 1 ABCDEFGHIJKLMNOP
comes "the 13-ST has twelve characters" ABCDEFGHIJKL message
PATH=$lcdproc/usr/bin:$PATH lcdproc -f -c /dev/null -s 127.0.0.1 -p $port C M >/dev/null 2>&1 &
echo 'screen_del s' >&3
await grep -q '^\[CPU' history
# Its "backlight off" follows its first screen.
sleep 0.5
kill $!
lacks "LCDproc's own client leaves the brightness alone" "$(sed -n '/^\[CPU/,$p' history)" brightness
stop
equal "the base returns when LCDd ends" "$(message)" Bas

serve mm5450
widget num 1 7
widget hbar 2 1 8
comes "an LED module" '7‖|' message

serve mm5450
widget string 1 1 21.57
comes "has a point beside all three digits" 21.5 message

serve mn14440a
contains "the MN14440A has four lines" "$greeting" "wid 24 hgt 4 cellwid 6 cellhgt 10"
widget hbar 1 2 100
comes "a bar is as long as it is asked to be" 100x7+0+11 box
widget vbar 24 4 37
comes "also upright" 143x37+0+3 box
serve mn14440a
widget num 4 8
comes "a big number takes the height" 15x35+18+2 box
widget string 24 4 E
comes "and text reaches the last cell" 125x36+18+2 box
serve mn12832l
contains "the MN12832L has three lines" "$greeting" "wid 21 hgt 3 cellwid 6 cellhgt 10"
widget string 21 3 E
comes "to the last cell" 5x8+121+21 box
serve mn12864k
contains "and the MN12864K six" "$greeting" "wid 21 hgt 6 cellwid 6 cellhgt 10"
widget string 21 6 E
comes "also to the last cell" 5x8+121+52 box
stop

printf '%s\n' '[server]' "DriverPath=$BUILD/" Driver=glowpanel Port=$((++port)) ReportToSyslog=no \
	'[glowpanel]' Display=none >LCDd.conf
PATH=$BUILD:$PATH refused "with no such display LCDd fails, and we say why" "no display is called 'none'" \
	"$lcdproc/usr/sbin/LCDd" -f -c LCDd.conf
sed -i 's/^Display=.*/Display=mm5450/' LCDd.conf
PATH=$BUILD:$PATH "$lcdproc/usr/sbin/LCDd" -f -c LCDd.conf 2>errors &
await grep -q mm5450 errors
sleep 0.3
check "for one that is not there yet, it waits" kill $!
wait $!
check "until it is stopped" await is_gone
refused "the command is not for people" "Driver=glowpanel" glowpanel lcdproc
finish
