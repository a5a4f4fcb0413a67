#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# build/glass as an owner uses it: captures in every dialect, good, bad and broken.
# shellcheck disable=SC2016 # VCD keywords begin with a dollar sign

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
# shellcheck source=tests/host/lib/sigrok.sh
. tests/host/lib/sigrok.sh

mkdir -p build
flock build/.lock make -s glass build/tests/make-vcd >&2 || exit
PATH=$BUILD:$BUILD/tests:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# gives NAME STATUS OUTPUT ARGUMENT...: the exit status and the whole standard output.
gives()
{
	local output

	output=$(glass "${@:4}" 2>/dev/null)
	equal "$1" "$? $output" "$2 $3"
}

# says NAME STATUS TEXT ARGUMENT...: the exit status, and a part of what is printed.
says()
{
	local output status

	output=$(glass "${@:4}" 2>&1)
	status=$?
	if ((status == $2)); then
		contains "$1" "$output" "$3"
	else
		fail "$1" "exit status $status, expected $2" "$output"
	fi
}

# Streams from public drivers, with what they showed on their authors' displays.
hello='[E0 07] [E4 32] [E8 07] [20 48] [21 65] [22 6C] [23 6C] [24 6F] [25 20] [26 50] [27 69]'
colon='[E0 AC] [80 C0 00 00 03 00 0C] [E4 F0] [E8] [70 01 00 00 00] [65 02 00 00 00]'
make-vcd 8md06inkm "$hello" >hello.vcd
make-vcd 13st84gink "$colon" >colon.vcd
make-vcd mm5450 '[B0 6D 79 00 00]' >123.vcd
make-vcd mn14440a 48 >tube.vcd
gives "a public 8-MD stream" 0 "Hello Pi" hello.vcd
gives "a public 13-ST stream" 0 $'      :      \nusb colon1' colon.vcd
gives "a public LED stream" 0 123 123.vcd
says "the MN14440A is drawn" 0 $'5040 of 144 x 40 dots lit\n┌ mn14440a ─' tube.vcd
says "a start-up is judged in full on request" 1 "broke rule start-up" --from-power-on hello.vcd
says "a text display is drawn on request" 0 "│█▄▄▄█ " --draw hello.vcd

make-vcd 8md06inkm "$hello" high=699 >fast.vcd
says "a broken rule has its time" 1 \
	"8md06inkm: broke rule clock at 0.000014000 s: CP high 699 ns, at least 700 ns needed" fast.vcd
equal "the report is bounded" "$(glass fast.vcd 2>/dev/null | wc -l)" 7

equal "the bytes are those sent" "$(glass --bytes hello.vcd 2>/dev/null | sed 's/.*/[&]/' | xargs)" \
	"$hello"
equal "sigrok reads the same 13-ST bytes" "$(sigrok_futaba colon.vcd)" \
	"$(glass --bytes colon.vcd 2>/dev/null)"
equal "sigrok reads the same LED bytes" "$(sigrok_led 123.vcd)" "$(glass --bytes 123.vcd)"
make-vcd mn14440a 4 >short.vcd
for lane in SI1 SI2 SI3; do
	equal "sigrok reads the same words on $lane" "$(sigrok_tube short.vcd $lane | tail -n 3)" \
		"$(glass --bytes short.vcd | grep $lane | tail -n 3)"
done

# Dialects. PulseView exports through the same library as sigrok-cli.
sigrok-cli -I vcd:downsample=50 -i hello.vcd -O vcd >sigrok.vcd
gives "sigrok's dialect" 0 "Hello Pi" --display 8md06inkm sigrok.vcd
says "the two Futabas cannot be told apart" 2 "with --display" sigrok.vcd
sed 's/ CP / D0 /; s/ DA / data in /; s/ CS / D2 /' sigrok.vcd >named.vcd
gives "wires are mapped to pins" 0 "Hello Pi" --display 8md06inkm \
	--map D0=CP --map 'data in=DA' --map cs=D2 named.vcd
says "an unmapped pin is named" 2 "the wire on pin DA; the capture's wires are:" \
	--display 8md06inkm --map D0=CP named.vcd
says "a mistyped map is refused" 2 "in --map D9=RESET" --display 8md06inkm --map D9=RESET sigrok.vcd
gives "crossed wires can be mapped" 0 123 --map CLOCK=DATA --map DATA=CLOCK \
	<(sed 's/ CLOCK / X /; s/ DATA / CLOCK /; s/ X / DATA /' 123.vcd)

saleae()
{
	sed 's/module .* /module top /; s/ CP / Channel_0 /; s/ DA / Channel_1 /; s/ CS / Channel_2 /'
}
channels=(--display 8md06inkm --map 'Channel 0=CP' --map Channel_1=DA --map Channel_2=CS)
gives "Saleae's dialect" 0 "Hello Pi" "${channels[@]}" <(saleae <hello.vcd)
gives "times before a trigger" 0 "Hello Pi" \
	<(awk '/^#/ { $0 = "#" substr($0, 2) - 50000 } 1' hello.vcd)
