#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A bad device tree fails the probe with the property's name and range, and with the tube safe.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
supplies=vdd1_pin=20,vdd2_pin=21,filament_pin=26
tools/emulate --quiet -c true || exit
kernel=$(scripts/kernel 6.12)
base=build/emulator/${kernel##*/}/pi3.dtb

# bad PARAMETERS MESSAGE [SED_SCRIPT]: one overlay, perhaps edited, that must be refused
bad()
{
	sed "${3-}" "dts/mn14440a-$wiring-overlay.dts" | dtc -q -@ -i dts -o "$work/edited.dtbo"
	build/dtparam --runtime "$base" "$work/$wiring/$(printf %02d ${#messages[@]}).dtbo" \
		"$work/edited.dtbo,$supplies${1:+,$1}"
	names+=("$wiring: ${1:-$3}") messages+=("$2")
}

shared()
{
	names=() messages=()
	mkdir "$work/$wiring"
	bad brightness=25 "default-brightness is 25, but must be 0 to 24"
	bad rate=120 "noritake,scan-rate-hz is 120, but must be 125 to 160"
	bad rate=200 "noritake,scan-rate-hz is 200, but must be 125 to 160"
	bad rotate=90 "rotation must be 0 or 180"
	bad format=rgb888 "noritake,format must be rgb565, xrgb8888, grey8 or mono"
	bad dither=2 "noritake,dither is 2, but must be 0 to 1"
	bad preheat=10001 "noritake,preheat-ms is 10001, but must be 0 to 10000"
	bad pwm_duty=0 "noritake,filament-duty-percent is 0, but must be 1 to 100"
	bad label=a/b "label must be a file name"
	bad label=.. "label must be a file name"
	bad "" "default-brightness must be one cell, 0 to 24" '/lat-gpios = /a default-brightness = <1 2>;'
	bad "" "bk-gpios[0] is missing or taken" '/bk-gpios = /d'
	bad "" "bk-gpios[0] must be GPIO_ACTIVE_HIGH" 's/<&gpio 4 0>/<\&gpio 4 1>/'
}

# Each overlay leaves one line: the framebuffers, BK, the three supplies, and the log.
try_all()
{
	local index line

	# shellcheck disable=SC2016 # the guest expands these
	check "$wiring: no rule is broken, and the kernel does not warn" \
		sh -c '"$@" >"$0"' "$work/lines" \
		tools/emulate --quiet --runtime -o "mn14440a-$wiring,$supplies" --put "$work/$wiring" -c '
		modprobe -a overlay-loader spi-bcm2835 mn14440a
		for file in $PWD/*/*.dtbo; do
			dmesg -c >/dev/null
			echo $file >/sys/kernel/debug/emulator/apply
			usleep 200000
			echo /dev/fb* $(for wire in BK VDD1 VDD2 FILAMENT; do glass mn14440a pin $wire; done) \
				$(dmesg | grep mn14440a)
			echo $file >/sys/kernel/debug/emulator/remove
		done'

	for index in "${!names[@]}"; do
		read -r line
		contains "${names[index]} is refused" "$line" "${messages[index]}"
		equal "with BK high and the supplies off" "${line%% [[]*}" "/dev/fb0 1 0 0 0"
	done <"$work/lines"
}

wiring=spi
shared
bad speed=4000000 "spi-max-frequency is 4000000, but must be 2840000 to 3300000"
bad speed=2000000 "spi-max-frequency is 2000000, but must be 2840000 to 3300000"
bad lat_pin=4 "lat-gpios[0] is missing or taken"
try_all

wiring=gpio
shared
bad cpu=4 "noritake,cpu is 4, but must be 0 to 3"
bad tone2=100 "noritake,tone-permille must be 6 values from 30 to 970, rising by at least 30"
bad tone6=1000 "noritake,tone-permille must be 6 values"
bad "" "noritake,tone-permille must be 6 values" 's/ 500 750>/>/'
bad "" "si-gpios must have 3 lines, or 1" 's/, <&gpio 25 0>//'
bad "" "a Pi 2, 3, 4 or Zero 2; let hardware scan" \
	'/tube_pins: /i compatible = "acme,gpio";'
bad si3_pin=40 "si-gpios must be among GPIO 0 to 31"
try_all

contains "a Pi 1's counter is refused, naming the safe wiring, and doctor quotes that" \
	"$(tools/emulate --quiet --counter 1000000 -o mn14440a-gpio -c 'test ! -e /dev/fb1 && glowpanel doctor')" \
	"no counter fast enough to scan; let hardware scan, with dtoverlay=mn14440a"
contains "a rate that is too high only for the engine is lowered" \
	"$(tools/emulate --quiet -o mn14440a-spi,speed=2840000,rate=130 \
		-c 'cat /sys/class/graphics/fb1/device/scan_rate_hz; dmesg | grep -o "engine spi scans.*"' | xargs)" \
	"125 engine spi scans at its greatest rate, 125 Hz, and not at 130"
check "the SPI scan needs no high-resolution timers" tools/emulate --quiet --append highres=off \
	-o mn14440a-spi -c 'fb-client write 2 >drawn; usleep 150000; glass mn14440a dots | cmp - drawn'
finish
