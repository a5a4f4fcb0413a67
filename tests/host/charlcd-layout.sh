#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Compares drivers/compat/charlcd.h with the private header of each kernel.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

out=build/charlcd-layout
mkdir -p "$out"

# Each line is an expression that must have the same value with either header.
facts()
{
	local lcd='struct charlcd *' onoff='enum charlcd_onoff' way='enum charlcd_shift_dir' name type

	printf 'sizeof(%s)\n' 'struct charlcd' 'struct charlcd_ops' "$onoff" "$way"
	printf 'CHARLCD_%s\n' OFF ON SHIFT_{LEFT,RIGHT} FONTSIZE_{SMALL,LARGE} LINES_{1,2}
	while read -r name type; do
		echo "offsetof(struct ${name%%.*}, ${name#*.})"
		echo "_Generic(((struct ${name%%.*} *)0)->${name#*.}, $type: 1)"
	done <<-END
	charlcd.ops const struct charlcd_ops *
	charlcd.char_conv const unsigned char *
	charlcd.height int
	charlcd.width int
	charlcd.addr.x unsigned long
	charlcd.addr.y unsigned long
	charlcd.drvdata void *
	charlcd_ops.backlight void (*)($lcd, $onoff)
	charlcd_ops.print int (*)($lcd, int)
	charlcd_ops.gotoxy int (*)($lcd, unsigned int, unsigned int)
	charlcd_ops.home int (*)($lcd)
	charlcd_ops.clear_display int (*)($lcd)
	charlcd_ops.init_display int (*)($lcd)
	charlcd_ops.shift_cursor int (*)($lcd, $way)
	charlcd_ops.shift_display int (*)($lcd, $way)
	charlcd_ops.display int (*)($lcd, $onoff)
	charlcd_ops.cursor int (*)($lcd, $onoff)
	charlcd_ops.blink int (*)($lcd, $onoff)
	charlcd_ops.fontsize int (*)($lcd, enum charlcd_fontsize)
	charlcd_ops.lines int (*)($lcd, enum charlcd_lines)
	charlcd_ops.redefine_char int (*)($lcd, char *)
	END
	echo "_Generic(charlcd_alloc, $lcd(*)(unsigned int): 1, $lcd(*)(void): 1)"
	echo "_Generic(charlcd_free, void (*)($lcd): 1)"
	echo "_Generic(charlcd_register, int (*)($lcd): 1)"
}

# layout HEADER
layout()
{
	{
		echo 'int main(void) {'
		facts | sed 's/.*/printf("%d is %s\\n", (int)&, "&");/'
		echo '}'
	} | gcc -include stddef.h -include stdio.h -include "$1" -o "$out/facts" -x c - && "$out/facts"
}

# agrees HEADER
agrees()
{
	layout "$1" >"$out/theirs" && diff "$out/ours" "$out/theirs"
}

layout drivers/compat/charlcd.h >"$out/ours"
equal "our header gives every fact" "$(wc -l <"$out/ours")" "$(facts | wc -l)"

sed 's/int height;/int width;/; t; s/int width;/int height;/' drivers/compat/charlcd.h >"$out/swapped.h"
refused "two swapped members are noticed" height agrees "$out/swapped.h"

for series in 6.12 ${SOAK:+6.1 7}; do
	if source=$(scripts/kernel --source "$series"); then
		check "the layout is that of Linux $series" agrees "$source/drivers/auxdisplay/charlcd.h"
	else
		skip "the layout is that of Linux $series" "its source could not be had"
	fi
done
finish
