#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The SPI scan on a controller that takes 32-bit words and sends them without a gap, as a Pi 5's does.
# emulate: --board pi5 -o mn14440a-spi

. lib/emulated.sh
. lib/mn14440a.sh

draw 2
shows "the picture is right, dot for dot"

echo 1 >/sys/kernel/debug/emulator/spi0/hasty
echo 4 >$backlight/brightness
fb-client fill 0
usleep 30000
draw 4
shows "also if transfers that only send are reported done early"

# At full speed the last word has gone by the time that its interrupt has been handled. At a
# quarter it has not, and the slots cannot be on time.
tube expect late-slots
echo 2 >/sys/kernel/debug/emulator/spi0/slow
draw 6
usleep 30000
shows "and if the last word then outlasts the report"
fb-client fill 0
finish
