#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What systemd makes of the units, without running them.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

make -s -C "$TOP" units
for unit in "$BUILD"/units/*.service; do
	copy=$(basename "${unit/@/@front-panel}")
	sed "s|^ExecStart=|&$BUILD/|" "$unit" >"$copy"
	silent "systemd finds no fault in $copy" systemd-analyze verify --man=no "./$copy"
done
while read -r name tenths; do
	for copy in "glowpanel-$name"{,@front-panel}.service; do
		check "$copy has an exposure of at most $tenths in 100" \
			systemd-analyze security --offline=true "--threshold=$tenths" "./$copy"
	done
	equal "and that names its display last" "$(grep ^ExecStart "$copy" | grep -o '[$]OPTIONS.*')" \
		"\$OPTIONS --display %i"
done <<'END'
clock 15
status 17
player 22
mqtt 22
END
contains "the player's unit waits for ALSA's module, so that it may have the device" \
	"$(grep -x '\(Wants\|After\)=modprobe@snd.service' glowpanel-player.service | cut -d = -f 1 | xargs)" "Wants After"
finish
