// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters that we draw in place of a font. Text fonts lack the signs of players, notices and the
 * weather, and emoji fonts draw them as coloured tiles, so these are the Futabas' dots, enlarged.
 * A font's blocks are higher than our rows, and leave seams between them.
 */
#include <wchar.h>

#include "draw/internal.h"
#include "futaba/image.h"

bool is_sign(uint32_t c)
{
	struct futaba_glyph glyph;

	return (c >= 0x1f300 || (c >= L'⏏' && c <= L'⏺') ||
		(c && wcschr(L"▶◀♪♫⚠", c))) &&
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

bool is_block(uint32_t c)
{
	return c >= L'▀' && c <= L'▓';
}

/* So many eighths of @whole, and at least a dot */
static int part(int whole, int eighths)
{
	return max(1, (whole * eighths + 4) / 8);
}

/* In a cell of that place and size. A shade lights one, two or three of every four dots. */
void block_paint(uint32_t c, struct bitmap *to, int left, int top, int width, int height)
{
	static const uint8_t order[2][2] = { { 0, 2 }, { 3, 1 } };
	int rows = c > L'▀' && c < L'█' ? part(height, c - L'▀') : height;

	if (c == L'▀')
		bitmap_fill(to, left, top, width, height / 2, UINT8_MAX);
	else if (c <= L'█')
		bitmap_fill(to, left, top + height - rows, width, rows, UINT8_MAX);
	else if (c <= L'▏')
		bitmap_fill(to, left, top, part(width, L'▐' - c), height, UINT8_MAX);
	else if (c == L'▐')
		bitmap_fill(to, left + width / 2, top, width - width / 2, height, UINT8_MAX);
	for (int y = top; c > L'▐' && y < top + height; y++)
		for (int x = left; x < left + width; x++)
			if (order[y & 1][x & 1] < c - L'▐')
				bitmap_fill(to, x, y, 1, 1, UINT8_MAX);
}
