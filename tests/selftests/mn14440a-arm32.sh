#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A Pi 3 or 4 that boots a 32-bit kernel still has arm,armv8-timer in its tree.
# soak: --arm32 -o mn14440a-gpio

. lib/emulated.sh
. lib/mn14440a.sh

draw 3
shows "a 32-bit kernel scans on GPIO"
within "at 125 to 132 Hz" "$(fb-client vsync 4)" 7575 8000
fb-client fill 0
finish
