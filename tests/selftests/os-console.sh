#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# With no HDMI, the login prompt stays off the tube.
# soak: --os --board pi4 -o tests/overlays/no-hdmi.dts -o mn14440a

. lib/emulated.sh
. lib/os.sh

# The cursor blinks within this time, and the login prompt is written afresh.
disturb()
{
	glass mn14440a mark
	systemctl restart getty@tty1
	echo '<2>a message for the console' >/dev/kmsg
	usleep 600000
}

equal "the tube is fb0" "$(readlink /dev/fb-mn14440a)" fb0
equal "and a login is offered" "$(systemctl is-active getty@tty1)" active

equal "the tube has never been lit" "$(glass mn14440a get dots_lit changes)" "0 0"
as pi 'glowpanel text Hello'
usleep 30000
check "text is shown" says mn14440a '^[1-9]'
disturb
equal "and nothing appears over it" "$(glass mn14440a get changes)" 0

glowpanel clear
usleep 50000
start_clock "--format 12:34"
check "the clock is shown" eventually 5 says mn14440a '^[1-9]'
# Its face drifts at each whole minute.
date -s 12:00:05 >/dev/null
usleep 100000
disturb
equal "and nothing appears over that" "$(glass mn14440a get changes)" 0
check "doctor is content" glowpanel doctor
finish
