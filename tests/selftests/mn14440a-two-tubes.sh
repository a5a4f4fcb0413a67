#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Two tubes at once: one on the hardware, and one on a CPU or SPI.
# emulate: -o mn12864k,vdd2_pin=21 -o mn12832l,engine=cpu,lanes=1,bk_pin=4,lat_pin=24,clk_pin=25,si1_pin=26,vdd2_pin=27
# soak: --board pi5 -o mn12864k,bk_pin=5,si1_pin=12,si2_pin=13 -o mn14440a-spi

. lib/emulated.sh
. lib/mn14440a.sh

tubes=$(echo "$EMULATE_ARGS" | grep -oE 'mn1[0-9]+[a-z]')

seed=0
for model in $tubes; do
	seed=$((seed + 2))
	FRAMEBUFFER=/dev/fb-$model fb-client write $seed >"$model"
done
for model in $tubes; do
	shows "the $model shows its own picture" "$model"
	contains "and glowpanel list has its link" "$(glowpanel list -d "$model")" "/dev/fb-$model"
done
refused "show does not choose between them" "several graphic displays" glowpanel show /dev/null

for model in $tubes; do
	tube expect late-slots
	glowpanel clear -d "$model"
	settle
	is_dark "glowpanel clears the $model by its name"
done
finish
