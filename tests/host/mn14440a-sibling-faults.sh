#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# The MN12832L and the MN12864K when something is wrong: time is lost, a wire is misplaced, or the
# engine does not suit. Most of that breaks the models' rules, so this cannot be a selftest.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat >"$work/guest" <<'EOF'
model=$1 device=/sys/class/graphics/fb1/device knobs=/sys/kernel/debug/emulator
driver=$(readlink -f $device/driver)

# lose NAME SMI_PAUSE_US PIO_MHZ: prints the longest lit time once the driver has had time to act,
# the brightness, the state and the edges of VDD2.
lose()
{
	if [ "$(cat $device/engine)" = smi ]; then
		echo 5000 >$knobs/dma/pause_period_us
		echo "$2" >$knobs/dma/pause_us
	else
		echo "$3" >$knobs/pio/clock_mhz
	fi
	usleep 80000
	glass $model mark
	usleep 50000
	echo "$1" $(glass $model get lit_max) $(cat $device/brightness_limit $device/state) $(glass $model edges VDD2)
}

fb-client write 2 >/dev/null
usleep 30000
lose little "$2" 180
lose more $(($2 + 17)) 166
lose none 0 200 >/dev/null
fb-client fill 0
usleep 30000

shift 2
for mistake; do
	echo $model >$driver/unbind
	glass mend && glass $mistake
	glass $model mark
	echo $model >$driver/bind
	fb-client fill 255
	usleep 20000
	echo "$mistake: $(glass $model edges VDD2) $(cat $device/last_fault)" \
		$(glowpanel doctor | grep -o '[^ ]* (tube pin [^,)]*')
done
EOF

# faults BOARD MODEL LIMIT_NS PAUSE_US MISTAKE...: that pause fits the tube's limit, but not an MN14440A's.
faults()
{
	local lit rest

	tools/emulate --quiet --board "$1" -o "$2,vdd2_pin=21,so1_pin=24,so2_pin=25" --put "$work/guest" \
		-c "sh guest $2 $4 $(printf '%q ' "${@:5}")" >"$work/out" 2>"$work/rules"
	read -r _ lit rest < <(grep ^little "$work/out")
	within "$1, $2: a small loss of time lights a slot for over 170 us" "$lit" 172000 "$3"
	equal "which this tube allows, so it is not dimmed" "$rest" "24 scanning 0"
	read -r _ lit level rest < <(grep ^more "$work/out")
	within "a loss that passes its limit by a few us dims it" "$level" 1 23
	within "until its slots fit" "$lit" 25000 "$3"
	equal "and the scan goes on" "$rest" "scanning 0"
	lacks "the kernel has no complaint" "$(<"$work/rules")" 'emulate:|BUG|WARNING'
}

# told MISTAKE TEXT: the high voltage stayed off, and this is what the fault and doctor say.
told()
{
	equal "$1 is told, with this tube's pins" "$(sed -n "s/^$1: //p" "$work/out")" \
		"0 wiring the wiring test failed: $2"
}

mn12832l()
{
	faults "$1" mn12832l 190000 38 'swap SI1 SI2' 'cut SO2'
	told 'swap SI1 SI2' "SO1 gave what was sent for SI2; SO2 gave what was sent for SI1 CLK (tube pin 15 \
SI1 (tube pin 16 SI2 (tube pin 17 SO1 (tube pin 14 SO2 (tube pin 13"
	told 'cut SO2' "SO2 stayed low SI2 (tube pin 17 SO2 (tube pin 13"
}

mn12864k()
{
	faults "$1" mn12864k 193798 32 'swap SIA SIG' 'cut CLKG'
	told 'swap SIA SIG' "SOa gave what was sent for SIg; SOg gave what was sent for SIa CLK (tube pin 8 and 13 \
SIa (tube pin 9 SIg (tube pin 12 SOa (tube pin 10 SOg (tube pin 11"
	told 'cut CLKG' "SOg stayed high CLK (tube pin 8 and 13 SIg (tube pin 12 SOg (tube pin 11"
}

for board in pi3 ${SOAK:+pi5}; do
	mn12832l "$board"
	mn12864k "$board"
done

spi=tests/overlays/siblings-spi.dts
check "SPI serves an MN12832L within its rules" tools/emulate --quiet -o $spi \
	-c 'fb-client write 2 >drawn; usleep 30000; glass mn12832l dots | cmp - drawn'
contains "and refuses an MN12864K, with the reason" \
	"$(tools/emulate --quiet -o $spi,mn12864k -c 'test ! -e /dev/fb1 && dmesg | grep spi0')" \
	"SPI has one data wire, and this tube's grids need a second"
finish
