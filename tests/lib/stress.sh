# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Shared by the tests under the debug kernel. Needs ktap.sh.

emulator=/sys/kernel/debug/emulator

# The overlays of this run, and their modules.
overlays=$(echo "$EMULATE_ARGS" | grep -oE '\-o [^ ,]+' | cut -c 4-)
displays=$(for overlay in $overlays; do echo "${overlay%-*}"; done)

# amount SHORT LONG
amount()
{
	if [ "$SOAK" ]; then echo "$2"; else echo "$1"; fi
}

# locate MODULE: set $driver to its directory in sysfs, and $device to its bound device.
locate()
{
	for link in /sys/bus/spi/drivers/"$1"/spi[0-9]* /sys/bus/platform/drivers/"$1"/*"$1"*; do
		# shellcheck disable=SC2034 # for the caller
		[ -e "$link/of_node" ] && driver=${link%/*} device=${link##*/} && return
	done
	return 1
}

# is_safe MODULE: dark, and every switch that it has is off.
is_safe()
{
	case $1 in
	mn14440a) [ "$(glass "$1" pin BK)" = 1 ] ;;
	*) [ "$(glass "$1" get lit)" = 0 ] ;;
	esac || return
	for switch in ${switches-}; do
		[ "$(glass "$1" pin "$switch")" = 0 ] || return
	done
}

# shows_text MODULE TEXT: the display takes new text, whatever was done to it before.
shows_text()
{
	echo none >"/sys/class/leds/$1/trigger"
	cat "/sys/class/leds/$1/max_brightness" >"/sys/class/leds/$1/brightness"
	echo "$2" >"/sys/class/leds/$1/message"
	await "$2" glass "$1" text
}

# await TEXT COMMAND...: the command comes to print TEXT, within the time that retries take.
await()
{
	wanted=$1
	shift
	for _ in $(seq 100); do
		usleep 30000
		case "$("$@") " in "$wanted "*) return ;; esac
	done
	echo "$*: '$("$@")'"
	return 1
}

# kmemleak reports only what is 5 s old, and was unchanged in the scan before.
check_no_leaks()
{
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	equal "kmemleak finds nothing" "$(head -n 60 /sys/kernel/debug/kmemleak)" ""
	contains "lockdep was on to the end" "$(tr -s ' ' </proc/lockdep_stats)" "debug_locks: 1"
}
