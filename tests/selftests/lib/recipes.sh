# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# For the tests that run the manual's recipes as they are written, on the MN14440A.

. lib/emulated.sh
. lib/os.sh

# recipe HEADING [N]: the Nth example under it
recipe()
{
	awk -v heading="# $1" -v wanted="${2:-1}" '/^##? / { here = index($0, heading) }
		here && /^```/ { inside = !inside; count += inside; next }
		here && inside && count == wanted' /root/*.md
}

# A lit scan is slow to emulate, so the tube is lit only to be looked at.
look()
{
	echo 24 >/sys/class/backlight/mn14440a/brightness
	usleep 40000
	glass mn14440a dots >/tmp/seen
	echo 0 >/sys/class/backlight/mn14440a/brightness
}

# has LEAST MOST [TOP BOTTOM LEFT RIGHT]: so many dots are lit there, counted from 1
has()
{
	look
	dots=$(sed -n "${3:-1},${4:-40}p" /tmp/seen | cut -c "${5:-1}-${6:-144}" | tr -cd 1-7 | wc -c)
	[ "$dots" -ge "$1" ] && [ "$dots" -le "$2" ] || ! usleep 400000
}

# comes TITLE LEAST MOST [TOP BOTTOM LEFT RIGHT]
comes()
{
	local title="$1"

	shift
	if eventually 3 has "$@"; then
		pass "$title"
	else
		fail "$title" "$dots dots are lit" "$(tr 0 . </tmp/seen)" "$(journalctl -n 12)"
	fi
}

cd /home/pi || exit
