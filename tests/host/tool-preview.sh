#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# --preview: against the emulator's picture of the same commands, and in a terminal.

# shellcheck source=tests/host/lib/preview.sh
. tests/host/lib/preview.sh

pgmramp -lr 144 40 | pnmtopng >ramp.png
# A display, what the model is asked, and a command
cases='mn14440a|dots|show ramp.png
mn14440a|dots|test -p 5
8md06inkm|dots|text "Žő€ Hi♪"
13st84gink|text|text "Mon   21:41:07"
13st84gink|text|text "上 à ₿ ﬁ"
mm5450|dots|text 1.5°'

commands=$(while IFS='|' read -r module question command; do
	echo "glowpanel -d $module $command >/dev/null; usleep 30000; glass $module $question | xargs"
done <<<"$cases")
mapfile -t seen < <("$TOP/tools/emulate" --quiet --put ramp.png -o mn14440a -o 8md06inkm-gpio,effect=roll \
	-o 13st84gink-gpio -o mm5450-gpio -c "${commands//usleep 30000; glass 8md/usleep 300000; glass 8md}")

# The last picture, in the form of the model's answer
as_model()
{
	case $1 in
	mn14440a:*) grep -E '^[.1-6#]{144}$' | tr '.#' 07 ;;
	8md06inkm:*) tail -n 8 | head -n 7 | sed -E 's/(.....)./\1 /g' ;;
	*:text) sed -n 's/^\[\(.*\)\]$/\1/p' ;;
	*) awk 'function lit(y, x) { return substr(rows[y], left + x, 1) == "#" }
		{ rows[NR] = $0 }
		END { for (left = 0; left < 30; left += 10)
			printf "%02x ", lit(1, 3) + 2 * lit(3, 7) + 4 * lit(8, 7) + 8 * lit(11, 3) + 16 * lit(8, 1) + \
				32 * lit(3, 1) + 64 * lit(6, 3) + 128 * lit(11, 9) }' ;;
	esac | xargs
}

unset GLOWPANEL_PREVIEWS
count=0
while IFS='|' read -r module question command; do
	equal "$module, $command: as in the emulator" \
		"$(eval "'$BUILD/glowpanel' -v $module $command" | as_model "$module:$question")" "${seen[count++]-}"
done <<<"$cases"

for module in mn12832l mn12864k ${SOAK:+mn12832l,lanes=1}; do
	equal "$module, show ramp.png: as in the emulator" \
		"$("$BUILD/glowpanel" -v "$module" show ramp.png | grep -E '^[.12#]{128}$' |
			tr '.#' "0$([[ $module == mn12832l* ]] && echo 3 || echo 1)")" \
		"$("$TOP/tools/emulate" --quiet --put ramp.png -o "$module" \
			-c "glowpanel show ramp.png; usleep 30000; glass ${module%,*} dots")"
done

use mm5450
glowpanel text 1234
equal "what the driver would scroll moves for a lap" "$(lines | tr '\n' '|')" '123|234|34|4|  1| 12|123|'
use 8md06inkm,effect=smooth
glowpanel text --once 012345678
equal "and glides if it would, in seven steps to a character" "$(grep -c '^\[' history)" 8
refused "a display that does not exist" "--preview takes mn14440a, " glowpanel -v vfd text Hi
for module in mm5450,effect=roll 8md06inkm,digits=17 8md06inkm,effect=roll,digits=12 mn14440a,digits=3; do
	refused "--preview $module" "cannot preview" glowpanel -v $module text Hi
done

# in_terminal COLUMNS: the lines of a picture that comes and goes
in_terminal()
{
	script -qec "stty cols $1 rows 50; '$BUILD/glowpanel' -v mn14440a text --for 0.1 Hi" /dev/null </dev/null
}

equal "a wide terminal has two dots to a character, and is drawn over in place" \
	"$(in_terminal 150 | grep -o -e ▀ -e '\[21A' | uniq -c | xargs)" "2880 ▀ 1 [21A 2880 ▀"
equal "a narrow one has eight" "$(in_terminal 80 | grep -oP '[\x{2800}-\x{28ff}]' | wc -l)" $((2 * 720))
contains "make preview shows the displays" "$(make -s -C "$TOP" preview)" "[Hello Pi]"
finish
