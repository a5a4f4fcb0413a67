#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Fuzzes the decoders, the layout, the effects and the glyph code on the host, under ASan and UBSan.
# SOAK=1 runs a hundred times as long, and SEED picks other input.

# shellcheck source=scripts/lib.sh
. scripts/lib.sh
# shellcheck source=tests/host/lib/checks.sh
. tests/host/lib/checks.sh

out=build/fuzz-text
scale=$((${SOAK:+100} + 1))

# kernel-shim.h stands for all of these.
mkdir -p $out/linux $out/quoted
touch $out/quoted/features.h \
	$out/linux/{bitops,bitrev,bits,bug,ctype,export,kernel,ktime,math64,nls,string,types}.h

read -ra glib < <(pkg-config --cflags --libs glib-2.0)
check "the drivers' hardware-free files build on the host" \
	gcc -std=gnu11 -O1 -g -Wall -Werror -fshort-wchar -fsanitize=address,undefined \
	-fno-sanitize-recover=all -include tools/glowpanel/kernel-shim.h \
	-iquote $out/quoted -I$out -Idrivers -o $out/text \
	tests/fuzz/text.c drivers/text/{compare,layout,line,roll,terminal,unicode,view}.c \
	drivers/futaba/{commands,draw,font*,render,rom}.c drivers/mm5450/segments.c "${glib[@]}"

fuzz()
{
	check "$1" $out/text "$2" "${SEED:-1}" "$3"
}

fuzz "a message reads back as the same text" message $((10000 * scale))
fuzz "/dev/lcd agrees with message after every byte" stream $((3000 * scale))
fuzz "a Futaba shows each character, and an unchanged screen sends nothing" futaba $((300 * scale))
fuzz "scrolling on an LED module shows every character" scroll $((3000 * scale))
fuzz "the last line of text is shown, however lines end" lines $((1000 * scale))
fuzz "smooth text moves by single columns, also upside down and as it is updated" glide $((20 * scale))
fuzz "a roll ends on the right text within 300 ms" roll $((50 * scale))
fuzz "every character's look-alikes end in a question mark" lookalikes $((${SOAK:+0x100000} + 0x10000))
finish
