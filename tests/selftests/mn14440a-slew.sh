#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A time daemon runs the monotonic clock fast or slow, and the tube does not notice.
# timing
# emulate: -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# emulate: --board pi5 -o mn14440a,vdd2_pin=21,filament_pin=26,preheat=100
# soak: -o mn14440a-spi,vdd2_pin=21,filament_pin=26,preheat=100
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
. lib/in-shell.sh

engine=$(cat $device/engine)

# A timer that is set as the rate jumps is off by as much as the jump, for a slot or a few.
slew()
{
	[ "$engine" != cpu ] || tube expect late-slots
	"$@" >/dev/null
	settle
	tube expect none
}

# The PIO counts a late slot four frames afterwards.
count_late()
{
	[ "$engine" != pio ] || usleep 40000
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
	equal "$name" "$answer $(tube edges VDD2) $counted" "${gaps:-0} 0 0 $late"
}

# The watchdog's checks fall anywhere in a frame while the clock is fast, and so can meet its end.
many_rates()
{
	changes=0
	while [ $((changes += 1)) -le 80 ]; do
		echo $((changes % 2 ? 125 : 130)) >$device/scan_rate_hz
		usleep 25100
	done
}

# The kernel begins to make an offset up at the next whole second.
make-up-time 50
sleep 1
draw 2
settle
undisturbed "the scan is even while the kernel makes up 50 ms" usleep 40000
slew make-up-time 0

# A scheduler tick delays one pulsed slot, and the next catch up.
case $engine in
smi | pio) shortest=159000 longest=160300 ;;
*) shortest=135000 longest=170000 ;;
esac

for tick in 11000 9000; do
	slew adjtimex -t $tick
	for level in 1 24; do
		echo $level >$backlight/brightness
		settle
		undisturbed "and with a tick of $tick, at brightness $level" usleep 20000
		# At the least brightness the CPU's scan has no time to spare, and less still on Linux 7.
		case "$engine $level $(uname -r)" in
		"cpu 1 7"*) shortest_max=161300 mean_max=162500 ;;
		"cpu 1 "*) shortest_max=160300 mean_max=162000 ;;
		*) shortest_max=160300 mean_max=160500 ;;
		esac
		within "whose shortest slot keeps its length" "$(tube get period_min)" $shortest $shortest_max
		within "as does the longest" "$(tube get period_max)" 159000 $longest
		ask get slots now
		slots=${answer% *} began=${answer#* }
		usleep 150000
		ask get slots now
		within "and their mean" $(((${answer#* } - began) / (${answer% *} - slots))) 159000 $mean_max
	done

	case $engine in smi | pio)
		# The SMI starts a new run, and is dark for a frame.
		[ "$engine" = pio ] || gaps=1
		for rate in 125 130; do
			undisturbed "and through a change to $rate Hz" \
				eval "echo $rate >$device/scan_rate_hz; settle"
			tube mark
			usleep 1000
			within "which takes effect" $((1000000000 / 48 / $(tube get period_max))) \
				$rate $((rate + 1))
		done
		gaps=0
		;;
	esac
	[ "$engine $tick" != "pio 11000" ] || undisturbed "and through 80 such changes" many_rates
	within "no slot is counted as long" "$(cat $device/longest_lit_us)" \
		"$([ "$engine" = spi ] && echo 40 || echo 140)" 170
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
