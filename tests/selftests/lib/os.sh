# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# Shared by the tests that boot the whole system.

UNIT=glowpanel-clock

# as USER COMMAND: with that user's groups, and no session
as()
{
	setpriv --reuid "$1" --regid "$(id -g "$1")" --init-groups sh -c "$2"
}

# eventually SECONDS COMMAND...
eventually()
{
	local tries=$(($1 * 10))

	shift
	until "$@"; do
		[ $((tries -= 1)) -gt 0 ] || return 1
		usleep 100000
	done
}

# says DISPLAY PATTERN: its line matches the extended expression.
says()
{
	glass "$1" text | grep -qE "$2"
}

# start_clock OPTIONS: as the manual has it
start_clock()
{
	echo "OPTIONS=\"$1\"" >/etc/default/$UNIT
	systemctl reset-failed
	systemctl restart $UNIT
}

# What systemd and udev have to say against our unit and our rules
complaints()
{
	journalctl --quiet --priority notice --identifier systemd --identifier systemd-udevd \
		--identifier '(udev-worker)' | sed -En '/glowpanel|chgrp/p'
}
