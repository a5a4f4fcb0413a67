# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# soak: --os --board pi4 --package lcdproc --package mosquitto --package mosquitto-clients --package python3-pygame --package python3-luma.core --put Documentation/recipes.md -o mn14440a,brightness=0
#
# The recipes for live screens, LCDproc, MQTT and Python.

. lib/recipes.sh

# stop PROGRAM: and whatever it was piped to
stop()
{
	pkill -u pi "$1"
	usleep 200000
}

as pi "$(recipe 'A live screen')" 2>/dev/null &
comes "a live screen has its first line" 20 300 1 20
comes "and its second" 100 600 21 40
stop .

check "LCDd takes our driver" as pi "$(recipe LCDproc)"
comes "and shows its own screen" 300 2500
as pi 'lcdproc -f K' >/dev/null 2>&1 &
comes "its client's big clock has strokes of 19 dots" 300 1800 12 27
equal "LCDd has given up its rights" "$(ps -C LCDd -o user=)" nobody
stop lcdproc

device=$(realpath /sys/class/graphics/fb1/device)
driver=$(realpath "$device/driver")
# Without its heartbeat, LCDd's own screen never changes.
sed -i -e '/^Heartbeat *=/d' -e '/^\[server\]/a Heartbeat=off' /etc/LCDd.conf
echo "${device##*/}" >"$driver/unbind"
systemctl restart lcdproc
sleep 3
echo "${device##*/}" >"$driver/bind"
comes "LCDd waits for a display that comes late" 300 2500
sleep 5
echo "${device##*/}" >"$driver/unbind"
echo "${device##*/}" >"$driver/bind"
comes "and draws again on one that returns" 300 2500
check "the package's script runs, as at an upgrade" dpkg-reconfigure --frontend noninteractive lcdproc
check "and leaves our driver in the file" grep -qx Driver=glowpanel /etc/LCDd.conf
systemctl stop lcdproc
comes "the base returns when it stops" 0 0

as pi "$(recipe Messages)" 2>/dev/null &
sleep 1
mosquitto_pub -t glowpanel -m Doorbell
comes "a message pops up" 500 2500
sleep 5
comes "and goes" 0 0
stop .

recipe Python >count.py
check "Python's lines" as pi 'python3 count.py'
comes "leave the last" 100 500 1 40 55 90
recipe luma >frame.py
check "luma draws" as pi 'python3 frame.py'
comes "its frame" 144 144 1 1
recipe pygame >game.py
check "pygame draws" as pi 'python3 game.py'
comes "its frame, and nothing else" 720 720
finish
