#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The SPI scan on a controller that takes 32-bit words and sends them without a gap, as a Pi 5's does.
# emulate: --kernel 6.12 -o tests/overlays/pi5-spi.dts -o mn14440a-spi

. ./ktap.sh
. ./mn14440a.sh

draw 2
shows "the picture is right, dot for dot"
fb-client fill 0
finish
