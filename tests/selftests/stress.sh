#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The parts in tests/selftests/stress, under the debug kernel. Booting it and scanning it for leaks are
# slow, so they share one boot for each engine. On the SMI and the PIO the tube has SPI0's pins.
# Without fw_devlink, a missing supply defers a probe from inside the driver.
# soak: --debug --runtime --append fw_devlink=off -o mn14440a,vdd2_pin=4,vdd2_active_low,filament_pin=27,pwm_pin=12,preheat=0 -o 8md06inkm-gpio,en_pin=24,reset_pin=25 -o mm5450-gpio
# soak: --debug --board pi5 --runtime --append fw_devlink=off -o mn14440a,vdd2_pin=26 -o 13st84gink-gpio -o mm5450-gpio
# The older wirings have each driver's code on SPI and on GPIO.
# soak: --debug --runtime --append fw_devlink=off -o mn14440a-spi,vdd2_pin=3,vdd2_active_low -o 13st84gink-gpio -o mm5450-spi,pwm_pin=12
# soak: --debug --runtime --append fw_devlink=off -o mn14440a-gpio,vdd2_pin=3,filament_pin=26,pwm_pin=12,preheat=0 -o 8md06inkm-spi,en_pin=5,reset_pin=6 -o mm5450-gpio
# The MN12864K has the largest frames, and a lane of grids.
# soak: --debug --runtime --append fw_devlink=off -o mn12864k,vdd2_pin=27 -o 8md06inkm-gpio -o mm5450-gpio

. lib/emulated.sh
. lib/turns.sh
# shellcheck source=tests/selftests/stress/common.sh
. stress/common.sh

# A page of white rows, and one of black.
{ tr '\0' '\377' </dev/zero | head -c $page && head -c $page /dev/zero; } >rows

modprobe overlay-loader
for overlay in $overlays; do
	echo "/boot/overlays/$overlay.dtbo" >$emulator/apply
done
coldplug

for part in ${STRESS:-probe bus cycles fuzz}; do
	case "$part $overlays" in bus*-spi*) ;; bus*) continue ;; esac
	read -r _ before <$emulator/clock
	# shellcheck source=/dev/null
	. "stress/$part.sh"
	read -r _ after <$emulator/clock
	note "$part took $(((after - before) / 1000000)) million instructions"
done

for overlay in $overlays; do
	check "$overlay can be removed" dtoverlay -r "$overlay"
	check "its module unloads" remove_module "${overlay%-*}"
done

# kmemleak reports only what is 5 s old, and was unchanged in the scan before.
sleep 6
kmemleak=/sys/kernel/debug/kmemleak
for scan in first second; do
	check "kmemleak's $scan scan runs" sh -c "test -e $kmemleak && echo scan >$kmemleak"
done
silent "kmemleak finds nothing" head -n 60 $kmemleak
contains "lockdep was on to the end" "$(tr -s ' ' </proc/lockdep_stats)" "debug_locks: 1"
finish
