#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# The SMI's faults that a selftest cannot have, at moments all through a slot: those that light a
# slot for too long, which fails any run.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

begin='modprobe moment; moment=/sys/module/moment/parameters; fb-client write 3 >drawn; usleep 20000'

# For each fault and moment, one line: the longest lit time, at the pins and as the driver has it,
# BK and VDD2 30 ms after the fault began, and whether the picture came back once it was over.
cat >"$work/guest" <<'EOF'
cd /sys/kernel/debug/emulator || exit
cs=0x$(sed -n 's/^ *\([0-9a-f]*\)-.* : mn14440a$/\1/p' /proc/iomem)

try()
{
	for us in $(seq 0 "$2" 159); do
		usleep $((us * 19))
		glass mn14440a mark
		echo "$us" >/sys/module/moment/parameters/after_us
		eval "$3"
		usleep 30000
		state="$(glass mn14440a pin BK) $(glass mn14440a pin VDD2) $(glass mn14440a get lit_max)"
		eval "$4"
		# The retry is due in a second, which the kernel's timers may round up by 32 ms.
		usleep 1070000
		echo "$1 $state $(cat /sys/class/graphics/fb1/device/longest_lit_us)" \
			"$(glass mn14440a dots | cmp -s - "$OLDPWD/drawn" && echo back)"
		$afresh
		usleep 20000
	done
}

# Either makes the next pause short again. Only binding also takes longest_lit_us back to 0.
blank()
{
	echo 1 >/sys/class/graphics/fb1/blank
	echo 0 >/sys/class/graphics/fb1/blank
}

bind()
{
	echo mn14440a >/sys/bus/platform/drivers/mn14440a/unbind
	echo mn14440a >/sys/bus/platform/drivers/mn14440a/bind
	fb-client write 3 >/dev/null
}

afresh=bind
try stall "$1" 'echo 1 >dma/stall' 'echo 0 >dma/stall'
# At this speed even the lowest level is lit for too long.
try starve $(($1 * 3 + 10)) 'echo 2500 >smi/starve_ns' 'echo 0 >smi/starve_ns'
# A first small loss brings the looks close together, so that one lit time spans several.
try worsen 80 'echo 164 >smi/starve_ns; usleep 10000; echo 2500 >smi/starve_ns' 'echo 0 >smi/starve_ns'
try reset $(($1 * 3 + 10)) "devmem $cs 32 0" :
try clock $(($1 * 3 + 10)) 'echo 6 >smi/quirk' 'echo 0 >smi/quirk'
dmesg -c | sed -n 's/.*mn14440a: /log /p'
afresh=blank
try again 40 'echo 1 >dma/stall' 'echo 0 >dma/stall'
dmesg | sed -n 's/.*mn14440a: /later /p'

echo 1 >dma/stall
usleep 20000
glass mn14440a mark
usleep 3000000
echo "dead $(glass mn14440a edges BK) $(glass mn14440a edges VDD2) $(glass mn14440a pin VDD2)"
EOF

tools/emulate --quiet -o mn14440a,vdd2_pin=21 --put "$work/guest" \
	-c "$begin; sh guest $([[ ${SOAK-} ]] && echo 3 || echo 27)" >"$work/out" 2>"$work/rules"

for fault in stall starve worsen reset clock; do
	lines=$(grep "^$fault " "$work/out")
	within "$fault: tried at several moments" "$(grep -c . <<<"$lines")" 2 160
	# shellcheck disable=SC2016 # awk's fields
	silent "$fault: no slot is lit for 10 ms, the high voltage goes off, and the picture comes back" \
		awk '$2 != 1 || $3 != 0 || $4 > 10000000 || $6 != "back"' <<<"$lines"
	note "$fault: lit for $(awk '$4 > most { most = $4 } END { print most }' <<<"$lines") ns at most"
done
within "some stalls came in a lit time" "$(awk '$1 == "stall" && $4 > 170000' "$work/out" | wc -l)" 4 160
# shellcheck disable=SC2016 # awk's fields
silent "longest_lit_us is no less than the truth" \
	awk '$1 ~ /^(stall|starve|worsen|reset|clock)$/ && ++tried && $4 > $5 * 1000; END { exit !tried }' "$work/out"
for why in "its DMA has stalled" "slots keep being lit for too long" "something else has written to the SMI" \
	"it has data, but does not play"; do
	contains "the log says: $why" "$(<"$work/out")" "engine smi stopped: $why; BK high, high voltage off"
done
equal "and gives the remedy once, for several faults in a minute" \
	"$(grep -c '^later .*lit for over 170 us.*monostable' "$work/out")" 1
contains "a DMA that stays dead keeps the tube dark and off" "$(<"$work/out")" "dead 0 0 0"
check "the model saw the long slots" grep -q lit-max "$work/rules"
lacks "and no wrong word was lit" "$(<"$work/rules")" 'grids|anodes|word-length|power-order|latch-lit|BUG|WARNING'
finish
