#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# timing
#
# What a selftest cannot do to the PIO: stop both state machines or slow their clock, which lights
# a slot for too long and so fails the run, and wire the tube in ways that the program cannot serve.

# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
pi5=(tools/emulate --quiet --board pi5)

# At the least rate, whose frames are longest. The moments also move through the frame.
cat >"$work/stop" <<'EOF'
modprobe moment
fb-client write 3 >drawn
usleep 10000
for us in $(seq 0 "$1" 159); do
	usleep $((us * 53))
	glass mn14440a mark
	echo "$us" >/sys/module/moment/parameters/after_us
	echo 15 >/sys/module/rp1_pio_standin/parameters/stop
	usleep 10000
	bk=$(glass mn14440a pin BK)
	usleep 30000
	echo "stop $bk $(glass mn14440a pin VDD2) $(glass mn14440a get lit_max)" \
		"$(cat /sys/class/graphics/fb1/device/longest_lit_us)"
	[ "$advised" ] || { glowpanel doctor | grep /dev/pio0 && advised=1; }
	usleep 1100000
	glass mn14440a dots | cmp -s - drawn || echo "no picture"
	# This takes longest_lit_us back to 0, and makes the next pause short again.
	echo mn14440a >/sys/bus/platform/drivers/mn14440a-pio/unbind
	echo mn14440a >/sys/bus/platform/drivers/mn14440a-pio/bind
	fb-client write 3 >drawn
	until [ "$(glass mn14440a get scanning)" = 1 ]; do usleep 2000; done
done
usleep 17000
glass mn14440a dots | cmp - drawn && echo "the picture is back"
dmesg
EOF
step=23
[[ ! ${SOAK-} ]] || step=3
"${pi5[@]}" -o mn14440a,vdd2_pin=21,rate=125 --put "$work/stop" -c "sh stop $step" >"$work/out" 2>"$work/err"

# stops CONDITION: the lines that meet it. It fails if there was no stop at all.
stops()
{
	grep -q '^stop ' "$work/out" && awk "\$1 == \"stop\" && ($1)" "$work/out"
}

# shellcheck disable=SC2016 # awk's fields
{
	equal "another program stops the machines at each moment" "$(stops 1 | wc -l)" $((159 / step + 1))
	within "most of them in a lit slot" "$(stops '$4 > 170000' | wc -l)" $((80 / step)) 160
	silent "BK is high within 10 ms, and the high voltage goes off" \
		stops '$2 != 1 || $3 != 0 || $4 > 10000000'
	silent "longest_lit_us is no less than the truth" stops '$4 > $5 * 1000'
}
note "the longest lit time was $(stops 1 | cut -d ' ' -f 4 | sort -n | tail -n 1) ns"
lacks "the picture comes back by itself each time" "$(<"$work/out")" "^no picture"
contains "the log says what happened" "$(<"$work/out")" "the state machines were stopped in a lit slot"
contains "and doctor what to do" "$(<"$work/out")" "let no other program use /dev/pio0"
contains "the scan starts again" "$(<"$work/out")" "the picture is back"
equal "the long slots are all that endangers the tube" \
	"$(sed -n 's/.*broke rule \([a-z-]*\).*/\1/p; /^emulate: the kernel/p' "$work/err" |
		grep -vxE 'bk-clock|lit-even|late-slots' | sort -u)" lit-max

# A clock of 150 MHz makes a lit time of 147.4 us last 196.5.
cat >"$work/slow" <<'EOF'
device=/sys/class/graphics/fb1/device
fb-client write 3 >drawn
usleep 30000
glass mn14440a mark
echo 150 >/sys/kernel/debug/emulator/pio/clock_mhz
usleep 40000
echo $(glass mn14440a get lit-max lit_max) $(cat $device/longest_lit_us) $(glass mn14440a edges VDD2)
usleep 60000
glass mn14440a mark
late=$(cat $device/late_slots)
usleep 400000
echo $(glass mn14440a get lit_max late_slots) $(($(cat $device/late_slots) - late)) $(cat $device/state)
glass mn14440a dots | cmp - drawn && echo "the picture is right"
glowpanel doctor
EOF
"${pi5[@]}" -o mn14440a,vdd2_pin=21 --put "$work/slow" -c "sh slow" >"$work/out" 2>"$work/err"
{ read -r long at_the_pins reported edges && read -r lit late counted state; } <"$work/out"
within "a clock that slows down is seen within three frames" "$long" 1 144
within "longest_lit_us tells how long those slots were" "$reported" \
	$((at_the_pins / 1000)) $((at_the_pins / 1000 + 4))
within "the scan is then dimmed until they fit" "$lit" 140000 170000
equal "and goes on, with the high voltage never off" "$state $edges" "scanning 0"
contains "and the right picture" "$(<"$work/out")" "the picture is right"
within "late_slots is within a tenth of the truth" "$counted" $((late * 9 / 10 + 1)) $((late * 11 / 10))
for finding in "a slot was lit for $reported us" "it is dimmed from 24 to" "% of slots are late"; do
	contains "doctor finds: $finding" "$(<"$work/out")" "$finding"
done

# The debug kernel's gpiolib takes longer than a slot is dark. On several CPUs, so can their turns.
if [[ ${SOAK-} ]]; then
	read -r lit _ < <("${pi5[@]}" --debug --cpus 1 -o mn14440a -c 'fb-client write 3 >/dev/null
		usleep 100000
		echo 150 >/sys/kernel/debug/emulator/pio/clock_mhz
		usleep 100000
		glass mn14440a get lit_min' 2>/dev/null)
	within "a slow kernel cuts no lit time short as it takes BK back" "$lit" 100000 170000
fi

kernel=$(scripts/kernel 6.12)
mkdir "$work/wirings"
declare -A causes=(
	[si2_pin=12]="SI1 to SI3 must be in a rising row"
	[si1_pin=11,si3_pin=9]="SI1 to SI3 must be in a rising row"
	[gcp_pin=4]="GCP must be above SI3"
	[clk_pin=16]="CLK lies between SI3 and GCP"
	[lat_pin=12]="LAT lies between SI3 and GCP"
	[bk_pin=13]="BK lies between SI3 and GCP"
)
dtc -q -@ -i dts -o "$work/mn14440a.dtbo" dts/mn14440a-overlay.dts
for pins in "${!causes[@]}"; do
	build/dtparam --runtime "build/emulator/${kernel##*/}/pi5.dtb" "$work/wirings/$pins.dtbo" \
		"$work/mn14440a.dtbo,$pins"
done
# shellcheck disable=SC2016 # the guest expands these
"${pi5[@]}" --put "$work/wirings" -c 'modprobe -a overlay-loader mn14440a-pio
	for file in $PWD/wirings/*; do
		dmesg -c >/dev/null
		echo $file >/sys/kernel/debug/emulator/apply
		usleep 20000
		echo ${file##*/} /dev/fb* $(dmesg | grep -o "engine pio.*")
		echo $file >/sys/kernel/debug/emulator/remove
	done' >"$work/out" 2>&1
for pins in "${!causes[@]}"; do
	contains "$pins is refused" "$(<"$work/out")" \
		"$pins.dtbo /dev/fb0 engine pio cannot run: the pins do not suit: ${causes[$pins]}"
done
finish
