# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o 13st84gink-gpio -o mn14440a,brightness=0
# soak: --kernel 7 -o 13st84gink-gpio -o mn14440a,brightness=0
#
# Commands that have nothing new to draw, on a display that is unbound and bound.

. lib/emulated.sh
. lib/text.sh

export MPD_HOST=/run/mpd
player-standin $MPD_HOST pause Title >/dev/null 2>&1 &
display=13st84gink

rebind()
{
	unbind
	sleep "$1"
	bind
	usleep 500000
}

glowpanel player -d $display >/dev/null 2>errors &
usleep 200000
for seconds in 0 3; do
	rebind $seconds
	shows "a paused player returns after $seconds s" "Title - Isao"
	answers "with its icons" "circle ring1 ring2 mp3 repeat" icons
done
kill $!
usleep 100000
equal "and leaves nothing behind" "[$(text)$(ask icons)]" "[]"

mkfifo lines
glowpanel text -d $display --follow <lines >/dev/null 2>errors &
exec 3>lines
echo One >&3
usleep 100000
rebind 1
shows "a feed's line returns" One
unbind
echo Two >&3
bind
usleep 500000
shows "or the one that came meanwhile" Two
unbind
echo Three >&3
exec 3>&-
wait $!
equal "a last line that cannot stay is an error" "$? $(grep -c 'has gone' errors)" "2 1"
bind

date -s 23:00:00 >/dev/null
glowpanel clock -d $display --night 22-7 >/dev/null 2>errors &
usleep 200000
rebind 1
answers "a night is dim again" 24 get dimming
kill $!

device=$(realpath /sys/class/graphics/fb1/device)
driver=$(realpath "$device/driver")
glowpanel text -d mn14440a --follow <lines >/dev/null 2>errors &
exec 3>lines
echo Hello >&3
usleep 300000
before=$(tr -d '\0' </dev/fb1 | wc -c)
echo "${device##*/}" >"$driver/unbind"
usleep 100000
check "a still line lets go of its framebuffer" rmmod mn14440a
modprobe mn14440a
sleep 2
within "and returns with it" "$(tr -d '\0' </dev/fb1 | wc -c)" $((before > 0 ? before : 1)) "$before"
kill $!
killall player-standin
finish
