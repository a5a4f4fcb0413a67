#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The tube and a text display on SPI0 together, with no rule broken on either.
# emulate: -o mn14440a-spi -o 8md06inkm-spi

. lib/emulated.sh
. lib/mn14440a.sh

draw 2
for text in one two three four; do
	echo $text >/sys/class/leds/8md06inkm/message
	usleep 30000
	contains "the text display shows '$text'" "$(glass 8md06inkm text)" $text
done
shows "the tube shows its picture"
finish
