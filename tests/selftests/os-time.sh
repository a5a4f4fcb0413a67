#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# systemd-timesyncd corrects the time against a server on the loopback, while the tube is lit.
# It slews the clock for an offset under 0.4 s, and steps it for more.
# soak: --os --board pi4 -o mn14440a,vdd2_pin=21
# soak: --os --kernel 7 --board pi5 -o mn14440a,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh
. lib/os.sh

mkdir -p /etc/systemd/timesyncd.conf.d
printf '%s\n' '[Time]' NTP=127.0.0.1 >/etc/systemd/timesyncd.conf.d/test.conf

# The system's time less the models', which nothing corrects, in ms
lead_ms()
{
	echo $((($(date +%s%N) - $(glass now)) / 1000000))
}

# corrects OFFSET_MS LEAST MOST: by how many ms the time moves in the first seconds
corrects()
{
	systemctl stop systemd-timesyncd
	make-up-time 0
	adjtimex -q -f 0
	sleep 1
	time-server "$1" >asked &
	draw 3
	settle
	tube mark
	before=$(lead_ms)
	systemctl start systemd-timesyncd
	eventually 2 test -s asked
	sleep 2
	within "an offset of $1 ms is being corrected" $(($(lead_ms) - before)) "$2" "$3"
	equal "and the tube stays lit" \
		"$(tube get late_slots starts mixed_frames) $(tube edges VDD2) $(cat $device/state)" \
		"0 0 0 0 scanning"
	within "and even" $(($(tube get lit_max) - $(tube get lit_min))) 0 150
	shows "with its picture"
	fb-client fill 0
	kill $!
}

corrects 60 6 24
corrects -60 -24 -6
corrects 390 40 130
corrects -390 -130 -40
corrects 3600000 3599990 3600010
corrects -5000 -5010 -4990
equal "the driver counted nothing" "$(cat $device/late_slots $device/last_fault)" 0
finish
