#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Seeded random scripts give the same glass under the kernel's hd44780 driver and
# under ours. While that driver has /dev/lcd, ours says so and works through sysfs.
# emulate: --no-load -o 8md06inkm-spi

. lib/emulated.sh
. lib/text.sh

count=${SOAK:+600}

# One script a line, as a format for printf. Each goes on from the state that the last
# one left, and they keep to what the two have in common: ASCII, 40 columns,
# and newlines that follow a move and are followed by one.
awk -v count="${count:-30}" '
function below(limit) {
	seed = seed * 16807 % 2147483647
	return seed % limit
}
function step(   kind, n, out) {
	kind = below(40)
	if (kind < 12) {
		for (n = below(3); n >= 0; n--)
			out = out substr("Hello, W0rld-42!", below(16) + 1, 1)
		return out
	}
	if (kind < 15)
		return sprintf("\\%03o", below(5) ? below(8) : 14 + below(2))
	if (kind < 20)
		return "\\033[Lx" below(10) (below(2) ? "y0;" : ";")
	if (kind < 23) {
		for (n = below(4) ? 8 : below(8); n > 0; n--)
			out = out sprintf("%02x", below(256))
		return "\\033[LG" below(9) out ";"
	}
	if (kind < 30)
		return "\\033[L" substr("lrlrkLRLRCc+-", below(13) + 1, 1)
	if (kind < 31)
		return below(3) ? "\\033[Ld" : "\\033[LI\\033[H"
	if (kind < 34)
		return "\\033[LD"
	return codes[below(8) + 1]
}
BEGIN {
	seed = 4
	split("\\b \\b \\t \\r \\033[Lr\\n\\033[H \\f \\033[H \\033[2J", codes)
	while (count--) {
		script = "\\033[Lx" below(8) ";"
		for (i = 0; i < 10; i++)
			script = script step()
		print script "\\033[Lc\\033[Lb"
	}
}' >scripts

modprobe hd44780
modprobe hd44780-model
dmesg -c >/dev/null
modprobe 8md06inkm
display=8md06inkm
contains "we say that another driver has /dev/lcd" "$(dmesg)" "another driver has /dev/lcd"
equal "lcd reads 0" "$(cat $leds/$display/lcd)" 0
refused "and cannot be set" busy put lcd 1
message sysfs
shows "message still works" sysfs
equal "the list of misc devices is intact" "$(head -n 50 /proc/misc | grep -c lcd)" 1

n=0
while read -r script; do
	lcd "$script"
	n=$((n + 1))
	cat /sys/kernel/debug/hd44780 >expected.$n
done <scripts

rmmod hd44780-model
check "/dev/lcd can be had once that driver has gone" put lcd 1
put scroll_step_ms 0

n=0
while read -r script; do
	lcd "$script"
	ask text >got
	n=$((n + 1))
	tail -n +3 expected.$n >places
	while read -r place _; do
		echo "$place $(columns "$place")"
	done <places >glyphs
	lcd '\033[LB'
	ask text | cat - glyphs >>got
	lcd '\033[Lb'
	cmp -s got expected.$n || echo "script $n: $script: $(diff expected.$n got)"
done <scripts >differences

silent "$n scripts give the same text, cursor and glyphs" cat differences
within "the scripts lead to many different glasses" "$(md5sum expected.* | cut -c 1-32 | sort -u | wc -l)" 15 "$n"
within "some of them with glyphs" "$(grep -l □ expected.* | wc -l)" 3 "$n"
finish
