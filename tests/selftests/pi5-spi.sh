#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A Futaba on a controller that sets the clock's polarity only after chip select, as a
# Pi 5's does, beside a neighbour that leaves the clock low.
# emulate: --no-load --board pi5 -o 8md06inkm-spi

. lib/emulated.sh

# The first command of an update gains a bit. The driver cannot help that, only spend a command.
glass 8md06inkm expect select partial-byte command command-length
modprobe 8md06inkm
usleep 20000

for text in Hello World; do
	spi-send -m 0 /dev/spidev0.1 FF >/dev/null
	echo $text >/sys/class/leds/8md06inkm/message
	usleep 5000
	equal "$text is whole after the clock was left low" "$(glass 8md06inkm text)" "$text   "
done

glass 8md06inkm expect none
echo Again >/sys/class/leds/8md06inkm/message
usleep 5000
equal "with no neighbour in between, no rule is broken" \
	"$(glass 8md06inkm text)$(glass 8md06inkm faults)" "Again   "

echo 1 >/sys/kernel/debug/emulator/spi0/hasty
echo Hasty >/sys/class/leds/8md06inkm/message
usleep 5000
equal "chip select waits for a byte that was reported done too early" \
	"$(glass 8md06inkm text)$(glass 8md06inkm faults)" "Hasty   "
finish
