#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# soak: only
#
# The recipe for LVGL. Debian has no package of it, so LVGL must name a copy of its source.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

[[ -f ${LVGL-}/lvgl.h ]] || skip_all "LVGL does not name the source of LVGL 9"
source=$(realpath "$LVGL")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
compiler=(aarch64-linux-gnu-gcc -DLV_CONF_SKIP -DLV_USE_LINUX_FBDEV=1 -DLV_COLOR_DEPTH=16 "-I$source")

(cd "$work" && find "$source/src" -name '*.c' -print0 | xargs -0 -n 50 -P "$(nproc)" "${compiler[@]}" -c)
aarch64-linux-gnu-ar rc "$work/lvgl.a" "$work"/*.o
# shellcheck disable=SC2016 # Markdown's quotes
sed -n '/^```c$/,/^```$/{/```/!p}' Documentation/recipes.md >"$work/hello.c"
check "the recipe compiles" "${compiler[@]}" -static -s -o "$work/hello" "$work/hello.c" "$work/lvgl.a" -lm

tools/emulate --os --quiet --board pi4 --put "$work/hello" -o mn14440a -c '
	install hello /tmp && sudo -u pi /tmp/hello & usleep 700000; glass mn14440a dots' >"$work/dots"
equal "it runs, and breaks no rule" $? 0
within "its words are lit" "$(tr -cd 1-7 <"$work/dots" | wc -c)" 100 500
equal "in the middle, on black" "$(sed '12,28s/^\(.\{40\}\).\{64\}/\1/' "$work/dots" | tr -d '\n' | tr -s 0)" 0
finish
