#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Brightness, power, healing and bus faults on the Futabas, and the 13-ST's icons.
# timing
# emulate: --counter 54000000 -o tests/overlays/futaba-supplies.dts -o 13st84gink-spi,reset_pin=17,en_pin=12,speed=500000,brightness=200
# soak: --kernel 7 --counter 54000000 -o tests/overlays/futaba-supplies.dts -o 13st84gink-spi,reset_pin=17,en_pin=12,speed=500000,brightness=200
# soak: --kernel 6.1 --counter 54000000 -o tests/overlays/futaba-supplies.dts -o 13st84gink-spi,reset_pin=17,en_pin=12,speed=500000,brightness=200

. lib/emulated.sh
. lib/text.sh

spi=/sys/kernel/debug/emulator/spi0

# in_order TEST "rose WIRE"...: each edge came after the one before.
in_order()
{
	name=$1
	shift
	for edge; do
		# shellcheck disable=SC2086 # two words
		ask $edge
	done >edges
	check "$display: $name" sort -nuc edges
}

look()
{
	ask dots && ask icons && ask get text_level
}

levels()
{
	for wire; do
		ask pin "$wire"
	done | xargs
}

display=8md06inkm
answers "the default brightness" 120 get dimming
in_order "VDD comes first, and RESET ends last" 'rose VDD' 'rose FILAMENT' 'rose VH' 'rose EN' 'rose RESET'
display=13st84gink
answers "the overlay's brightness" 200 get dimming

for display in 8md06inkm 13st84gink; do
	message Lit
	[ $display = 8md06inkm ] || { icon rec 1 && icon usb 1; }

	for level in 1 2 239 240; do
		put brightness $level
		answers "brightness $level" "$level $level" get dimming text_level
	done
	put brightness 0
	answers "brightness 0 is standby" '1 0' get standby lit
	message 'Woken'
	put brightness 77
	shows "text written in standby appears" Woken
	message 'Heal €'
	picture=$(look)

	ask mark
	usleep 2000000
	answers "sending everything again does not flicker" 0 get changes
	for damage in 'scramble 1' 'scramble 2' power-cycle; do
		quiet_bus
		# shellcheck disable=SC2086 # a command and its argument
		ask $damage
		usleep 1940000
		equal "$display: heals within 2 s of $damage" "$(look)" "$picture"
	done

	put brightness 0
	ask scramble 3
	usleep 2000000
	answers "noise does not keep it out of standby" '1 0' get standby lit
	put brightness 77
done

display=13st84gink
icon rec 0
icon usb 0
wrong=''
set -- "$leds/$display"::*
for led; do
	icon "${led##*::}" 1
	[ "$(ask icons)" = "${led##*::}" ] || wrong="$wrong ${led##*::}"
	icon "${led##*::}" 0
done
equal "each of 41 LED devices lights its own icon" "$#$wrong" 41

echo timer >"$leds/$display::colon1/trigger"
ask mark
usleep 1750000
within "a kernel trigger blinks a colon" "$(ask get changes)" 3 4
echo none >"$leds/$display::colon1/trigger"

message 'Dec   12:34:56'
shows "fourteen characters fit" 'Dec   12:34:56'
answers "on the built-in colons" 'colon2 colon3' icons
answers "which use the universal timing" 172 get timing
lcd '\f'
use 13st84gink
lcd 'Monday:12:34:56\n'
answers "fifteen fit, from /dev/lcd too" 'colon1 colon2 colon3' icons
message 'Dec  12:34:56'
shows "text moves right to meet the colons" ' Dec  12:34:56'
message '123456:89:12'
answers "text that fits as it is uses none" '' icons

message 'Dec   12:34:56'
put brightness 240
icon rec 1
icon usb 1
put icon_grey 60
put colon_grey 30
equal "icons and colons are dimmer than the text" \
	"$(ask get text_level) $(ask level rec) $(ask level usb) $(ask level colon2)" '240 60 60 30'
put icon_grey 240
equal "each by its own level" "$(ask level rec) $(ask level usb) $(ask level colon3)" '240 240 30'

for glyph in 0 1 2 3 4 5 6 7; do
	lcd "\033[LG${glyph}1f0${glyph}000000000000;"
done
lcd '\f\007\006€'
equal "the eighth glyph is shown while another is not" "$(columns 0), $(columns 1)" \
	'01 01 03 03 03, 01 01 03 03 01'
answers "and leaves the icons alone" 'rec usb' icons

ask expect partial-byte command-length
for fault in fail cut; do
	echo 3 >$spi/$fault
	message "After $fault"
	usleep 400000
	shows "the text appears once transfers no longer $fault" "After $fault"
done
for fault in stall hang; do
	echo 1 >$spi/$fault
	message First
	check "a writer does not wait for a bus in a $fault" timeout 1 \
		text-writer "$leds/$display/message" 50 "%d $fault"
	usleep 300000
	echo 0 >$spi/$fault
	usleep 400000
	shows "the latest text appears after the $fault" "50 $fault"
done
ask expect none

echo 0 >$spi/idle_clocks
echo 1 >$spi/hasty
message 'Gapless'
shows "a gapless controller that finishes early breaks no rule" Gapless

display=8md06inkm
message Asleep
echo 0 >/sys/module/suspend/parameters/pm_test_delay
echo devices >/sys/power/pm_test
ask mark
echo freeze >/sys/power/state
settle
equal "suspend cuts the supplies" "$(ask edges VH) $(ask edges VDD)" '2 2'
shows "and the text is back after it" Asleep

unbind
answers "unbinding leaves it dark" 0 get lit
equal "and unpowered" "$(levels EN VH FILAMENT VDD)" '0 0 0 0'
in_order "VDD goes last" 'rose CS' 'fell EN' 'fell VH' 'fell FILAMENT' 'fell VDD'
ask scramble 4
adjtimex -t 11000 >/dev/null
bind
message Again
shows "binding starts it again" Again
within "and a fast clock leaves EN its 100 ms" $((($(ask rose RESET) - $(ask rose EN)) / 1000000)) 100 130
adjtimex -t 10000 >/dev/null

display=13st84gink
unbind
answers "unbinding puts it in standby" '1 0' get standby lit
finish
