#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# The machine ends while the SMI or the PIO scans, at moments all through a slot.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s glass

begin='modprobe moment; moment=/sys/module/moment/parameters; fb-client write 3 >drawn; usleep 20000'

# ends NAME MOMENT ACTION COMMAND VDD2 [OPTION]: VDD2 is the high voltage's last level.
ends()
{
	local us problems='' state=untried

	for us in $([[ ${SOAK-} ]] && seq $(($2 % 37)) 37 159 || echo "$2"); do
		tools/emulate --quiet --board "$board" -o mn14440a,vdd2_pin=21 --vcd "$work/vcd" \
			${6:+"$6"} -c "$begin
			echo $3 >\$moment/action; echo $us >\$moment/after_us; $4; sleep 1; exit 1" \
			>"$work/log" 2>&1 || problems+="at $us us: $(<"$work/log") "
		state=$(build/glass --ask 'pin BK' --ask 'pin VDD2' --ask 'get scanning lit_max' \
			"$work/vcd" 2>/dev/null | tail -n 3 | xargs)
		[[ $state == "1 $5 0 $lit_ns" ]] || problems+="at $us us: $state "
	done
	equal "$board: $1 breaks no rule, and ends dark" "$state$problems" "1 $5 0 $lit_ns"
}

for machine in "pi3 149440 0x3f0f0000" "pi5 147360 0xfe0f0000"; do
	read -r board lit_ns link <<<"$machine"
	ends "a panic" 60 panic : 1 --expect-panic
	ends "an emergency restart" 120 restart : 1
	ends "a reboot" 30 none "reboot -f" 0
	ends "kexec" 90 none "kexec-halt $link" 0
done
finish
