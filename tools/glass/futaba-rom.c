// SPDX-License-Identifier: GPL-2.0-only
/* The characters of the Futaba ROMs, model-labelled from the maker's dot patterns. */
#include <uchar.h>

#include "futaba.h"

/* Sixteen codes to a row, by the high nibble. A missing row is ASCII. */
static const char32_t *const rom_02[16] = {
	[0x0] = U"        ▲▼◀▶«»⏸⏹",
	[0x1] = U" ▏▎▍▋█▇▆▅▃▂▁ ▒░◆",
	[0x7] = U"pqrstuvwxyz{|}~█",
	[0x8] = U"ÇüéâäàåçêëèïîìÄÅ",
	[0x9] = U"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	[0xa] = U"áíóúñÑªº¿⌐¬½¼¡«»",
	[0xb] = U"αβγΔεηθλμπρστφΩΣ",
	[0xc] = U"§ℰℛ∫ẍ⁻²³ˣ√±↑↓   ",
	[0xd] = U"ÀÈÙËÏÂÊÎÔÛБГДЖЗИ",
	[0xe] = U"ЙЛПУФЦЧШЩЪЫЭЮЯ °",
	[0xf] = U"≤≥≠⊥∞∽≡⊕⊖←→⇤⇥‖  ",
};

static const char32_t *const rom_03[16] = {
	[0x0] = U"        ▲▼◀▶⊤╷╻┃",
	[0x1] = U"’¢¥¦¨«»¬‘˚¶ˇ·ÿ®~",
	[0x2] = U" !\"#¤%&'()*+,-./",
	[0x6] = U"‖abcdefghijklmno",
	[0x7] = U"pqrstuvwxyz{|}‾█",
	[0x8] = U"áàéèíìóòúùÑÇŞß¡Ĳ",
	[0x9] = U"âäêëîïôöûüñçşğıĳ",
	[0xa] = U"ªα©‰Ğěňőπ₠£$←↑→↓",
	[0xb] = U"º¹²³±İńűµ¿÷°¼½¾§",
	[0xc] = U"ÁÀÉÈÍÌÓÒÚÙŘČŠŽĐĿ",
	[0xd] = U"ÂÄÊËÎÏÔÖÛÜřčšžđŀ",
	[0xe] = U"ÃÅÆŒŷÝÕØÞŊŔĆŚŹŦð",
	[0xf] = U"ãåæœŵýõøþŋŕćśźŧ ",
};

uint32_t rom_character(int rom, uint8_t code)
{
	const char32_t *row = (rom == 2 ? rom_02 : rom_03)[code >> 4];

	if (rom != 7)
		return row ? row[code & 0xf] : code;

	/* Only ASCII and Latin-1 are known of ROM 07. */
	if (code == 0xa0)
		return ' ';
	return (code >= ' ' && code <= '~') || code > 0xa0 ? code : U'�';
}
