#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A real-time process keeps the only CPU, for so long that the kernel lets ordinary work in.
# With threadirqs it keeps out the interrupt that feeds the PIO too.
# timing
# emulate: --cpu-ns 4 -o mn14440a,vdd2_pin=21
# emulate: --cpu-ns 4 --board pi5 -o mn14440a,vdd2_pin=21
# emulate: --cpu-ns 4 --board pi5 --append threadirqs -o mn14440a,vdd2_pin=21
# soak: --kernel 7 --cpu-ns 4 -o mn14440a,vdd2_pin=21
# soak: --kernel 7 --cpu-ns 4 --board pi5 -o mn14440a,vdd2_pin=21
# soak: --kernel 6.1 --cpu-ns 4 -o mn14440a,vdd2_pin=21
# soak: --kernel 6.1 --cpu-ns 4 --board pi5 -o mn14440a,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh

tube expect late-slots
draw 3
comes_to scanning >/dev/null
settle
tube mark

case $EMULATE_ARGS in
*threadirqs*)
	hog 100
	equal "a scan that is starved says so" "$(await-text $device/last_fault starved 100)" \
		"starved a real-time process leaves it no time on the CPU"
	comes_to scanning >/dev/null
	;;
*)
	hog 1100
	equal "the tube stays lit" "$(tube get starts) $(tube edges VDD2)" "0 0"
	within "all the while" "$(tube get slots)" 6800 7500
	equal "and there is no fault" "$(cat $device/state $device/last_fault)" scanning
	;;
esac

draw 5
settle
shows "a new picture appears afterwards"
fb-client fill 0
finish
