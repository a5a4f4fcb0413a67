#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# Pauses of the SMI's DMA that light a slot for too long, which fails a selftest. A few are
# counted, many stop the scan, and a fault that lasts is retried ever less often.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat >"$work/guest" <<'EOF'
device=/sys/class/graphics/fb1/device dma=/sys/kernel/debug/emulator/dma

light()
{
	echo "$1" >/sys/class/backlight/mn14440a/brightness
	usleep "$2"
}

fb-client write 3 >drawn

# The rings change a frame and a half after the last FBIO_WAITFORVSYNC. Each pause comes a little
# later, and is longer than the last, so that it shows in longest_lit_us.
for step in $(seq 0 19); do
	light 24 20000
	glass mn14440a mark
	echo $((10000 + 70 * step)) >$dma/pause_after_us
	fb-client vsync 1 >/dev/null
	echo $((45 + 6 * step)) >$dma/pause_us
	echo $((131 - step % 2)) >$device/scan_rate_hz
	usleep 30000
	echo "change $(glass mn14440a get lit_max) $(cat $device/longest_lit_us $device/state | xargs)" \
		"$(glass mn14440a dots | cmp -s - drawn && echo right)"
	light 0 150000
done
echo "few $(cat $device/last_fault)."

echo 0 >$dma/pause_after_us
echo 5000 >$dma/pause_period_us
light 24 20000
glass mn14440a mark
echo 60 >$dma/pause_us
for _ in $(seq 7); do
	await-text $device/state fault 1000 >/dev/null
	stopped=$(glass mn14440a fell VDD2)
	await-text $device/state scanning 20000 >/dev/null
	echo "pause $((($(glass mn14440a rose VDD2) - stopped) / 1000000))"
done
echo "many $(cat $device/last_fault)"
EOF

tools/emulate --quiet -o mn14440a,vdd2_pin=21 --put "$work/guest" -c "sh guest" >"$work/out" 2>"$work/rules"

changes()
{
	awk "\$1 == \"change\" && ($1)" "$work/out"
}

# shellcheck disable=SC2016 # awk's fields
{
	within "pauses around a change of rate light slots for too long" "$(changes '$2 > 170000' | wc -l)" 12 20
	silent "longest_lit_us is no less than the truth" changes '$2 > $3 * 1000'
	silent "the scan goes on, with the right picture" changes '$4 != "scanning" || $5 != "right"'
}
contains "a few long slots a second are no fault" "$(<"$work/out")" "few ."
contains "many are" "$(<"$work/out")" "many overrun its DMA cannot keep up"
equal "the pauses between tries grow, in seconds" \
	"$(awk '$1 == "pause" { print int($2 / 1000) }' "$work/out" | xargs)" "1 2 4 8 8 8 8"
check "the model saw the long slots" grep -q lit-max "$work/rules"
lacks "and no wrong word was lit" "$(<"$work/rules")" 'grids|anodes|word-length|power-order|latch-lit|BUG|WARNING'

# The hog holds the driver up between its look for a fault and its enabling of the scan, for 60 ms.
# The DMA stalls in the middle of that.
cat >"$work/guest" <<'EOF'
device=/sys/class/graphics/fb1/device dma=/sys/kernel/debug/emulator/dma

fb-client write 3 >/dev/null
usleep 30000
fb-client fill 0
usleep 30000
hog 60 $device/state &
usleep 10000
began=$(glass now)
echo 30000 >$dma/pause_after_us
echo 8000 >$dma/pause_us
fb-client write 3 >/dev/null
wait
usleep 100000
echo $((($(glass mn14440a rose LAT) - began) / 1000000)) $((($(glass mn14440a fell VDD2) - began) / 1000000)) \
	"$(cat $device/state)"
EOF
read -r latched_ms cut_ms state < <(tools/emulate --quiet -o mn14440a,vdd2_pin=21 --put "$work/guest" \
	-c "sh guest" 2>/dev/null)
within "a stall can come while the driver is about to enable the scan" "$cut_ms" 60 80
within "which then does not begin again" "$latched_ms" 29 35
equal "and the fault is told" "$state" fault

# shellcheck disable=SC2016 # the guest expands these
equal "on SPI too, nine long slots in a second are counted, and the tenth stops the scan" \
	"$(tools/emulate --quiet -o mn14440a-spi -c 'modprobe moment action=hang
		fb-client write 2 >/dev/null
		for times in 9 1; do
			usleep 20000
			for _ in $(seq $times); do echo 60 >/sys/module/moment/parameters/after_us; done
			await-text /sys/class/graphics/fb1/device/state fault 120
		done' 2>/dev/null | xargs)" "scanning fault"
finish
