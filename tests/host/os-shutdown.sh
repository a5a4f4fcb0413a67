#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# systemd ends the system while its clock runs and every display is lit.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

vcd=$(mktemp)
trap 'rm -f "$vcd"' EXIT
make -s glass >&2

# ask DISPLAY WORDS
ask()
{
	build/glass --display "$1" --ask "$2" "$vcd" 2>/dev/null | tail -n 1
}

for run in "pi4 reboot" "pi5 reboot" "pi4 poweroff" "pi5 poweroff"; do
	read -r board action <<<"$run"
	# shellcheck disable=SC2016 # for the guest's shell
	output=$(tools/emulate --os --quiet --board "$board" --vcd "$vcd" -o mm5450-gpio -o 8md06inkm-gpio,en_pin=12 \
		-o mn14440a,vdd1_pin=4,vdd2_pin=27,filament_pin=24 -c '
		echo "OPTIONS=\"-d mn14440a\"" >/etc/default/glowpanel-clock
		systemctl start glowpanel-clock
		echo 888 | tee /sys/class/leds/*/message >/dev/null
		await-text /sys/class/graphics/fb1/device/state scanning 5000 >/dev/null
		usleep 30000
		echo lit $(glass mn14440a get scanning; glass 8md06inkm get lit; glass mm5450 get lit)
		systemctl '"$action"'; sleep 60; exit 1')
	equal "$board: $action with all lit breaks no rule" "$? $output" "0 lit 1 1 1"
	equal "the tube's supplies end off, and BK high" \
		"$(for pin in VDD2 FILAMENT VDD1 BK; do ask mn14440a "pin $pin"; done | xargs)" "0 0 0 1"
	within "the logic supply outlasts the high voltage by the discharge time, in ms" \
		$((($(ask mn14440a 'fell VDD1') - $(ask mn14440a 'fell VDD2')) / 1000000)) 100 300
	equal "the text displays end dark" \
		"$(ask 8md06inkm 'get lit') $(ask 8md06inkm 'pin EN') $(ask mm5450 'get lit')" "0 0 0"
done
finish
