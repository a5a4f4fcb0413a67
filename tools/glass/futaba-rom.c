// SPDX-License-Identifier: GPL-2.0-only
/* The characters of the Futaba ROMs, model-labelled from the maker's dot patterns. */
#include "futaba.h"

/* Sixteen codes to a row, by the high nibble. A missing row is ASCII. */
static const char *const rom_02[16] = {
	[0x0] = "        ▲▼◀▶«»⏸⏹",
	[0x1] = " ▏▎▍▋█▇▆▅▃▂▁ ▒░◆",
	[0x7] = "pqrstuvwxyz{|}~█",
	[0x8] = "ÇüéâäàåçêëèïîìÄÅ",
	[0x9] = "ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	[0xa] = "áíóúñÑªº¿⌐¬½¼¡«»",
	[0xb] = "αβγΔεηθλμπρστφΩΣ",
	[0xc] = "§ℰℛ∫ẍ⁻²³ˣ√±↑↓   ",
	[0xd] = "ÀÈÙËÏÂÊÎÔÛБГДЖЗИ",
	[0xe] = "ЙЛПУФЦЧШЩЪЫЭЮЯ °",
	[0xf] = "≤≥≠⊥∞∽≡⊕⊖←→⇤⇥‖  ",
};

static const char *const rom_03[16] = {
	[0x0] = "        ▲▼◀▶⊤╷╻┃",
	[0x1] = "’¢¥¦¨«»¬‘˚¶ˇ·ÿ®~",
	[0x2] = " !\"#¤%&'()*+,-./",
	[0x6] = "‖abcdefghijklmno",
	[0x7] = "pqrstuvwxyz{|}‾█",
	[0x8] = "áàéèíìóòúùÑÇŞß¡Ĳ",
	[0x9] = "âäêëîïôöûüñçşğıĳ",
	[0xa] = "ªα©‰Ğěňőπ₠£$←↑→↓",
	[0xb] = "º¹²³±İńűµ¿÷°¼½¾§",
	[0xc] = "ÁÀÉÈÍÌÓÒÚÙŘČŠŽĐĿ",
	[0xd] = "ÂÄÊËÎÏÔÖÛÜřčšžđŀ",
	[0xe] = "ÃÅÆŒŷÝÕØÞŊŔĆŚŹŦð",
	[0xf] = "ãåæœŵýõøþŋŕćśźŧ ",
};

static uint32_t nth_character(const char *utf8, int n)
{
	const uint8_t *byte = (const uint8_t *)utf8;
	uint32_t character;

	do {
		character = *byte < 0x80 ? *byte : *byte < 0xe0 ? *byte & 0x1f : *byte & 0x0f;
		while ((*++byte & 0xc0) == 0x80)
			character = character << 6 | (*byte & 0x3f);
	} while (n--);
	return character;
}

uint32_t rom_character(int rom, uint8_t code)
{
	const char *row = (rom == 2 ? rom_02 : rom_03)[code >> 4];

	if (rom != 7)
		return row ? nth_character(row, code & 0xf) : code;

	/* Only ASCII and Latin-1 are known of ROM 07. */
	if (code == 0xa0)
		return ' ';
	return (code >= ' ' && code <= '~') || code > 0xa0 ? code : U'�';
}
