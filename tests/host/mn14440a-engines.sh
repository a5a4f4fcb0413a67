#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Which engine each overlay gets, and what is logged when one cannot run.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

users=tests/overlays/smi-users.dts

# gets NAME ENGINE MESSAGE OPTION...: ENGINE is "none" if the probe is to fail.
gets()
{
	local name=$1 engine=$2 message=$3 output

	shift 3
	# shellcheck disable=SC2016 # the guest expands these
	output=$(tools/emulate --quiet "$@" -c '
		echo $(cat /sys/class/graphics/fb1/device/engine 2>/dev/null || echo none) \
			$(glass mn14440a pin BK) $(glass mn14440a get slots)
		dmesg | grep mn14440a' 2>&1) || output="failed: $output"
	equal "$name: $engine, and dark" "$(grep -m 1 -E '^(failed|\w+ [01] )' <<<"$output")" "$engine 1 0"
	contains "and the log says why" "$output" "$message"
}

gets "fake KMS" cpu "engine smi cannot run: fake KMS uses the SMI" -o $users,fkms -o mn14440a
gets "another user of the SMI, when it is forced" none "engine smi cannot run: the SMI is in use" \
	-o $users,smi -o mn14440a,engine=smi
gets "a pin beyond the SMI's" cpu "the pins do not suit: CLK is GPIO 24, not 8 to 23" \
	-o mn14440a,clk_pin=24
gets "a pin that pinctrl will not give to the SMI" cpu "the SMI cannot have them: -" \
	-o mn14440a -o $users,mux
# BK is moved, since SPI0 would light the tube with its chip select.
gets "SPI0, switched on afterwards" none "cannot reserve the pins" \
	-o mn14440a,bk_pin=5 -o $users,spi
gets "the PIO on a Pi 3" none "engine pio cannot run: only a Pi 5 has a PIO" -o mn14440a,engine=pio
gets "an unknown engine" none "noritake,engine must be auto, smi, pio or cpu" -o mn14440a,engine=dma
[[ ! ${SOAK-} ]] ||
	gets "fake KMS on a Zero" none "no counter fast enough" --board zero -o $users,fkms -o mn14440a

# shellcheck disable=SC2016 # the guest expands these
engine='echo $(cd /sys/class/graphics/fb1/device && cat engine self_test)'
equal "engine=cpu leaves the SMI alone" \
	"$(tools/emulate --quiet -o mn14440a,engine=cpu -c "$engine")" "cpu none"
equal "mn14440a-gpio keeps the CPU, even on the SMI's pins" "$(tools/emulate --quiet -c "$engine" \
	-o mn14440a-gpio,bk_pin=8,gcp_pin=12,si2_pin=13,si3_pin=16)" "cpu none"
equal "the SMI's DMA is asked for with priority 10, and 15 in a panic" \
	"$(tools/emulate --quiet --no-load -o mn14440a -o $users,spy \
		-c 'modprobe -a dma-spy mn14440a; cat /sys/module/dma_spy/parameters/cell')" 0xfa0004
for board in pi3 ${SOAK:+zero}; do
	check "the SMI scans on other pins of its own, on a $board" tools/emulate --quiet --board "$board" \
		-o mn14440a,engine=smi,lat_pin=9,gcp_pin=20,clk_pin=12,si1_pin=23,si2_pin=10,si3_pin=16,rate=150 \
		-c 'fb-client write 3 >drawn; usleep 30000; glass mn14440a dots | cmp - drawn'
done
finish
