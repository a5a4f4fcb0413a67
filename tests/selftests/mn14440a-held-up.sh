#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Long interrupts come while the SMI's ring is rewritten. The DMA must never play half a word.
# timing
# emulate: -o mn14440a

. lib/emulated.sh
. lib/mn14440a.sh

draw 3
settle
modprobe long-interrupts
for level in $(seq 1 3 24) $(seq 23 -3 1); do
	echo "$level" >$backlight/brightness
	settle
done
within "the thread was held up" "$(cat /sys/module/long_interrupts/parameters/holds)" 4 1000
rmmod long-interrupts
equal "no rule was broken" "$(tube get faults)" 0
shows "and the picture is whole"
fb-client fill 0
finish
