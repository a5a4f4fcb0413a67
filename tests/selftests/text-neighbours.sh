#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A Futaba shares SPI0 with a fast device that never stops sending, in another mode.
# emulate: -o 8md06inkm-spi
# soak: --kernel 7 -o 8md06inkm-spi
# soak: --kernel 6.1 -o 8md06inkm-spi

. lib/emulated.sh
. lib/text.sh

display=8md06inkm
spi-send -m 0 -s 1000000 -n 0 /dev/spidev0.1 ff 00 55 aa ff 00 55 aa ff 00 55 aa ff 00 55 aa &
settle
for word in One 'Two €' Three; do
	message "$word"
	shows "'$word' gets past a busy neighbour" "$(echo "$word" | sed 's/€/□/')"
done
check "which was sending all along" kill $!
finish
