# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The start of each test that needs no model, and so runs on an owner's displays too. Such a test
# finds the displays that are bound, uses them only as a program would, and puts them back.

# shellcheck source=tests/selftests/lib/checks.sh
. lib/checks.sh

[ "$(id -u)" = 0 ] || skip_all "it must run as root"

scratch=$(mktemp -d) || exit
# The commands that put the display under test back
undo=''
trap 'put_back; rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM PIPE

put_back()
{
	eval "$undo"
	undo=''
}

# put VALUE FILE: cat names the error, which dash's echo does not.
put()
{
	printf '%s\n' "$1" >"$scratch/value" && cat "$scratch/value" >"$2"
}

# Each prints directories in sysfs, one to a line.
framebuffers()
{
	grep -sl . /sys/class/graphics/fb[0-9]*/device/scan_rate_hz | sed 's,/device/.*,,'
}

text_displays()
{
	local file

	for file in /sys/class/leds/*/num_chars; do
		[ ! -e "${file%/*}/lcd" ] || printf '%s\n' "${file%/*}"
	done
}

# The owner's log is marked and not cleared. new_log prints from the last mark on.
mark_log()
{
	mark="glowpanel selftest $$.$KTAP_TESTNO"
	echo "<7>$mark." >/dev/kmsg
}

new_log()
{
	dmesg | sed -n "/$mark\\./,\$p"
}
