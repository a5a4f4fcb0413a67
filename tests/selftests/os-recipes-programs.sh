# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# soak: --os --board pi4 --package lcdproc --package mosquitto --package mosquitto-clients --package python3-pygame --package python3-luma.core --put Documentation/recipes.md --put Documentation/home-assistant.md -o mn14440a,brightness=0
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

online()
{
	[ "$(mosquitto_sub -u glowpanel -P secret -t glowpanel/pi/mn14440a/availability -C 1 -W 1)" = online ]
}

systemctl start glowpanel-mqtt@mn14440a
check "the unit for one display reaches a broker that has no password" eventually 3 online
systemctl stop 'glowpanel-mqtt@*'

# A broker that is Home Assistant's by name, and is not running yet
systemctl stop mosquitto
rm -f /var/lib/mosquitto/mosquitto.db
echo 127.0.0.1 homeassistant.local >>/etc/hosts
mosquitto_passwd -c -b /etc/mosquitto/users glowpanel secret && chown mosquitto: /etc/mosquitto/users
printf 'listener 1883 127.0.0.1\npassword_file /etc/mosquitto/users\n' >/etc/mosquitto/conf.d/users.conf
check "the unit is set up as the manual has it" as pi "echo secret | { $(recipe 'Setting it up'); }"
equal "with a password that only root reads" "$(stat -c '%U %a' /etc/glowpanel-mqtt.password)" "root 600"
sleep 1
systemctl start mosquitto
check "it waits for its broker, and logs in" eventually 8 online
pid=$(systemctl show --value -p MainPID glowpanel-mqtt)
lacks "the password is in neither its arguments nor its environment" \
	"$(cat "/proc/$pid/cmdline" "/proc/$pid/environ" | tr '\0' ' ')" secret
mosquitto_pub -u glowpanel -P secret -t glowpanel/pi/mn14440a/notify -m Doorbell
comes "a message pops up" 500 2500
sleep 5
comes "and goes" 0 0
equal "the unit was never restarted" "$(systemctl show --value -p NRestarts glowpanel-mqtt)" 0
systemctl stop glowpanel-mqtt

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
