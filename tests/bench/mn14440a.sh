#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the MN14440A's scans cost, in emulated time, beside a bare timer and a scan in user space.

set -euo pipefail
shopt -s inherit_errexit

declare -A spi gpio

# emulate OPTION...: a slow board makes slots late. That breaks a rule,
# which fails the run, and is among the things to be measured.
emulate()
{
	local errors status=0

	{ errors=$(tools/emulate --quiet "$@" 2>&1 >&3) || status=$?; } 3>&1
	((status == 0)) || { ((status == 1)) && ! grep '^emulate:' <<<"$errors" >&2; }
}

measure()
{
	local -n figures=$1
	local output name value

	output=$(emulate --no-load -o "mn14440a-$1" \
		--put tests/selftests/lib --put tests/bench/mn14440a-guest \
		-c "EMULATE_ARGS=mn14440a-$1 sh mn14440a-guest")
	while read -r name value; do
		# shellcheck disable=SC2034 # it names the caller's array
		figures["$name"]=$value
	done <<<"$output"
}

longest_lit()
{
	emulate -o "mn14440a-$1" -c '
		fb-client fill 0xffffff
		dd if=/dev/zero of=large bs=1M count=32 status=none
		rm large
		glass mn14440a get lit_max'
}

# pace WIRING MILLISECONDS OPTION...: frames a second and late slots, at brightness 1 and the default
pace()
{
	# shellcheck disable=SC2016 # the guest expands these
	emulate -o "mn14440a-$1" "${@:3}" -c 'level=/sys/class/backlight/mn14440a/brightness
		read -r default <$level
		fb-client write 3 >/dev/null
		for brightness in 1 $default; do
			echo $brightness >$level; usleep 30000
			before=$(glass mn14440a get slots late_slots now); usleep '"$2"'000
			echo $(glass mn14440a get slots late_slots now) $before
		done' | awk '{
			slots = $1 - $4
			printf " %d Hz, %.1f %% late |", slots / 48 * 1e9 / ($3 - $6) + 0.5, ($2 - $5) * 100 / slots
		}'
}

# row TITLE NAME DIVISOR FORMAT TARGET
row()
{
	local value

	printf '| %s |' "$1"
	for value in "${spi[$2]-}" "${gpio[$2]-}"; do
		[[ ! $value ]] || awk "BEGIN { printf \" $4\", $value / $3 }"
		printf ' |'
	done
	echo " ${5-} |"
}

share()
{
	row "$1" "$2" 100 '%.2f %%' "${3-}"
}

measure spi
measure gpio
spi[longest]=$(longest_lit spi)
gpio[longest]=$(longest_lit gpio)

echo '| Figure | SPI | GPIO | Target |'
echo '|---|---|---|---|'
row 'Default rate' rate 1 '%d Hz'
share 'Share of one CPU at the default brightness' share '40 % on SPI, 75 % on GPIO'
share 'Baseline: a bare timer at the slot rate' floor
share 'Baseline: a scan in user space' user
for level in 1 8 9 24; do
	row "Brightness $level: lit time" "lit_$level" 1000 '%.1f us'
	share "Brightness $level: share of one CPU" "share_$level"
done
share 'Share with a black picture' black '0.5 %'
share 'Share while blanked' blanked '0.5 %'
share 'Spread of lit time, idle' idle '1 %'
share 'Spread with two CPU hogs and a writer at 120 frames/s' loaded '1 %'
share 'The same at brightness 1' dim_loaded '1 %'
share 'Late slots under that load' loaded_late '1 %'
row 'Longest lit time while 32 MiB is taken and freed' longest 1000 '%d us' '170 us'
row 'From write() to the whole picture, worst of 16' latency 1000 '%.1f ms' '17 ms'
row 'The same after a second of black' wake 1000 '%.1f ms' '17 ms'
row 'Instructions for a write() of an RGB565 frame, packing included' pack 1 '%d' 100000
row 'Memory taken by loading and binding, code included' memory 1 '%d KiB' '256 KiB'

printf '\n| Idle board | SPI, brightness 1 | SPI, 24 | GPIO, brightness 1 | GPIO, 9 |\n|---|---|---|---|---|\n'
for machine in pi3:1 pi3:2 pi3:4 pi4:1 pi4:2 pi5:1 zero:2; do
	options=(--board "${machine%:*}" --cpu-ns "${machine#*:}")
	printf '| %s at %s ns |' "${machine%:*}" "${machine#*:}"
	pace spi 500 "${options[@]}"
	if [[ $machine == pi[34]:* ]]; then pace gpio 100 "${options[@]}"; else printf ' | |'; fi
	echo
done
