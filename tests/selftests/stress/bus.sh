# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # common.sh reads await_s
#
# SPI errors, stalls and a busy neighbour. What was written meanwhile shows once the bus is back.

# shellcheck source=tests/selftests/stress/common.sh
. stress/common.sh

on_spi=$(for overlay in $overlays; do [ "${overlay#*-}" = gpio ] || echo "${overlay%-*}"; done)

set_buses()
{
	for bus in "$emulator"/spi[01]; do
		echo "$2" >"$bus/$1"
	done
}

for_each_on_spi()
{
	for display in $on_spi; do
		"$1" "$display" "${2-}" || return
	done
}

# Half a command is what a cut transfer is.
expect_cuts()
{
	case $1 in
	mm5450) glass "$1" expect frame-cut ;;
	8md06inkm) glass "$1" expect command-length ;;
	esac
}

expect_nothing()
{
	glass "$1" expect none
}

# Faults that follow one another are retried after pauses that grow to this.
await_s=10
content=10
for round in $(seq "$(amount 1 5)"); do
	for fault in fail:1000 cut:1000 stall:1 hang:1; do
		content=$((10 + (content + 7) % 30))
		[ "${fault%:*}" != cut ] || for_each_on_spi expect_cuts
		set_buses "${fault%:*}" "${fault#*:}"
		usleep $((5000 * round))
		for_each_on_spi write_content $content
		usleep 20000
		switches=
		case $on_spi in mn14440a*) check "$fault: the tube is dark" is_safe mn14440a ;; esac
		# The SPI core gives up on a transfer after 200 ms.
		[ "${fault%:*}" != stall ] || usleep 300000
		set_buses "${fault%:*}" 0
		check "$fault: the latest content shows afterwards" for_each_on_spi has_content $content
		[ "${fault%:*}" != cut ] || for_each_on_spi expect_nothing
	done
done
await_s=

spi-send -n 0 -s 2000000 /dev/spidev0.* FF FF FF FF AA 55 FF FF FF FF FF FF &
for_each_on_spi write_content 40
check "new content shows beside a busy neighbour" for_each_on_spi has_content 40
check "the neighbour is still sending" kill $!
wait
for_each_on_spi write_content 0
