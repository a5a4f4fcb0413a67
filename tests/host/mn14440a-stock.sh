#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# The SPI and GPIO scans on a board with an untouched config.txt.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# scan MILLISECONDS OPTION...: sets $hz, $late in thousandths, $log, and the $broken rules.
scan()
{
	local ms=$1 slots start end slots_before late_before

	shift
	tools/emulate --quiet --log "$work/log" "$@" -c "fb-client write 3 >/dev/null
		usleep 30000; before=\$(glass mn14440a get slots late_slots now); usleep ${ms}000
		echo \$(glass mn14440a get slots late_slots now) \$before; ${afterwards-}" >"$work/out" 2>"$work/errors"
	read -r slots late end slots_before late_before start <"$work/out"
	((slots -= slots_before, late -= late_before))
	hz=$((slots * 1000000000 / 48 / (end - start + 1))) late=$((late * 1000 / (slots + 1)))
	log=$(<"$work/log")
	broken=$(sed -n 's/.*broke rule \([a-z-]*\).*/\1/p; s/^emulate:.*/failed/p' "$work/errors" |
		sort -u | xargs)
}

# keeps_the_rules NAME: the scan ran, and broke none.
keeps_the_rules()
{
	equal "$1" "$( ((hz > 0)) && echo scanned)$broken" scanned
}

for case in pi3:2 pi4:1 ${SOAK:+pi3:1 pi4:2}; do
	IFS=: read -r board ns <<<"$case"
	scan 150 --board "$board" --cpu-ns "$ns" -o mn14440a-spi
	within "SPI keeps 125 Hz on an idle $board at $ns ns" "$hz" 125 132
	within "with under 1 % of its slots late" "$late" 0 9
	keeps_the_rules "and breaks no rule"
done

for level in 1 9 24; do
	scan 100 --cpu-ns 4 -o mn14440a-spi,brightness=$level
	within "at 4 ns, brightness $level loses little of its rate" "$hz" 118 132
done

afterwards='cat /sys/kernel/debug/emulator/core_hz' scan 50 --mainline-clock -o mn14440a-spi
within "on a mainline kernel SPI keeps 125 Hz too" "$hz" 125 132
equal "and the clock stays at the rate that was divided" "$(tail -n 1 "$work/out")" 250000000
keeps_the_rules "and no rule is broken"
afterwards='echo 1 >/sys/kernel/debug/emulator/turbo; usleep 30000; fb-client fill 0; glowpanel doctor' \
	scan 10 --mainline-clock -o mn14440a-spi
contains "if a busy CPU raises it there, the log has the line" "$log" "config.txt: core_freq=250"
contains "and so has doctor" "$(<"$work/out")" "and reboot: core_freq=250"

afterwards='fb-client fill 0; glowpanel doctor' scan 10 --mainline-clock -o mn14440a-gpio
contains "doctor gives the line that steadies the CPU's scan there" "$(<"$work/out")" "config.txt: core_freq=250"
finish
