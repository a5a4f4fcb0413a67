# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Moves to an empty directory, where "glowpanel" draws on a preview and adds its pictures to "history".

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh
# shellcheck source=tests/selftests/lib/tubes.sh
. tests/selftests/lib/tubes.sh

mkdir -p "$BUILD"
(use_ccache && flock "$BUILD/.lock" make -s "-j$(nproc)" build/glowpanel build/glowpanel.so) || exit

work=$(mktemp -d)
trap 'jobs -p | xargs -r kill -KILL 2>/dev/null; rm -rf "$work"' EXIT
cd "$work" || exit
# shellcheck disable=SC2016 # for that script
printf '#!/bin/sh\nexec "%s" --preview "$MODULE" "$@" >>"%s"\n' "$BUILD/glowpanel" "$work/history" >glowpanel
chmod +x glowpanel
export PATH=$work:$PATH GLOWPANEL_PREVIEWS=$work/displays MODULE LC_ALL=C.UTF-8 TZ=UTC

# use MODULE: a new, blank display.
use()
{
	MODULE=$1
	describe_tube "${1%%,*}"
	rm -rf displays
	mkdir displays
	: >history
}

# A graphic tube's greys, and a one-line display's text
fb()
{
	head -c $((width * height)) "displays/${MODULE%%,*}"
}

message()
{
	fb | tr -d '\0'
}

# The picture, as a line of greys for each row.
dots()
{
	fb | od -An -v -tu1 -w"$width"
}

# box_of <PICTURE: the box around what is lit, as WIDTHxHEIGHT+LEFT+TOP.
box_of()
{
	awk 'BEGIN { left = 144 }
		match($0, /[^.](.*[^.])?/) {
			if (!top) top = NR
			bottom = NR
			if (RSTART < left) left = RSTART
			if (RSTART + RLENGTH > end) end = RSTART + RLENGTH
		}
		END { print top ? end - left "x" bottom - top + 1 "+" left - 1 "+" top - 1 : "dark" }'
}

box()
{
	dots | awk '{ for (x = 1; x <= NF; x++) printf($x > 38 ? "#" : "."); print "" }' | box_of
}

# picture N: the Nth that a graphic tube showed, from 0.
picture()
{
	tail -n +$(($1 * (height + 1) + 1)) history | head -n "$height"
}

pictures()
{
	echo $(($(wc -l <history) / (height + 1)))
}

# Each text that a one-line display showed
lines()
{
	sed -n 's/^\[\(.*\)\].*/\1/p' history | sed 's/ *$//' | uniq
}

has_pictures()
{
	(($(pictures) >= $1))
}

# has_drawn JOB: or has ended
has_drawn()
{
	[[ -s history ]] || ! kill -0 "$1" 2>/dev/null
}

# is_drained FD: all that was written to that pipe has been read.
is_drained()
{
	! read -r -t 0 <"/dev/fd/$1"
}

# is_waiting PGREP_OPTION...: none of those processes has work to do.
is_waiting()
{
	! pgrep -r R,D "$@" >/dev/null
}

# in_pieces TEXT...: the reader gets each in a read of its own.
in_pieces()
{
	local piece

	for piece; do
		printf '%b' "$piece"
		await is_drained 1
	done
}

# first_write COMMAND...: runs it until it has drawn, and leaves a one-line display's text in "first".
first_write()
{
	local job

	: >history
	"$@" &
	job=$!
	await has_drawn $job
	message >first
	kill $job 2>/dev/null
	wait $job
}
