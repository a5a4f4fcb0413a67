#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The SPI scan on a bus that is shared, slow or broken. Whatever is expected
# here, the model still fails the run for a slot lit too long or a wrong word.
# emulate: -o mn14440a-spi,vdd2_pin=21
# soak: --kernel 7 -o mn14440a-spi,vdd2_pin=21
# soak: --kernel 6.1 -o mn14440a-spi,vdd2_pin=21

. lib/emulated.sh
. lib/mn14440a.sh
. lib/in-shell.sh

knobs=/sys/kernel/debug/emulator/spi0
seed=2

# A neighbour in mode 0, which leaves CLK low
neighbour()
{
	spi-send -m 0 -s 1000000 /dev/spidev0.0 FF 00 AA 55 FF >/dev/null
}

recovers()
{
	seed=$((seed + 2))
	draw $seed
	echo 0 >"$knobs/$1"
	comes_to scanning >/dev/null
	shows "the newest picture appears once the bus is back from '$1'"
}

draw $seed
settle
check "a neighbour gets the bus" neighbour
shows "and does not disturb the picture"

# Let the kernel finish freeing those programs, and print the driver's warning. Either can make a slot late.
usleep 450000
# 60 bytes, in the mode that was set last
ask mark
read -r before <$device/late_slots
printf %060d 0 >/dev/spidev0.0
usleep 20000
ask get late_slots changes
read -r after <$device/late_slots
equal "one message costs one late slot" "$answer" "1 0"
equal "which late_slots counts" "$after" $((before + 1))

tube expect late-slots
tube mark
for _ in $(seq 20); do
	neighbour
done
within "a busy neighbour makes no more than one slot in a frame late" \
	"$(tube get late_slots)" 20 $(($(tube get slots) / 48))
equal "and no frame is wrong" "$(tube get changes)" 0
tube expect none
usleep 410000
equal "the log warns once" "$(dmesg | grep -c 'slots were late')" 1

echo 1 >$knobs/hasty
for level in 1 24; do
	echo $level >$backlight/brightness
	neighbour
	shows "a controller that reports the end of a transfer early does no harm at level $level"
done
echo 0 >$knobs/hasty

tube expect late-slots
for level in 4 24; do
	echo $level >$backlight/brightness
	for fault in fail cut; do
		settle
		ask mark
		echo 3 >$knobs/$fault
		usleep 20000
		ask get late_slots
		equal "three transfers that $fault at level $level leave the picture as it is" \
			"$(cat $knobs/$fault) $(tube get changes)" "0 0"
		within "and cost a late slot or two" "$answer" 1 2
	done
done

tube mark
usleep 10000
usual=$(tube get lit_max)
within "the greatest lit time is what a slot has left after the shift" "$usual" 41000 45000
echo 1 >$knobs/slow
usleep 60000
shows "a halved clock slows the scan, and keeps the picture"
within "and lit times do not grow" "$(tube get lit_max)" "$usual" $((usual + 300))
echo 0 >$knobs/slow
settle
ask mark
usleep 30000
ask get late_slots
equal "the scan is on time again afterwards" "$answer" 0
within "with lit times that stay short, so that they do not waver" "$(tube get lit_max)" 28000 30000
fb-client fill 0
sleep 61
draw $seed
usleep 30000
tube mark
usleep 10000
within "until a minute has passed" "$(tube get lit_max)" 41000 45000

for fault in fail stall hang; do
	settle
	dmesg -c >/dev/null
	if [ $fault = fail ]; then echo 1000000; else echo 1; fi >$knobs/$fault
	usleep 1000
	is_dark "the tube is dark at once on '$fault'"
	usleep 700000
	equal "then the high voltage goes off" "$(tube pin VDD2)" 0
	equal "actual_brightness tells of it" "$(cat $backlight/actual_brightness)" 0
	contains "so does the log" "$(dmesg)" "the scan has stopped"
	within "which is not flooded" "$(dmesg | wc -l)" 1 60
	recovers $fault
	retry
done

echo 1 >$knobs/hang
usleep 1000
refused "FBIO_WAITFORVSYNC does not hang with the bus" "timed out" fb-client vsync 1
check "nor does blanking" fb-client blank 1
equal "which cuts the high voltage" "$(tube pin VDD2)" 0
fb-client blank 0
recovers hang

echo 1 >$knobs/hang
echo $instance >$driver/unbind &
usleep 100000
equal "unbinding makes the tube safe before it waits for a hung bus" \
	"$(tube pin BK) $(tube pin VDD2)" "1 0"
echo 0 >$knobs/hang
wait
check "and leaves the bus to the neighbour" neighbour

echo 1000000 >$knobs/fail
echo $instance >$driver/bind
seed=20
draw $seed
usleep 300000
equal "the high voltage waits for a zero word that cannot be sent" "$(tube pin VDD2)" 0
recovers fail
finish
