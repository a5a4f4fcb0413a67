#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the tool's commands cost, in emulated time. A share is that of the whole machine,
# so it includes the driver and the scan. Each display is alone.

set -euo pipefail
shopt -s inherit_errexit

declare -A figures

for overlay in mn14440a 8md06inkm-spi 13st84gink-spi mm5450-spi; do
	output=$(tools/emulate --quiet -o $overlay --package mosquitto --package mosquitto-clients \
		--package dbus-daemon --put tests/bench/tool-guest -c "DISPLAY=${overlay%-spi} sh tool-guest" "$@")
	while read -r name value; do
		figures[${overlay%-spi} $name]=$value
	done <<<"$output"
done

# row TITLE NAME DIVISOR FORMAT [TARGET]
row()
{
	awk "BEGIN { printf \"| $1 | $4 | ${5-} |\n\", ${figures[$2]} / $3 }"
}

share()
{
	row "$1" "$2" 100 '%.2f %%' "${3:+$3 %%}"
}

# added TITLE DISPLAY NAME BASELINE
added()
{
	figures[added]="(${figures[$2 $3]} - ${figures[$2 $4]})"
	share "$1" added 0.05
}

echo '| Figure | Measured | Target |'
echo '|---|---|---|'
for display in 8md06inkm 13st84gink mm5450 mn14440a; do
	share "$display: still text, as a baseline" "$display still"
	share "$display: clock" "$display clock" 0.5
	share "$display: status" "$display status" 0.4
	added "$display: what an idle mqtt adds" "$display" mqtt broker
	row "$display: until a message shows" "$display message" 1000 '%.1f ms' '100 ms'
	row "$display: until a pop-up shows, over the worst of a base, a clock and a ticker" "$display popup" \
		1000 '%.1f ms' '100 ms'
	row "$display: from its end until that is back" "$display back" 1000 '%.1f ms' '100 ms'
done
share 'mn14440a: clock --blink' 'mn14440a blinking'
share 'mn14440a: a ticker' 'mn14440a ticker' 5
row 'Its steps a second' 'mn14440a steps' 100 '%.1f' 60
row 'Steps dropped in 4 s' 'mn14440a dropped' 1 %d 0
row 'The same in 2 s beside two CPU hogs' 'mn14440a dropped_loaded' 1 %d
row 'Time to start, draw a word and exit' 'mn14440a start' 1000000 '%d ms'
share 'mn14440a: the player, with a scrolling title' 'mn14440a player' 2
row 'Steps dropped in 4 s' 'mn14440a player_dropped' 1 %d 0
share 'mn14440a: the same with a spectrum' 'mn14440a spectrum' 6
row 'Steps dropped in 4 s' 'mn14440a spectrum_dropped' 1 %d 0
added 'What an idle player adds, with a stopped MPD and both buses' mn14440a stopped still
added 'The same while it waits for MPD' mn14440a no_mpd still
added 'The same with --file' mn14440a file still
