#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Assembles scan.pio, and compares the result with the numbers in machines.c. Debian 12 has no pioasm,
# so this knows just the instructions that the file uses, from chapter 3 of the RP2040's datasheet.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

pio=drivers/mn14440a/streamed/pio

# assemble PROGRAM: its instructions, and then where it wraps from and to
assemble()
{
	awk -v wanted="$1" '
	function code(word, list,	names, i) {
		for (i = split(list, names, " "); i; i--)
			if (names[i] == word)
				return i - 1
		print "unknown: " word " in line " FNR
	}
	function operands() {
		if ($1 == "jmp")
			return 32 * (NF == 3 ? code($2, "- !x x-- !y y-- x!=y pin !osre") : 0) + labels[$NF]
		if ($1 == "wait")
			return 128 * $2 + 32 * code($3, "gpio pin irq") + $4
		if ($1 == "out" || $1 == "set")
			return 32 * code($2, "pins x y") + $3 % 32
		if ($1 == "pull")
			return 128 + 32 * code($2, "noblock block")
		if ($1 == "irq")
			return 64 * code($2, "set clear") + $3
		inverted = sub(/^!/, "", $3)
		return 32 * code($2, "pins x y") + 8 * inverted + code($3, "pins x y null - status isr osr")
	}
	{ sub(/;.*/, ""); gsub(/,/, " ") }
	$1 == ".program" { here = $2 == wanted; count = target = 0; wrap = "" }
	!here || !NF { next }
	$1 == ".side_set" { optional = $3 == "opt"; delays = 2 ^ (5 - $2 - optional) }
	$1 == ".wrap_target" { target = count }
	$1 == ".wrap" { wrap = count - 1 }
	/^\./ { next }
	sub(/:$/, "", $1) { labels[$1] = count; $1 = ""; $0 = $0 }
	NR == FNR { count++; next }
	{
		extra = 0
		if ($NF ~ /^\[/) {
			extra = substr($NF, 2) + 0
			NF--
		}
		if ($(NF - 1) == "side") {
			extra += delays * $NF + 16 * optional
			NF -= 2
		}
		printf "0x%04x\n", 8192 * code($1, "jmp wait in out pull mov irq set") + 256 * extra + operands()
		last = "wraps " (wrap == "" ? count : wrap) " " target
		count++
	}
	wrap != "" { last = "wraps " wrap " " target }
	END { print last }' $pio/scan.pio $pio/scan.pio | xargs
}

numbers()
{
	sed -n "/^static const u16 mn14440a_$1_code/,/^};/p" $pio/machines.c | grep -o '0x[0-9a-f]*'
}

constant()
{
	awk -v name="$1" '$1 == "#define" && $2 == name { print $3 }' $pio/machines.c
}

equal "the feed machine's instructions and wrap are scan.pio's" \
	"$(numbers feed | xargs) wraps $(constant FEED_WRAP) $(constant FEED_WRAP_TARGET)" "$(assemble feed)"
equal "and the light machine's, which wraps as a whole" \
	"$(numbers light | xargs) wraps $(($(numbers light | wc -l) - 1)) 0" "$(assemble light)"
finish
