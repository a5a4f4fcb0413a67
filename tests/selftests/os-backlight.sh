#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# systemd's backlight service leaves the overlay's brightness alone.
# soak: --os --before tests/selftests/lib/saved-brightness -o mn14440a,brightness=17

. lib/emulated.sh
. lib/mn14440a.sh

lit_us()
{
	draw 2
	settle
	tube mark
	settle
	echo $(($(tube get lit_max) / 1000))
	fb-client fill 0
}

equal "the tube starts at the overlay's level" "$(cat $backlight/brightness) $(lit_us)" "17 96"
silent "the service does not run for it" systemctl list-units --no-legend 'systemd-backlight@*'
systemctl start systemd-backlight@backlight:mn14440a
equal "which would have put the saved level in its place" "$(cat $backlight/brightness)" 3
finish
