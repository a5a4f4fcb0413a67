// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of font.c where Pango is missing.
 */
#include "draw/font.h"

/* Without a font, the others are never called. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

struct font *font_open(const char *name)
{
	die("cannot draw text: built without Pango; install libpango1.0-dev and build again");
}

struct ink font_measure(struct font *font, const struct label *label)
{
	return (struct ink){};
}

int font_fit(struct font *font, const char *string, int width, int height, int largest)
{
	return 0;
}

void font_paint(struct font *font, const struct label *label, struct bitmap *to, int x,
		int baseline)
{
}
