# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Shared by the parts of tests/selftests/stress.sh. Each leaves every display bound.

emulator=/sys/kernel/debug/emulator

# The overlays of this run, and their modules.
overlays=$(echo "$EMULATE_ARGS" | grep -oE '\-o [^ ,]+' | cut -c 4-)
# shellcheck disable=SC2034 # for the parts
displays=$(for overlay in $overlays; do echo "${overlay%-*}"; done)

# amount SHORT LONG
amount()
{
	if [ "$SOAK" ]; then echo "$2"; else echo "$1"; fi
}

# remove_module MODULE: on a Pi 5 the PIO's module holds the tube's, and goes first
remove_module()
{
	[ "$1" != mn14440a ] || [ ! -d /sys/module/mn14440a_pio ] || rmmod mn14440a-pio || return
	rmmod "$1"
}

# locate MODULE: set $driver to its directory in sysfs, $device to its bound device,
# and $switches to the wires that switch its supplies.
locate()
{
	for link in /sys/bus/spi/drivers/"$1"/spi[0-9]* /sys/bus/platform/drivers/"$1"*/*"$1"*; do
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

# is_safe MODULE: dark, and every switch that it has is off.
is_safe()
{
	case $1 in
	mn14440a) answers 1 "$1" pin BK ;;
	*) answers 0 "$1" get lit ;;
	esac || return
	for switch in $switches; do
		answers 0 "$1" pin "$switch" || return
	done
}

# write_content MODULE N: that number as text, or so many white rows.
write_content()
{
	if [ "$1" = mn14440a ]; then
		dd if=rows of=/dev/fb1 bs=11520 count=1 iflag=skip_bytes skip=$((288 * (40 - $2))) status=none
	else
		echo "$2" >"/sys/class/leds/$1/message"
	fi
}

# has_content MODULE N
has_content()
{
	if [ "$1" = mn14440a ]; then
		await $((144 * $2)) mn14440a get dots_lit
	else
		await "$2" "$1" text
	fi
}

# works MODULE: bound afresh, it shows what it is given. The tube is left dark, which is cheaper.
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
