#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# glowpanel wires on the graphic tubes. Moving BK by hand breaks the model's rules, so this cannot be a selftest.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

# shellcheck disable=SC2016 # for the guest's shell
commands='tube() { glass mn14440a "$@"; }
	fb-client write 3 >/dev/null
	usleep 20000
	for answer in "" no y; do
		printf "$answer" | glowpanel wires 2>&1 >/dev/null | sed "s/^/refused /"
	done
	echo "untouched $(cat /sys/class/graphics/fb1/device/state)"
	echo yes | glowpanel wires -w 3.2 | while read -r name rest; do
		case $name in *:) ;; *) continue ;; esac
		usleep 100000
		tube mark
		sleep 2
		echo "moved $name $(for wire in CLK SI1 SI2 SI3 BK LAT GCP VDD2; do
			[ "$(tube edges $wire)" = 0 ] || echo $wire; done | xargs) $(tube pin VDD1)$(tube pin VDD2)"
	done
	coldplug
	fb-client write 3 >drawn
	usleep 30000
	tube dots | cmp - drawn && echo "the picture is shown again"'

# Linux 7's pin multiplexer is strict.
for run in "--board pi4" ${SOAK:+"--kernel 7 --board pi4" "--kernel 7 --board pi5"}; do
	# shellcheck disable=SC2086 # several options
	output=$(tools/emulate --quiet $run -o mn14440a,vdd1_pin=26,vdd2_pin=27,so1_pin=24 -c "$commands" 2>&1)
	equal "$run: only a yes lets it start" "$(grep -c '^refused .*high voltage' <<<"$output")" 3
	contains "until then the driver keeps its pins" "$output" "untouched scanning"
	equal "each wire moves alone, with the logic supply on and the high voltage off" \
		"$(sed -n 's/^moved //p' <<<"$output")" \
		"$(for wire in CLK SI1 SI2 SI3 BK LAT GCP; do echo "$wire: $wire 10"; done)"
	contains "afterwards" "$output" "the picture is shown again"
	lacks "the supplies kept their order, and the kernel has no complaint" "$output" 'power-order|BUG|WARNING'
done

# shellcheck disable=SC2016 # for the guest's shell
commands='for killer in "kill -9 \$!" "killall -9 glowpanel" "kill -9 -\$!"; do
		echo yes >answer
		setsid glowpanel wires -w 0.2 <answer >said &
		until grep -q ^BK: said; do usleep 20000; done
		usleep 20000
		before=$(glass mn14440a pin BK)
		eval "$killer"
		sleep 1
		echo "$before $(glass mn14440a pin BK) $(cat /sys/class/graphics/fb1/device/state)"
	done 2>/dev/null'
for board in pi4 ${SOAK:+pi5}; do
	equal "$board: killed while BK is low, it leaves BK high and the driver bound" \
		"$(tools/emulate --quiet --board "$board" -o mn14440a,vdd2_pin=27 -c "$commands" 2>/dev/null | xargs)" \
		"0 1 idle 0 1 idle 0 1 idle"
done

commands='echo yes | glowpanel wires -w 0.1'
output=$(tools/emulate --quiet -o mn12864k,vdd2_pin=27 -c "$commands" 2>/dev/null)
contains "an MN12864K's high voltage has its own pins" "$output" "VDD2 (tube pin 19 and 20)"
contains "and its board's switch is named" "$output" "move HVEN's wire to ground"
equal "its wires have their own names" "$(grep -oP '^\w+(?=: from)' <<<"$output" | xargs)" "CLK SIa SIg BK LAT"
contains "and both their ends" "$output" \
	"SIg: from GPIO 10 (header pin 19) to the bare tube's pin 12, or the board's pin 8."
contains "the MN12832L's board has one data wire" \
	"$(tools/emulate --quiet -o mn12832l,lanes=1 -c "$commands" 2>/dev/null)" \
	"SI1-2: from GPIO 9 (header pin 21) to the bare tube's pin 16 and 17, or the board's SIN."
finish
