// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which character each code of a Futaba ROM shows. The names are model-labelled
 * from the makers' dot patterns.
 */

#include <linux/kernel.h>

#include "futaba/image.h"
#include "text/unicode.h"

/*
 * Sixteen codes a row, each under the name that text_shape() gives it. A space
 * is a code that is a glyph slot, is blank, or has no name in Unicode.
 */
struct futaba_rom {
	unsigned int number;
	const u16 *rows[16];
};

#define ASCII_20	u" !\"#$%&'()*+,-./"
#define ASCII_30	u"0123456789:;<=>?"
#define ASCII_40	u"@ABCDEFGHIJKLMNO"
#define ASCII_50	u"PQRSTUVWXYZ[\\]^_"
#define ASCII_60	u"`abcdefghijklmno"

static const struct futaba_rom roms[] = {
	{ 2, {	/* general purpose */
		[0x0] = u"        ▲▼◀▶  ⏸■",
		[0x1] = u" ▏▍▋▊ ▇▆▄▃▂▁ ▒░◆",
		[0x2] = ASCII_20, ASCII_30, ASCII_40, ASCII_50, ASCII_60,
		[0x7] = u"pqrstuvwxyz{|}~█",
		[0x8] = u"ÇüéâäàåçêëèïîìÄÅ",
		[0x9] = u"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
		[0xa] = u"áíóúñÑªº¿⌐¬½¼¡«»",
		[0xb] = u"αβγΔεηθλµπρστφΩΣ",
		[0xc] = u"§  ∫  ²³ˣ√±↑↓   ",
		[0xd] = u"ÀÈÙËÏÂÊÎÔÛБГДЖЗИ",
		[0xe] = u"ЙЛПУФЦЧШЩЪЫЭЮЯ °",
		[0xf] = u"≤≥≠⊥∞∽≡⊕⊖←→⇤⇥‖  ",
	} },
	{ 3, {	/* Euro D */
		[0x0] = u"        ▲▼◀▶    ",
		[0x1] = u"’¢¥¦¨«»¬‘˚¶ˇ·ÿ®~",
		[0x2] = u" !\"#¤%&'()*+,-./", ASCII_30, ASCII_40, ASCII_50,
		[0x6] = u"‖abcdefghijklmno",
		[0x7] = u"pqrstuvwxyz{|}¯█",
		[0x8] = u"áàéèíìóòúùÑÇŞß¡Ĳ",
		[0x9] = u"âäêëîïôöûüñçşğıĳ",
		[0xa] = u"ªα©‰Ğěňőπ₠£$←↑→↓",
		[0xb] = u"º¹²³±İńűµ¿÷°¼½¾§",
		[0xc] = u"ÁÀÉÈÍÌÓÒÚÙŘČŠŽÐĿ",
		[0xd] = u"ÂÄÊËÎÏÔÖÛÜřčšžđŀ",
		[0xe] = u"ÃÅÆŒŷÝÕØÞŊŔĆŚŹŦð",
		[0xf] = u"ãåæœŵýõøþŋŕćśźŧ ",
	} },
	{ 7, {	/* only its ASCII and Latin-1 are known */
		[0x2] = ASCII_20, ASCII_30, ASCII_40, ASCII_50, ASCII_60,
		[0x7] = u"pqrstuvwxyz{|}~ ",
		[0xa] = u" ¡¢£¤¥¦§¨©ª«¬ ®¯",
		[0xb] = u"°±²³´µ¶·¸¹º»¼½¾¿",
		[0xc] = u"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
		[0xd] = u"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
		[0xe] = u"àáâãäåæçèéêëìíîï",
		[0xf] = u"ðñòóôõö÷øùúûüýþÿ",
	} },
};

/* Return: the ROM with the maker's number @number, or NULL. */
const struct futaba_rom *futaba_rom_get(unsigned int number)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(roms); i++)
		if (roms[i].number == number)
			return &roms[i];
	return NULL;
}

/* Return: the code that shows @c, or -1. */
int futaba_rom_code(const struct futaba_rom *rom, u32 c)
{
	size_t row;

	if (c == ' ')
		return FUTABA_BLANK;

	for (row = 0; row < ARRAY_SIZE(rom->rows); row++) {
		int column = rom->rows[row] ? text_find(rom->rows[row], c) : -1;

		if (column >= 0)
			return 16 * row + column;
	}
	return -1;
}
