# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Displays are unbound, bound, removed, unloaded and loaded while they are in use.
# A cycle does all five to one display.

# shellcheck source=tests/selftests/stress/common.sh
. stress/common.sh

cycles=$(amount 6 60)
cycle=0 problems=

problem()
{
	problems="$problems
cycle $cycle: $*"
}

rebind()
{
	locate "$1" || problem "$1 is not bound"
	echo "$device" >"$driver/unbind"
	is_safe "$1" || problem "$1 is lit after unbinding"
	echo "$device" >"$driver/bind" || problem "$1 does not bind"
}

# An open framebuffer holds its module for a moment after the display has gone.
unload()
{
	for _ in $(seq 200); do
		remove_module "$1" 2>/dev/null && return
		usleep 40000
	done
	problem "$1 does not unload"
}

# Half of the time the module goes first, unless a user holds it.
reload()
{
	[ $((cycle % 2)) = 0 ] || remove_module "$1" 2>/dev/null
	echo "/boot/overlays/$2.dtbo" >$emulator/remove || problem "$2 cannot be removed"
	is_safe "$1" || problem "$1 is lit after its overlay has gone"
	[ ! -d "/sys/module/$(module_of "$1")" ] || unload "$1"
	echo "/boot/overlays/$2.dtbo" >$emulator/apply || problem "$2 cannot be applied"
	modprobe "$(module_of "$1")"
}

# A trigger that was set on an LED as it went would outlive it, which the kernel reports.
for led in mm5450 mm5450::pin4; do
	text-writer /sys/class/leds/$led/trigger 100000 timer 2>/dev/null &
	usleep 200000
	rebind mm5450
	wait $!
	equal "unbinding stops a writer of $led's trigger" $? 1
done

hammer 1 >counts &
while [ $cycle -lt "$cycles" ] && [ -z "$problems" ]; do
	for overlay in $overlays; do
		rebind "${overlay%-*}"
		reload "${overlay%-*}" "$overlay"
		cycle=$((cycle + 1))
	done
done
kill $!
wait $!
equal "no user was killed" $? 0
equal "$cycles cycles leave each display dark, and then bound again" "$((cycle >= cycles))$problems" 1

read -r fb lcd attributes orphaned <counts
within "the framebuffer was in use" "$fb" "$cycles" 100000000
within "it was mapped while its display went" "$orphaned" $((cycles / 6)) 100000000
within "/dev/lcd was in use" "$lcd" "$cycles" 100000000
within "the attributes were in use" "$attributes" "$cycles" 100000000

for display in $displays; do
	check "$display works after the cycles" works "$display"
done
