// SPDX-License-Identifier: GPL-2.0-only
/*
 * Small type, from X11's "fixed" bitmap fonts, which were drawn dot by dot for these sizes. Letters
 * are set one dot apart, which is more even than their fixed width, and no wider than an outline's.
 */
#include <ft2build.h>
#include FT_FREETYPE_H
#include <zlib.h>

#include "decode.h"
#include "draw/dots.h"
#include "draw/signs.h"

#define FONT_DIR	"/usr/share/fonts/X11/misc"
#define MAX_FILE_SIZE	1000000
#define CELL_WIDTH	6
#define SPACE_WIDTH	3
#define SMALL_ASCENT	8

struct glyph {
	int left, top, width, height;	/* of its ink, from the start of its cell's baseline */
	uint8_t rows[MEDIUM_ROW];	/* of the cell, from @top, with bit 7 at the left */
};

/* FreeType would unpack the file again for each glyph. */
static FT_Face open_face(int row)
{
	gzFile file = gzopen(text(FONT_DIR "/%dx%d.pcf.gz", CELL_WIDTH, row), "rb");
	uint8_t *bytes = allocate(MAX_FILE_SIZE, 1);
	int size = file ? gzread(file, bytes, MAX_FILE_SIZE) : 0;
	FT_Library library;
	FT_Face face;

	gzclose(file);
	if (size <= 0 || FT_Init_FreeType(&library) ||
	    FT_New_Memory_Face(library, bytes, size, 0, &face) || FT_Select_Size(face, 0))
		return NULL;
	return face;
}

static FT_Face face_for(int row)
{
	static FT_Face faces[2];
	static bool tried[2];
	bool medium = row >= MEDIUM_ROW;

	if (!tried[medium])
		faces[medium] = open_face(medium ? MEDIUM_ROW : SMALL_ROW);
	tried[medium] = true;
	return faces[medium];
}

/* Marks that combine, and scripts that join or run from the right, need Pango. */
static bool stands_alone(uint32_t c)
{
	return !text_is_accent(c) && !text_is_invisible(c) && !(c >= 0x483 && c <= 0x489) &&
	       !(c >= 0x590 && c < 0x1e00) && c < 0xfb00;
}

static bool load(int row, uint32_t c, struct glyph *glyph)
{
	FT_Face face = row ? face_for(row) : NULL;
	unsigned int columns = 0;
	FT_Bitmap *cell;

	if (!face || !stands_alone(c) || !FT_Get_Char_Index(face, c) ||
	    FT_Load_Char(face, c, FT_LOAD_DEFAULT))
		return false;
	cell = &face->glyph->bitmap;
	*glyph = (struct glyph){ .top = -face->glyph->bitmap_top };
	for (int y = 0, first = 0; y < min_t(int, cell->rows, MEDIUM_ROW); y++) {
		uint8_t dots = cell->buffer[y * cell->pitch] >> max(face->glyph->bitmap_left, 0);

		columns |= dots;
		if (!columns) {
			glyph->top++;
			first++;
		} else if (dots) {
			glyph->rows[y - first] = dots;
			glyph->height = y - first + 1;
		}
	}
	if (columns) {
		glyph->left = __builtin_clz(columns) - 24;
		glyph->width = 8 - __builtin_ctz(columns) - glyph->left;
	}
	return true;
}

static void paint(const struct glyph *glyph, struct bitmap *to, int left, int baseline)
{
	for (int y = 0; y < glyph->height; y++)
		for (int x = 0; x < 8; x++)
			if (glyph->rows[y] & 0x80 >> x)
				bitmap_fill(to, left + x, baseline + glyph->top + y, 1, 1,
					    UINT8_MAX);
}

/* Paints on @to, unless NULL. Figures keep their cells, so that a changing number stays put. */
static bool set(const struct label *label, struct ink *ink, struct bitmap *to, int start,
		int baseline)
{
	static const struct glyph sign = { 0, -TEXT_GLYPH_ROWS, TEXT_GLYPH_COLUMNS, 0, {} };
	int x = 0, bottom = 0, right = 0;
	wchar_t chars[MAX_CHARS + 1];

	*ink = (struct ink){};
	decode_string(label->string, chars, ARRAY_SIZE(chars));
	for (const wchar_t *c = chars; *c; c++) {
		struct glyph glyph = sign;

		if (!is_sign(*c) && !load(label->row, *c, &glyph))
			return false;
		if (!glyph.width) {
			x += SPACE_WIDTH;
			continue;
		}
		if (text_is_digit(*c)) {
			glyph.left = 0;
			glyph.width = CELL_WIDTH - 1;
		}
		if (to && is_sign(*c))
			sign_paint(*c, 1, to, start + x, baseline);
		else if (to && !(*c == ':' && label->hide_colons))
			paint(&glyph, to, start + x - glyph.left, baseline);
		if (!right)
			ink->left = x;
		ink->top = min(ink->top, glyph.top);
		bottom = max(bottom, glyph.top + glyph.height);
		right = x + glyph.width;
		x = right + 1;
	}
	ink->width = right - ink->left;
	ink->height = bottom - ink->top;
	return true;
}

bool dots_measure(const struct label *label, struct ink *ink)
{
	return label->row && face_for(label->row) && set(label, ink, NULL, 0, 0);
}

bool dots_paint(const struct label *label, struct bitmap *to, int x, int baseline)
{
	struct ink ink;

	return dots_measure(label, &ink) && set(label, &ink, to, x, baseline);
}

/* In a cell of CELL_WIDTH by SMALL_ROW, as the font has it */
bool dots_paint_cell(uint32_t c, struct bitmap *to, int left, int top)
{
	struct glyph glyph;

	if (!load(SMALL_ROW, c, &glyph))
		return false;
	paint(&glyph, to, left, top + SMALL_ASCENT);
	return true;
}
