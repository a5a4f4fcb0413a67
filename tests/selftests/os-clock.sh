#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The units of the clock and the status, in their sandbox as shipped.
# soak: --os --board pi4 --before tests/selftests/lib/enable-clock -o mn14440a -o 8md06inkm-gpio -o mm5450-gpio

. lib/emulated.sh
. lib/os.sh

light=/sys/class/leds/8md06inkm
driver=/sys/bus/platform/drivers/8md06inkm
instance=$(basename "$(readlink $light/device)")

# comes NAME SECONDS PATTERN [DISPLAY]
comes()
{
	if eventually "$2" says "${4:-8md06inkm}" "$3"; then
		pass "$1"
	else
		fail "$1" "it shows '$(glass "${4:-8md06inkm}" text)'" "$(journalctl -n 5 -u $UNIT)"
	fi
}

set_time()
{
	date -s "2030-03-04 $1" >/dev/null
}

dimmed_to()
{
	[ "$(glass 8md06inkm get dimming)" = "$1" ]
}

comes "enabled, it runs from boot" 3 "^$(date +%H):..:..\$"
pid=$(systemctl show --value -p MainPID $UNIT)
within "as one of systemd's dynamic users" "$(ps -o uid= "$pid")" 61184 65519
equal "with its calls filtered" "$(awk '/^Seccomp:/ { print $2 }' "/proc/$pid/status")" 2

set_time 15:20:00
comes "it follows a step forwards" 1 '^15:20:0'
set_time 09:10:00
comes "and one backwards" 1 '^09:10:0'
comes "and goes on ticking" 4 '^09:10:03'
timedatectl set-timezone Asia/Tokyo
comes "it follows the time zone" 2 '^18:10:'
timedatectl set-timezone UTC

systemctl stop $UNIT
comes "stopped, it leaves no time behind" 1 '^ *$'
equal "and has not failed" "$(systemctl is-active $UNIT)" inactive
echo Before >$light/message
systemctl start $UNIT
comes "it starts again" 2 '^09:1'
systemctl restart $UNIT
sleep 1
systemctl stop $UNIT
comes "after a restart too, what was there returns" 1 '^Before'

echo "$instance" >$driver/unbind
systemctl start $UNIT
sleep 20
echo "$instance" >$driver/bind
comes "it waits for a display that comes late" 4 '^09:1'
echo "$instance" >$driver/unbind
sleep 5
check "while its display is away, the module can go" rmmod 8md06inkm
modprobe 8md06inkm
comes "and the time returns with it" 4 '^09:1'
equal "all without being restarted" "$(systemctl show --value -p NRestarts $UNIT)" 0
systemctl kill --signal KILL $UNIT
echo Killed >$light/message
comes "a clock that is killed is started again" 8 '^09:1'

set_time 12:00:00
start_clock "-d 8md06inkm --format '%H h %M'"
comes "--format" 2 '^12 h 00'
start_clock "-d 8md06inkm --blink"
comes "--blink" 3 '^12 00 '
echo 21500 >/run/sensor
mkdir -p /run/thermal/thermal_zone0
echo 48300 >/run/thermal/thermal_zone0/temp
start_clock "-d 8md06inkm --date --sensor /run/sensor --ip"
comes "--date" 14 'Mar 4'
comes "--sensor" 4 '21\.5'
comes "--ip, with no address" 4 'no IP'
# The emulated Pi has no sensor, and no interface that others could reach.
if [ -d /sys/class/thermal ] && mount --bind /run/thermal /sys/class/thermal; then
	start_clock "-d 8md06inkm --temperature"
	comes "--temperature" 14 '48\.3'
else
	fail "--temperature" "there is no /sys/class/thermal"
fi

set_time 21:59:57
start_clock "-d 8md06inkm --night 22-7 --dim 50"
check "--night and --dim" eventually 5 dimmed_to 60
systemctl restart $UNIT
sleep 1
check "a restart by night dims no further" dimmed_to 60
set_time 07:00:00
check "the day's brightness returns at dawn" eventually 2 dimmed_to 120
set_time 23:00:00
sleep 1
systemctl stop $UNIT
check "and when it is stopped" eventually 1 dimmed_to 120

set_time 09:30:00
start_clock "-d mm5450"
comes "--display" 2 '9\.30' mm5450
start_clock "-d mn14440a --format 88:88 --font 'DejaVu Sans'"
eventually 5 says mn14440a '^[1-9]' && usleep 20000
plain=$(glass mn14440a get dots_lit)
systemctl stop $UNIT
usleep 50000
start_clock "-d mn14440a --format 88:88 --font 'DejaVu Sans Bold'"
eventually 5 says mn14440a '^[1-9]' && usleep 20000
within "--font" "$(glass mn14440a get dots_lit)" $((plain * 11 / 10 + 1)) $((plain * 2))
systemctl stop $UNIT

start_clock "--night soon"
sleep 7
equal "a mistake in the options stops it for good" \
	"$(systemctl is-active $UNIT) $(systemctl show --value -p NRestarts $UNIT)" "failed 0"
contains "and the journal says which" "$(journalctl -u $UNIT)" "--night takes two times"

start_clock ''
sleep 2
equal "with several displays and none named, it fails" "$(systemctl is-active $UNIT)" failed
contains "and says what to do" "$(journalctl -u $UNIT)" "choose one with --display: mn14440a 8md06inkm mm5450"

set_time 09:30:00
echo 'OPTIONS="--format Own"' >/etc/default/$UNIT@8md06inkm
systemctl start $UNIT@8md06inkm $UNIT@mm5450
comes "each display can have a unit of its own" 3 '9\.30' mm5450
comes "with its own options" 3 Own
systemctl stop "$UNIT@*"

mkdir /home/disk && mount -t tmpfs -o size=1m,mode=755 none /home/disk && head -c 256k /dev/zero >/home/disk/file
echo Backup >/run/page
echo 'OPTIONS="-d 8md06inkm --wait 1 host cpu memory disk:/home/disk temperature uptime file:/run/page"' \
	>/etc/default/glowpanel-status
UNIT=glowpanel-status
systemctl start $UNIT
comes "the status's unit has the host" 4 '^ *pi *$'
comes "the CPU" 3 'CPU [0-9]'
comes "the memory" 3 'RAM [0-9]'
comes "a disk under /home" 3 'disk 25%'
comes "the temperature" 3 '48\.3'
comes "the uptime" 3 'Up [0-9]*m'
comes "and a file" 3 Backup
echo nas >/proc/sys/kernel/hostname
comes "it follows the host's name" 4 nas
systemctl stop $UNIT
systemctl start $UNIT@mm5450
comes "and it too can be had for one display" 5 '^C[0-9][0-9]' mm5450
finish
