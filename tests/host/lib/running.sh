# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For a command that keeps running on a preview, as $job, with its messages in "errors".

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

# start MODULE ARGUMENT...: that command in place of the last, on a new display. A line's base is "Bas".
start()
{
	[[ ! ${job-} ]] || { kill "$job" && wait "$job"; }
	use "$1"
	: >errors
	[[ $1 == mn1* ]] || glowpanel text Bas
	glowpanel "${@:2}" 2>errors &
	job=$!
}

# comes TITLE COMMAND...
comes()
{
	await "${@:2}" && pass "$1" && return
	fail "$1" "it shows" "$(tail -n "$([[ $MODULE == mn1* ]] && echo $((height + 1)) || echo 1)" history)" "$(cat errors)"
}

# says PATTERN
says()
{
	[[ $(message 2>/dev/null) =~ $1 ]]
}

is_shown()
{
	[[ $(message) == "$1" ]]
}

# shows TITLE TEXT
shows()
{
	comes "$1" is_shown "$2"
}

# complains TITLE TEXT
complains()
{
	comes "$1" grep -sqF -- "$2" errors
}

# lit TOP BOTTOM LEFT RIGHT: how many dots
lit()
{
	dots 2>/dev/null | awk -v top="$1" -v bottom="$2" -v left="$3" -v right="$4" 'NR > top && NR <= bottom + 1 {
		for (x = left; x <= right; x++) count += $(x + 1) > 0 } END { print count + 0 }'
}

# has LEAST MOST TOP BOTTOM LEFT RIGHT
has()
{
	(($(lit "${@:3}") >= $1 && $(lit "${@:3}") <= $2))
}
