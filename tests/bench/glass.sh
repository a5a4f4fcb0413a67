#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Time and memory that build/glass needs for 50 ms of an eight-tone scan, and for ten times that.

set -euo pipefail
# shellcheck source=scripts/lib.sh
. scripts/lib.sh

make -s glass build/tests/make-vcd >&2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# measure SLOTS: prints the best of five runs' CPU seconds, then kilobytes and the file's bytes.
measure()
{
	local TIMEFORMAT='%3U %3S'

	build/tests/make-vcd mn14440a "$1" >"$work/vcd"
	for _ in 1 2 3 4 5; do
		{ time build/glass "$work/vcd" >/dev/null; } 2>&1
	done | awk '{ print $1 + $2 }' | sort -n | sed -n 1p
	{ command time -f %M build/glass "$work/vcd" >/dev/null; } 2>&1
	wc -c <"$work/vcd"
}

{ measure 300 && measure 3000; } | xargs | awk '{
	print "| Figure, on this host | Measured | Target |"
	print "|---|---|---|"
	printf "| CPU time for 50 ms of scan (%.0f MB) | %.2f s | |\n", $3 / 1e6, $1
	printf "| Ten times the capture: CPU time | %.1f times | about 10 times |\n", $4 / $1
	printf "| Ten times the capture: peak memory | %d KiB, from %d KiB | no more |\n", $5, $2
}'
