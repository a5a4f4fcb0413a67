#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The line that each display's page gives for a Pi with an audio HAT, with the HATs' pins held.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

# line DISPLAY
line()
{
	sed -n '/^## Beside an audio HAT/,/^## [^B]/s/^dtoverlay=//p' "Documentation/$1.md"
}

# on BOARD COMMANDS OVERLAY...
on()
{
	local overlay options=()

	for overlay in tests/overlays/audio-hat.dts "${@:3}"; do
		options+=(-o "$overlay")
	done
	tools/emulate --quiet --board "$1" "${options[@]}" -c "$2" 2>&1 | xargs
}

picture='fb-client write 3 >drawn; usleep 30000; glass mn14440a dots | cmp - drawn &&
	cat /sys/class/graphics/fb1/device/engine'
# shellcheck disable=SC2016 # for the guest's shell
text='for display in 8md06inkm 13st84gink mm5450; do
	echo 123 >/sys/class/leds/$display/message; usleep 10000; glass $display text; done'

equal "the MN14440A's line, on the SMI" "$(on pi4 "$picture" "$(line mn14440a)")" smi
equal "and on the PIO" "$(on pi5 "$picture" "$(line mn14440a)")" pio
equal "the text displays' lines" "$(on pi4 "$text" "$(line 8md06inkm)" "$(line 13st84gink)" "$(line mm5450)")" \
	"123 123 123"
contains "with its usual line, the pins are taken" "$(on pi4 'glowpanel doctor; true' mn14440a)" \
	"GPIO 22 (header pin 15) is taken"
finish
