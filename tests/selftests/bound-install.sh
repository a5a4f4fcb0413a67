#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The tool and the udev rules know the displays that are bound. It needs no model.
# emulate: -o mn14440a -o 13st84gink-gpio -o mm5450-gpio

. lib/bound.sh

{ framebuffers && text_displays; } >"$scratch/displays"
[ -s "$scratch/displays" ] || skip_all "no display is bound"

if command -v glowpanel >/dev/null; then
	equal "glowpanel lists each display" "$(glowpanel list | grep -c '^  brightness ')" \
		"$(wc -l <"$scratch/displays")"
	check "glowpanel doctor finds no fault" glowpanel doctor
else
	skip "glowpanel lists each display, and finds no fault" "the tool is not installed"
fi

while read -r display; do
	case $display in
	*/graphics/*) file=/dev/${display##*/} ;;
	*) file=$display/message ;;
	esac
	if [ -d /run/udev ] && cat /usr/lib/udev/rules.d/*.rules /usr/local/lib/udev/rules.d/*.rules \
		/etc/udev/rules.d/*.rules 2>/dev/null | grep -q mn14440a; then
		equal "the group video can write $file" "$(stat -c '%G %A' "$file" | cut -c 1-6,12)" "video w"
	else
		check "$file is there" test -w "$file"
	fi
done <"$scratch/displays"

lacks "no backtrace in the kernel's log passes through our modules" "$(dmesg)" \
	'\+0x[0-9a-f/x]+ \[(mn14440a|glowpanel_|8md06inkm|13st84gink|mm5450)'
finish
