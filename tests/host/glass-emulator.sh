#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# One VCD of all four drivers: build/glass must see in it what they were told to show,
# and sigrok must read the same bytes from it.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
# shellcheck source=tests/host/lib/sigrok.sh
. tests/host/lib/sigrok.sh

mkdir -p build
flock build/.lock make -s glass >&2 || exit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
vcd=$work/all.vcd

# alone SCOPE: sigrok knows no scopes, so it gets a file with the wires of one.
alone()
{
	awk -v scope="$1" '
		$1 == "$scope" { other = $3 != scope }
		$1 == "$var" && !other { mine[$4] = 1 }
		/^\$/ { if (!other || $1 == "$enddefinitions") print; next }
		/^#/ { time = $0; next }
		substr($0, 2) in mine { if (time) print time; time = ""; print }
		END { if (time) print time }' "$vcd" >"$work/$1.vcd"
}

# agree NAME OURS THEIRS
agree()
{
	if [[ $2 ]]; then
		check "$1" diff <(echo "$2") <(echo "$3")
	else
		fail "$1" "nothing was decoded"
	fi
}

check "the emulator runs all four" tools/emulate --quiet --vcd "$vcd" \
	-o mn14440a-gpio -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi -c '
	cd /sys/class/leds
	echo 21.5°C >8md06inkm/message
	echo "Dec   12:34:56" >13st84gink/message
	echo 1.2.3. >mm5450/message
	sleep 0.1
	seq 3000 | head -c 11520 >/dev/fb1'

check "no rule is broken in the VCD" build/glass "$vcd"
refused "the bytes of four displays are not mixed" "needs one --display" build/glass --bytes "$vcd"
equal "the 8-MD's text" "$(build/glass --display 8md06inkm --from-power-on "$vcd")" "21.5°C  "
equal "the 13-ST's text and icons" "$(build/glass --display 13st84gink --from-power-on "$vcd")" \
	$'Dec   12:34:56\ncolon2 colon3'
equal "the LED module's text" "$(build/glass --display mm5450 "$vcd")" 1.2.3.

for name in 8md06inkm 13st84gink mm5450 mn14440a; do
	alone $name
	build/glass --display $name --bytes "$vcd" >"$work/$name.bytes"
done
for name in 8md06inkm 13st84gink; do
	agree "sigrok reads the same $name bytes" "$(<"$work/$name.bytes")" \
		"$(sigrok_futaba "$work/$name.vcd")"
done
agree "sigrok reads the same mm5450 bytes" "$(<"$work/mm5450.bytes")" \
	"$(sigrok_led "$work/mm5450.vcd")"

# sigrok's decoder is slow, so it gets about the first frame. It counts bytes from the
# front, so CLK's rise from its pull-down puts the first word a bit out.
head -n 120000 "$work/mn14440a.vcd" >"$work/frame.vcd"
agree "sigrok reads the same mn14440a words" "$(grep SI2 "$work/mn14440a.bytes" | sed -n 2,41p)" \
	"$(sigrok_tube "$work/frame.vcd" SI2 | sed -n 2,41p)"

# An analyser's file has no scope to say which tube it is.
for name in mn12832l mn12864k; do
	drawn=$(tools/emulate --quiet --vcd "$vcd" -o $name -c 'fb-client write 2; usleep 30000')
	[[ $name == mn12832l ]] && display=(--display "$name") || display=()
	equal "a capture of an $name gives its picture" \
		"$(sed "s/module $name/module top/" "$vcd" | build/glass "${display[@]}" --ask dots -)" "$drawn"
done

finish
