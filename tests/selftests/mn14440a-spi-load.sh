#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# On SPI, other kernel code that keeps interrupts off makes slots late, and never lights one for longer.
# timing
# emulate: --package ffmpeg -o mn14440a-spi
# soak: --kernel 7 --package ffmpeg -o mn14440a-spi
# soak: --kernel 6.1 --package ffmpeg -o mn14440a-spi

. lib/emulated.sh
. lib/mn14440a.sh

# unmoved NAME: since the mark, the lit times were all within 1.5 %.
unmoved()
{
	within "$1 lights no slot for longer" "$(tube get lit_max)" 41000 45000
	within "or for less" $((1000 * $(tube get lit_min) / $(tube get lit_max))) 985 1000
	tube mark
}

ffmpeg -v error -f lavfi -i testsrc=320x240:r=25:d=0.2 -c:v mpeg4 clip.mkv
draw 2
usleep 30000
tube expect late-slots
tube mark

check "ffmpeg plays a clip" ffmpeg -v error -re -i clip.mkv -vf scale=144:40 -pix_fmt rgb565le \
	-f fbdev /dev/fb1
unmoved "which"

dd if=/dev/zero of=large bs=1M count=32 status=none
rm large
unmoved "taking 32 MiB and freeing it"

# Those two hold the scan up only by chance. This looks at BK for 20 ms, with interrupts off.
modprobe moment action=hang
refused "no other code ever finds BK low" "timed out" put 0 /sys/module/moment/parameters/after_us
settle
within "looking holds the scan up" $(($(tube get late_slots) + $(tube get starts))) 1 100
unmoved "but"
within "longest_lit_us agrees" "$(cat $device/longest_lit_us)" 41 45
equal "and there is no fault" "$(cat $device/state $device/last_fault)" scanning
fb-client fill 0
finish
