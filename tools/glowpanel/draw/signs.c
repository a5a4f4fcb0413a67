// SPDX-License-Identifier: GPL-2.0-only
/*
 * The signs of players and of the weather, which text fonts lack and emoji fonts draw as coloured
 * tiles. The Futabas' font has them, so the graphic display shows those dots, enlarged.
 */
#include <wchar.h>

#include "draw/signs.h"
#include "futaba/image.h"

bool is_sign(uint32_t c)
{
	struct futaba_glyph glyph;

	return (c >= 0x1f300 || (c >= L'⏏' && c <= L'⏺') ||
		(c && wcschr(L"▶◀♪♫", c))) &&
	       futaba_font_glyph(&glyph, text_shape(c));
}

/* Any other character is drawn as a Futaba would. */
void sign_paint(uint32_t c, int scale, struct bitmap *to, int left, int baseline)
{
	struct futaba_glyph glyph;

	c = text_shape(c);
	while (!futaba_font_glyph(&glyph, c))
		c = text_lookalike(c);
	for (int x = 0; x < TEXT_GLYPH_COLUMNS; x++)
		for (int y = 0; y < TEXT_GLYPH_ROWS; y++)
			if (glyph.columns[x] & BIT(y))
				bitmap_fill(to, left + x * scale,
					    baseline + (y - TEXT_GLYPH_ROWS) * scale, scale, scale,
					    UINT8_MAX);
}
