#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A time daemon runs the monotonic clock fast or slow, and the tube does not notice.
# timing
# emulate: -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# emulate: --board pi5 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# emulate: -o mn14440a-spi,vdd2_pin=21,filament_pin=26,preheat=100
# emulate: -o mn14440a-gpio,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --board zero -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 7 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 7 --board pi5 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 7 -o mn14440a-spi,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 7 -o mn14440a-gpio,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 6.1 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 6.1 --board pi5 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 6.1 -o mn14440a-spi,vdd2_pin=21,filament_pin=26,preheat=100
# soak: --kernel 6.1 -o mn14440a-gpio,vdd2_pin=21,filament_pin=26,preheat=100

. lib/emulated.sh
. lib/mn14440a.sh

engine=$(cat $device/engine)

# A timer that is set as the rate jumps is off by as much as the jump, for a slot or a few.
# The driver warns of those within 100 ms, and on SPI the printing makes two more late.
slew()
{
	case $engine in cpu | spi) tube expect late-slots lit-even ;; esac
	"$@" >/dev/null
	settle
	[ "$engine" != spi ] || usleep 110000
	tube expect none
}

# A program that ends frees memory, which can hold the PIO's interrupt up whatever the clock does.
# So these two do the work of usleep, for under a second, and of glass within the shell.
mkfifo silence
usleep()
{
	padded=$((1000000 + $1))
	# shellcheck disable=SC3045 # busybox has it
	read -r -t "0.${padded#1}" _ <>silence
}

ask()
{
	{ printf '%s\0' glass mn14440a "$@" >&3; read -r answer <&3; } 3<>/sys/kernel/debug/emulator/ask
}

# The PIO counts a late slot up to 16 frames afterwards.
count_late()
{
	[ "$engine" != pio ] || usleep 160000
	read -r counted <$device/late_slots
}

# undisturbed NAME COMMAND...: while that runs, at the pins and as the driver has it
undisturbed()
{
	name=$1
	shift
	count_late
	late=$counted
	ask mark
	"$@"
	count_late
	ask get late_slots starts
	# On SPI the kernel's own work makes a slot late now and then, whatever the clock does.
	chance=0
	[ "$engine ${answer% *}" != "spi 1" ] || chance=1
	equal "$name" "$answer $(tube edges VDD2) $counted" "$chance 0 0 $((late + chance))"
}

# The kernel begins to make an offset up at the next whole second.
make-up-time 50
sleep 1
draw 2
settle
undisturbed "the scan is even while the kernel makes up 50 ms" usleep 40000
slew make-up-time 0

# At the least brightness the CPU may set the pace, and that is a little slower with the clock right too.
echo 1 >$backlight/brightness
settle
tube mark
usleep 20000
longest=$(($(tube get period_min) + 500))
[ $longest -gt 161000 ] || longest=161000

for tick in 11000 9000; do
	slew adjtimex -t $tick
	for level in 1 24; do
		echo $level >$backlight/brightness
		settle
		undisturbed "and with a tick of $tick, at brightness $level" usleep 20000
		within "whose slots keep their length" "$(tube get period_min)" \
			135000 $((level == 1 ? longest : 161000))
	done

	case $engine in smi | pio)
		for rate in 125 130; do
			undisturbed "and through a change to $rate Hz" \
				eval "echo $rate >$device/scan_rate_hz; settle"
			tube mark
			usleep 1000
			within "which takes effect" $((1000000000 / 48 / $(tube get period_max))) \
				$rate $((rate + 1))
		done
		;;
	esac
	within "no slot is counted as long" "$(cat $device/longest_lit_us)" 140 170
	equal "and there has been no fault" "$(cat $device/state $device/last_fault)" scanning

	echo "$instance" >"$driver"/unbind
	echo "$instance" >"$driver"/bind
	equal "a probe with that tick gets the same engine" "$(cat $device/engine)" "$engine"
	draw 2
	comes_to scanning >/dev/null
	shows "which shows the picture"
	within "after the whole preheat" \
		$((($(tube rose VDD2) - $(tube rose FILAMENT)) / 1000000)) 100 250
done
fb-client fill 0
finish
