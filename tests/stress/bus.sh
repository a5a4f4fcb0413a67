#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# SPI errors, stalls and a busy neighbour. What was written meanwhile shows once the bus is back.
# emulate: --debug -o mn14440a-spi
# emulate: --debug -o 8md06inkm-spi -o mm5450-spi

. ./ktap.sh
. ./stress.sh

neighbour=$(echo /dev/spidev0.*)
tr '\0' '\377' </dev/zero | head -c 11520 >white

set_buses()
{
	for bus in "$emulator"/spi[01]; do
		echo "$2" >"$bus/$1"
	done
}

# Content N is that number as text, or so many white rows.
write_content()
{
	for display in $displays; do
		if [ "$display" = mn14440a ]; then
			{ head -c $((288 * $1)) white && cat /dev/zero; } | head -c 11520 >/dev/fb1
		else
			echo "$1" >"/sys/class/leds/$display/message"
		fi
	done
}

has_content()
{
	for display in $displays; do
		if [ "$display" = mn14440a ]; then
			await $((144 * $1)) glass mn14440a get dots_lit
		else
			await "$1" glass "$display" text
		fi || return
	done
}

content=10
write_content $content
check "the first content shows" has_content $content

for round in $(seq "$(amount 1 20)"); do
	for fault in fail:1000 cut:1000 stall:1 hang:1; do
		content=$((10 + (content + 7) % 30))
		# Half a command is what a cut transfer is.
		case $fault:$displays in
		cut:*mm5450*) glass 8md06inkm expect command-length && glass mm5450 expect frame-cut ;;
		esac

		set_buses "${fault%:*}" "${fault#*:}"
		write_content $((content - 1))
		usleep $((50000 * round))
		write_content $content
		[ "$displays" != mn14440a ] || check "$fault: the tube is dark" is_safe mn14440a
		set_buses "${fault%:*}" 0
		check "$fault: the latest content shows afterwards" has_content $content

		for display in $displays; do
			glass "$display" expect none
		done
	done
done

spi-send -n 0 -s 2000000 "$neighbour" FF FF FF FF AA 55 FF FF FF FF FF FF &
write_content 40
check "new content shows beside a busy neighbour" has_content 40
check "the neighbour is still sending" kill $!
wait

for display in $displays; do
	check "$display unloads" rmmod "$display"
done
check_no_leaks
finish
