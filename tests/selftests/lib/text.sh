# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# For the selftests of the text displays. All of these act on the display named in $display.

leds=/sys/class/leds
display=

# Twice the time that a write may take to reach the display.
settle()
{
	usleep 10000
}

# use NAME: make it the display under test, and that of /dev/lcd.
use()
{
	display=$1
	put lcd 1
}

# put ATTRIBUTE VALUE
put()
{
	echo "$2" >"$leds/$display/$1" && settle
}

# icon NAME BRIGHTNESS
icon()
{
	echo "$2" >"$leds/$display::$1/brightness" && settle
}

# message FORMAT, lcd FORMAT: one write of what printf makes of FORMAT.
# shellcheck disable=SC2059 # the escapes are the point
message()
{
	printf -- "$1" >"$leds/$display/message" && settle
}

# shellcheck disable=SC2059
lcd()
{
	printf -- "$1" >/dev/lcd && settle
}

ask()
{
	glass "$display" "$@"
}

# The text on the display, without trailing blanks.
text()
{
	local line

	line=$(ask text) || line="(no answer)"
	echo "${line%"${line##*[! ]}"}"
}

# shows TEST TEXT
shows()
{
	equal "$display: $1" "[$(text)]" "[$2]"
}

# answers TEST EXPECTED WORDS...: what the model says to WORDS.
answers()
{
	local name=$1 expected=$2

	shift 2
	equal "$display: $name" "[$(ask "$@" || echo no answer)]" "[$expected]"
}

# whole COMMAND...: its answer between two updates. During one, a display is part old and part new.
whole()
{
	local before=unread now

	while now=$("$@") && [ "$now" != "$before" ]; do
		before=$now
	done
	printf '%s\n' "$now"
}

# columns N: the five columns of a Futaba's character N, in hex.
columns()
{
	ask cell "$1" | cut -d ' ' -f 2-
}

# Waits until everything has just been sent again, which leaves over a second in
# which only our own changes use the bus, and restarts the statistics.
quiet_bus()
{
	local tries=100

	ask mark
	while [ "$(ask get bytes)" = 0 ] && [ $((tries -= 1)) -gt 0 ]; do
		usleep 50000
	done
	settle
	ask mark
}

# unbind, then bind: each takes the display from its driver, or gives it back.
unbind()
{
	unbound=$(realpath "$leds/$display/device")
	unbound_from=$(realpath "$unbound/driver")
	echo "${unbound##*/}" >"$unbound_from/unbind"
}

bind()
{
	echo "${unbound##*/}" >"$unbound_from/bind" && settle
}

# repeat COUNT TEXT
repeat()
{
	awk -v count="$1" -v text="$2" 'BEGIN { while (count--) printf "%s", text }'
}
