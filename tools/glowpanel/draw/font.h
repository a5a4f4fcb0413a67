/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FONT_H
#define FONT_H

#include "draw/bitmap.h"

/* Where a line's ink lies, in dots from the start of its baseline */
struct ink {
	int left, top, width, height;
	bool right_to_left;
	bool incomplete;	/* no font has some character */
};

/* One line of UTF-8, at a size in dots */
struct label {
	const char *string;
	int size;
	bool hide_colons;	/* but keep their room */
	int row;		/* if not 0, the bitmap font for so high a row is preferred */
};

struct font;

struct font *font_open(const char *name);
struct ink font_measure(struct font *font, const struct label *label);
int font_fit(struct font *font, const char *string, int width, int height, int largest);
void font_paint(struct font *font, const struct label *label, struct bitmap *to, int x,
		int baseline);

#endif