gives "picoseconds" 0 "Hello Pi" <(sed 's/1 ns/1ps/; s/^#.*/&000/' hello.vcd)
gives "a simulator's dialect" 0 "Hello Pi" <(sed 's/^\([01]\)\(.\)$/b\1 \2/
	s/^\$upscope/$var reg 8 aa bus [7:0] $end $var real 1 ab volts $end &/
	s/^#0$/& $dumpvars x# bxxxxxxxx aa r3.3 ab $end $comment start $end/' hello.vcd)
gives "CRLF and a byte-order mark" 0 "Hello Pi" <(printf '\xef\xbb\xbf' && sed 's/$/\r/' hello.vcd)
gives "UTF-16" 0 "Hello Pi" <(iconv -t UTF-16 hello.vcd)
gives "the standard input" 0 123 - <123.vcd
equal "a long command is answered whole" \
	"$(glass --ask "get $(printf 'changed_at %.0s' {1..40})" 123.vcd | wc -w)" 40
gives "SI2 and SI3 may be left out" 0 "0 2880" --ask 'get faults dots_lit' \
	<(sed '/ SI[23] /d; /^[01][$%]$/d' tube.vcd)

# A capture at the very limits, as analysers sample it; then one that is more than a step short.
make-vcd mn14440a 4 mhz=24 >sampled.vcd
gives "a stated sample rate is allowed for" 0 0 --ask 'get faults' \
	<(echo '$comment Acquisition with 7/8 channels at 24 MHz $end' && cat sampled.vcd)
says "an unstated one is found" 0 "fit sampling at 24 MHz" sampled.vcd
says "and can be overridden" 1 "CLK high 125 ns" --sample-rate 1GHz sampled.vcd
says "but excuses only one step" 1 "CLK high 84 ns" <(make-vcd mn14440a 4 mhz=24 high=100)
make-vcd 8md06inkm "$hello" high=700 mhz=5 >sampled.vcd
says "Saleae's sample rate is found" 0 "fit sampling at 5 MHz" "${channels[@]}" \
	<(saleae <sampled.vcd)
says "round times alone excuse nothing" 1 "broke rule" sampled.vcd
gives "a timescale is a sampling step" 0 "Hello Pi" \
	<(awk '/^#/ { $0 = "#" substr($0, 2) / 200 } { sub(/1 ns/, "200 ns") } 1' sampled.vcd)
says "a rate that misses pulses gets a warning" 0 "can miss" --sample-rate 4M tube.vcd

# broken NAME MESSAGE SED_SCRIPT
broken()
{
	sed "$3" hello.vcd >broken.vcd
	says "$1" 2 "glass: broken.vcd: $2" broken.vcd
}
broken "an empty file" "line 1: the file is empty" d
broken "a CSV" "line 1: expected a declaration such as \$var, not 'Time'; this is not a VCD" \
	'1i Time [s],Channel 0'
broken "a zip" "line 1: this is a saved session" '1s/^/PK\x03\x04/'
broken "a bad timescale" "line 1: '1 parsec' is not a timescale" 's/1 ns/1 parsec/'
broken "no timescale" 'line 7: there is no $timescale' 1d
broken "a \$var with no end" "line 3: expected '\$var TYPE" '3s/ \$end//'
broken "a cut header" 'line 5: the file ends before $enddefinitions' 5q
broken "no \$enddefinitions" "line 8: expected a declaration" 8d
broken "an open comment" 'line 30: $comment has no $end' '30i $comment'
broken "no values" "line 9: no value was given for DA" 9q
broken "junk" "line 40: expected a time or a value change, not 'junk'" '40i junk'
broken "an undeclared code" "line 40: no \$var declares the code 'Q'" '40i 1Q'
broken "a cut value" "line 40: a value has no signal code" '40i 1'
broken "a floating wire" "line 40: DA is neither 0 nor 1" '40i z#'
broken "time going back" "line 40: time goes back" '40i #5'
broken "a fractional time" "line 40: '#1.5' is not a time" '40i #1.5'
broken "a huge time" "line 40: time #99999999999999999999 is too large" '40i #99999999999999999999'
says "lines are counted with CR alone" 2 "line 40:" <(sed '40i junk' hello.vcd | tr '\n' '\r')
says "a fault late in a long file" 2 "line 50000:" <(sed '50000i junk' tube.vcd)
says "a missing file" 2 "none.vcd: No such file" none.vcd
says "a directory" 2 "Is a directory" .
says "an unknown display" 2 "'hd44780' is not a display" --display hd44780 hello.vcd
says "another display's capture" 2 "of other displays" --display mm5450 hello.vcd
says "an unwritable picture" 2 "cannot write none/x.png: No such file" --png none/x.png hello.vcd

# green FILE X Y: of a dot of the MN14440A in its picture.
green()
{
	pngtopnm "$1" | pnmcut $((59 + 7 * $2)) $((59 + 7 * $3)) 1 1 | pnmtoplainpnm |
		awk 'END { print $2 }'
}
glass --png tube.png tube.vcd >/dev/null
tones=$(for x in 0 1 2 3 4 5 6 7; do green tube.png $x 0; done)
equal "the picture has eight rising tones" "$(sort -nu <<<"$tones" | xargs)" "$(xargs <<<"$tones")"
make-vcd mn14440a 48 high=300 >long.vcd
glass --png long.png long.vcd >/dev/null
within "a longer lit time is brighter" $(($(green long.png 7 0) - $(green tube.png 7 0))) 15 60

# peak SLOTS: kilobytes, with the capture in a pipe.
peak()
{
	make-vcd mn14440a "$1" | command time -f %M glass --ask 'get slots' - 2>&1 | xargs
}
read -r _ usual < <(peak 300)
read -r slots tenfold < <(peak 3000)
equal "a long capture is read to its end" "$slots" 3000
within "ten times the capture takes no more memory" "$tenfold" 1 $((usual + 512))

finish
