#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each command uses the whole of the short tube and of the tall one.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

# The heights of the bands of lit rows
bands()
{
	dots | awk '/[1-9]/ { rows++; next } rows { print rows; rows = 0 } END { if (rows) print rows }'
}

# spans NAME WIDTH_PERCENT HEIGHT_PERCENT: what is lit takes at least so much of the tube.
spans()
{
	local across down

	IFS=x+ read -r across down _ <<<"$(box)"
	within "$MODULE: $1 is wide" "$across" $((width * $2 / 100)) "$width"
	within "and high" "$down" $((height * $3 / 100)) "$height"
}

ppmmake white 128 128 | pnmtopng >white.png
for tube in mn12832l:3:4 mn12864k:6:2; do
	IFS=: read -r module rows tones <<<"$tube"
	use "$module"

	seq "$rows" | glowpanel text -
	equal "$module: $rows lines stand at once" "$(pictures) $(bands | wc -l)" "1 $rows"
	spans "that text" 1 85
	glowpanel text 8
	spans "one figure" 10 65

	glowpanel bar 100 Volume
	spans "a bar with its label" 100 70
	glowpanel show --scale fill white.png
	equal "a picture fills it" "$(box)" "${width}x$height+0+0"
	glowpanel test -p 2
	equal "the test's frame is on its outermost dots" "$(box)" "${width}x$height+0+0"

	use "$module"
	pgmramp -lr 128 64 | pnmtopng | glowpanel show --scale stretch -
	equal "a ramp has its $tones tones" "$(picture 0 | fold -w 1 | sort -u | wc -l)" "$tones"

	use "$module"
	glowpanel clock --format 88:88 &
	await has_pictures 1
	spans "the clock" 60 45
	kill $!
	wait $!
done

use mn12832l,lanes=1
pgmramp -lr 128 64 | pnmtopng | glowpanel show --scale stretch -
equal "on its ready-made board the MN12832L's dots are on or off" "$(picture 0 | fold -w 1 | sort -u | xargs)" "# ."
refused "the MN12864K cannot do with one lane" "cannot preview" glowpanel -v mn12864k,lanes=1 text Hi
finish
