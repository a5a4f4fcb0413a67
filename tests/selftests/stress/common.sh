# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Shared by the parts of tests/selftests/stress.sh. Each leaves every display bound.

emulator=/sys/kernel/debug/emulator

# The overlays of this run, and their displays.
overlays=$(echo "$EMULATE_ARGS" | grep -oE '\-o [^ ,]+' | cut -c 4-)
# shellcheck disable=SC2034 # for the parts
displays=$(for overlay in $overlays; do echo "${overlay%-*}"; done)

# The tube is the first of them. A page of its picture has this many bytes.
# shellcheck source=tests/selftests/lib/tubes.sh
. lib/tubes.sh
describe_tube "${displays%%[!a-z0-9]*}"
page=$((2 * width * height))

# amount SHORT LONG
amount()
{
	if [ "$SOAK" ]; then echo "$2"; else echo "$1"; fi
}

is_tube()
{
	[ "${1#mn1}" != "$1" ]
}

module_of()
{
	if is_tube "$1"; then echo mn14440a; else echo "$1"; fi
}

# remove_module DISPLAY: on a Pi 5 the PIO's module holds the tube's, and goes first
remove_module()
{
	! is_tube "$1" || [ ! -d /sys/module/mn14440a_pio ] || rmmod mn14440a-pio || return
	rmmod "$(module_of "$1")"
}

# locate DISPLAY: set $driver to its directory in sysfs, $device to its bound device,
# and $switches to the wires that switch its supplies.
locate()
{
	module=$(module_of "$1")
	for link in /sys/bus/spi/drivers/"$module"/spi[0-9]* /sys/bus/platform/drivers/"$module"*/*"$1"*; do
		[ -e "$link/of_node" ] || continue
		# shellcheck disable=SC2034 # for the caller
		driver=${link%/*} device=${link##*/} switches=
		for wire in enable-gpios:EN vdd2-supply:VDD2 filament-supply:FILAMENT pwms:PWM; do
			[ ! -e "$link/of_node/${wire%:*}" ] || switches="$switches ${wire#*:}"
		done
		return
	done
	return 1
}

# answers TEXT WORD...: like testing the output of "glass WORD...", without the cost of a process.
answers()
{
	wanted=$1
	shift
	{ printf '%s\0' glass "$@" >&5 && read -r answer <&5; } 5<>$emulator/ask
	case "$answer " in "$wanted "*) ;; *) return 1 ;; esac
}

# is_safe DISPLAY: dark, and every switch that it has is off.
is_safe()
{
	case $1 in
	mn1*) answers 1 "$1" pin BK ;;
	*) answers 0 "$1" get lit ;;
	esac || return
	for switch in $switches; do
		answers 0 "$1" pin "$switch" || return
	done
}

# write_content DISPLAY N: that number as text, or so many white rows.
write_content()
{
	if is_tube "$1"; then
		dd if=rows of=/dev/fb1 bs="$page" count=1 iflag=skip_bytes skip=$((2 * width * (height - $2))) status=none
	else
		echo "$2" >"/sys/class/leds/$1/message"
	fi
}

# has_content DISPLAY N
has_content()
{
	if is_tube "$1"; then
		await $((width * $2)) "$1" get dots_lit
	else
		await "$2" "$1" text
	fi
}

# works DISPLAY: bound afresh, it shows what it is given. The tube is left dark, which is cheaper.
works()
{
	locate "$1" || return
	echo "$device" >"$driver/unbind"
	is_safe "$1" || return
	echo "$device" >"$driver/bind"
	write_content "$1" 23
	has_content "$1" 23 && write_content "$1" 0
}

# await TEXT WORD...: the model comes to answer so, within the time that retries take.
await()
{
	for _ in $(seq $((${await_s:-3} * 100 / 3))); do
		usleep 30000
		answers "$@" && return
		end_overrun_pause
	done
	echo "waited for '$1', and got '$answer'"
	return 1
}
