# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# emulate: -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: --kernel 7 -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
# soak: --board pi5 --no-load -o 8md06inkm-spi -o 13st84gink-gpio -o mm5450-spi
#
# glowpanel wires on the text displays. tests/host/tool-wires-tube.sh has the MN14440A.

. lib/emulated.sh
. lib/text.sh

# On a Pi 5 the very first command gains a bit, and is a spare. pi5-spi.sh tests that.
case $EMULATE_ARGS in *pi5*)
	glass 8md06inkm expect select partial-byte command command-length
	rm /etc/modprobe.d/no-load.conf
	coldplug
	glass 8md06inkm expect none
	;;
esac

# moved WIRE...: each that is named, and those of them that then move
moved()
{
	glowpanel wires -d "$display" -w 3.2 | while read -r name _; do
		case " $* " in *" ${name%:} "*) ;; *) continue ;; esac
		usleep 100000
		ask mark
		sleep 2
		printf '%s' "$name"
		for wire; do
			[ "$(ask edges "$wire")" = 0 ] || printf '%s ' "$wire"
		done
	done
}

for display in 8md06inkm 13st84gink; do
	equal "$display: each wire moves alone, as it is named" "$(moved CP DA CS)" "CP:CP DA:DA CS:CS "
	coldplug
	put message Back
	shows "and the driver has them back" Back
done

display=mm5450
equal "mm5450: each wire moves alone" "$(moved CLOCK DATA ENABLE)" "CLOCK:CLOCK DATA:DATA ENABLE:ENABLE "
coldplug
glowpanel wires -d $display >said &
sleep 1
check "the driver is away meanwhile" test ! -d $leds/$display
kill $!
wait $!
equal "a signal ends it" $? 143
contains "it named both ends" "$(cat said)" "CLOCK: from GPIO 21 (header pin 40) to the display's pin 16."
coldplug
put message 123
shows "and gave the pins back" 123
finish
