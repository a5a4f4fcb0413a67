#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What each tube's scan by hardware costs on each board, in emulated time. The MN14440A's stands beside
# the CPU's scan and a scan in user space. BOARDS='pi3 zero' and TUBES=mn12864k take only those.

set -euo pipefail
shopt -s inherit_errexit

read -ra boards <<<"${BOARDS:-pi3 pi4 zero pi5}"
read -ra tubes <<<"${TUBES:-mn14440a mn12832l mn12864k}"
declare -A figures

measure()
{
	local board=$1 output name value ffmpeg=(--package ffmpeg)

	# Debian's packages are for 64 bits.
	[[ $board != zero ]] || ffmpeg=()
	output=$(tools/emulate --quiet --no-load --board "$board" -o "$tube" "${ffmpeg[@]}" \
		--put tests/selftests/lib --put tests/bench/engines-guest \
		-c "EMULATE_ARGS='--board $board -o $tube' sh engines-guest")
	while read -r name value; do
		figures[$board,$name]=$value
	done <<<"$output"
	[[ $tube == mn14440a ]] || return 0

	# A scan in user space may break the tube's rules, which is no reason to lose its figure.
	figures[$board,user]=$(tools/emulate --quiet --no-load --board "$board" -o mn14440a-spi \
		-c 'spidev-scan 300 & usleep 20000; cpu-share 200; wait' 2>/dev/null |
		grep -x '[0-9]*' || ((PIPESTATUS[1] == 0)))

	[[ $board == pi[34] ]] || return 0
	figures[$board,cpu]=$(tools/emulate --quiet --board "$board" -o mn14440a,engine=cpu \
		-c 'fb-client write 3 >/dev/null; usleep 20000; cpu-share 100')
	figures[$board,ratio]=$((figures[$board,cpu] / figures[$board,still]))
}

# row TITLE NAME DIVISOR FORMAT [TARGET]
row()
{
	local board value

	printf '| %s |' "$1"
	for board in "${boards[@]}"; do
		value=${figures[$board,$2]-}
		[[ ! $value ]] || awk "BEGIN { printf \" $4\", $value / $3 }"
		printf ' |'
	done
	echo " ${5-} |"
}

table()
{
	local board heads="| ${tube^^} |" rules='|---|' moving='2 %'

	figures=()
	for board in "${boards[@]}"; do
		measure "$board"
		heads+=" $board, ${figures[$board,engine]^^} |" rules+='---|'
	done

	printf '%s Target |\n%s---|\n' "$heads" "$rules"
	row 'A still picture, share of one CPU, worst of three levels' still 100 '%.2f %%' '0.2 % on the SMI, 0.4 % on the PIO'
	if [[ $tube == mn14440a ]]; then
		row 'Baseline: the CPU scan at its cheapest level' cpu 100 '%.2f %%'
		row 'Baseline: a scan in user space, on SPI' user 100 '%.2f %%'
		row 'The still picture against the CPU scan' ratio 1 '1/%d' 1/100
		moving='1.2 %'
	fi
	row '60 new pictures a second, the writer included' moving 100 '%.2f %%' "$moving"
	row 'Spread of lit time, with video and memory churned' spread 100 '%.2f %%' '0.1 %'
	row 'Late slots under that load' late 1 '%d' 0
	row 'From write() to the whole picture, worst of 16' latency 1000 '%.1f ms' '24 ms'
	row 'The same after a second of black' wake 1000 '%.1f ms' '24 ms'
	row 'Memory taken by loading, binding and scanning' memory 1 '%d KiB' '512 KiB'
}

for tube in "${tubes[@]}"; do
	table
	echo
done
