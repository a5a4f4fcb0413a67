#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# The ways in which a machine stops, each begun while the tube is being scanned.
# They are judged from the capture, since the guest is gone by then.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s glass

# halts WIRING NAME COMMAND VDD2 [OPTION]: VDD2 is the high voltage's last level.
halts()
{
	local name="$2 on the $1 wiring" vcd=$work/$1-$2.vcd status=0 lit_max

	# Each program that ends can make a slot late, so the 1 % needs more than a few frames to be a rate.
	tools/emulate --quiet -o "mn14440a-$1,vdd2_pin=21" --vcd "$vcd" ${5:+"$5"} \
		-c "fb-client write 2 >/dev/null; usleep 100000; $3; sleep 1; exit 1" \
		>"$work/log" 2>&1 || status=$?
	lit_max=$(build/glass --ask 'get lit_max' "$vcd" 2>/dev/null | tail -n 1)

	equal "$name breaks no rule" "$status $(grep -v '^Building\|^  ' "$work/log")" "0 "
	within "$name ends the lit time" "$lit_max" 25000 170000
	equal "$name leaves BK high" "$(build/glass --ask 'pin BK' "$vcd" 2>/dev/null | tail -n 1)" 1
	[[ ! $4 ]] || equal "$name cuts the high voltage" \
		"$(build/glass --ask 'pin VDD2' "$vcd" 2>/dev/null | tail -n 1)" "$4"
}

for wiring in spi gpio; do
	halts $wiring reboot "reboot -f" 0
	[[ ! ${SOAK-} ]] || halts $wiring power-off "poweroff -f" 0
	halts $wiring panic "echo c >/proc/sysrq-trigger" "" --expect-panic
done
finish
