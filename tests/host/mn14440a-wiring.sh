#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the owner is told for each pair of swapped wires and each missing one. Such wiring breaks the
# model's rules, so this cannot be a selftest.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

inputs=(BK LAT GCP CLK SI1 SI2 SI3)
declare -A tube_pin=([CLK]=16 [SI1]=17 [SI2]=18 [SI3]=19 [SO1]=15 [SO2]=14 [SO3]=13)
declare -A header_pin=([CLK]=15 [SI1]=21 [SI2]=19 [SI3]=23 [SO1]=18 [SO2]=22 [SO3]=37)
wired=mn14440a,vdd2_pin=27,so1_pin=24,so2_pin=25,so3_pin=26

# The short form swaps only neighbours, and cuts one wire of each kind.
for ((i = 0; i < 7; i++)); do
	for ((j = i + 1; j < 7; j++)); do
		[[ ! ${SOAK-} && $j != $((i + 1)) ]] || echo "swap ${inputs[i]} ${inputs[j]}"
	done
done >"$work/mistakes"
printf 'cut %s\n' BK CLK SI2 SO1 VDD1 VSS ${SOAK:+LAT GCP SI1 SI3 SO2 SO3} >>"$work/mistakes"
echo 'swap SO1 SO3' >>"$work/mistakes"

# For each mistake, one line: the result, the edges of VDD2 with a picture to show, the fault,
# and the wires that doctor names.
cat >"$work/guest" <<'END'
device=/sys/class/graphics/fb1/device driver=/sys/bus/platform/drivers/mn14440a
while read -r mistake; do
	echo mn14440a >$driver/unbind
	glass mend && glass $mistake
	glass mn14440a mark
	echo mn14440a >$driver/bind
	[ "$(cat $device/wiring_test)" = passed ] || { fb-client fill 255; usleep 20000; }
	echo "$mistake|$(cat $device/wiring_test) $(glass mn14440a edges VDD2)|$(cat $device/last_fault)" \
		$([ "$(cat $device/wiring_test)" = passed ] || glowpanel doctor | grep "(tube pin")
done <mistakes
END
tools/emulate --quiet -o $wired,engine=cpu --put "$work/guest" --put "$work/mistakes" -c 'sh guest' \
	>"$work/told" 2>"$work/errors"
lacks "the kernel reported no fault" "$(<"$work/errors")" 'emulate:|BUG|WARNING'
equal "every mistake was tried" "$(cut -d '|' -f 1 "$work/told")" "$(<"$work/mistakes")"

while IFS='|' read -r mistake result fault; do
	# The outputs tell nothing of BK, LAT and GCP. A lost CLK hides all else.
	case $mistake in
	*VDD1) named=("VDD1 (tube pin 9)") ;;
	*VSS) named=("ground (tube pins 7 and 8)") ;;
	*CLK*) named=(CLK) ;;
	*S[IO]*) mapfile -t named < <(grep -o 'S[IO].' <<<"$mistake") ;;
	*) equal "$mistake: is not found" "$result|$fault" "passed 0|" && continue ;;
	esac
	for i in "${!named[@]}"; do
		wire=${named[i]}
		[[ $wire == *\ * ]] || named[i]="$wire (tube pin ${tube_pin[$wire]}, header pin ${header_pin[$wire]})"
	done
	equal "$mistake: the high voltage stays off, and doctor names ${named[*]}" \
		"$result ${fault%% *} $(grep -oF "$(printf '%s\n' "${named[@]}")" <<<"$fault" | wc -l)" \
		"failed 0 wiring ${#named[@]}"
done <"$work/told"
contains "a swap of two lanes is told in full" "$(<"$work/told")" \
	"swap SI1 SI2|failed 0|wiring the wiring test failed: SO1 gave what was sent for SI2; SO2 gave what was sent for SI1 SI1 (tube"
lacks "and one lane's fault does not blame the others" "$(grep '^cut SI2' "$work/told")" 'SI1|SI3|CLK|VDD1'

told=$(tools/emulate --quiet --swap si2,si3 -o $wired -c 'glowpanel doctor; dmesg' 2>/dev/null)
contains "with --swap, doctor says so" "$told" "a fault has stopped the scan: the wiring test failed: SO2 gave"
contains "and so does the log" "$told" "mn14440a: the wiring test failed: SO2 gave"
for lane in SI1 ${SOAK:+SI2 SI3}; do
	told=$(tools/emulate --quiet --swap "CLK,$lane" -o $wired -c 'glowpanel doctor' 2>/dev/null)
	equal "with CLK and $lane swapped from the start, doctor names both, each on a line" \
		"$(grep -cE "^ *(CLK|$lane) \(tube pin [0-9]+, header pin [0-9]+\)$" <<<"$told")" 2
done
refused "--cut takes only a wire that is there" "cut takes a wire" tools/emulate --cut SO1 -o mn14440a -c true
finish
