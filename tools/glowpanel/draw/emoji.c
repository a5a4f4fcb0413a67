// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a line as cairo has drawn it, coloured emoji and all, to dots that are lit or dark.
 */
#include "draw/internal.h"

#define WHITE		0xffffffff
/* How far from an emoji's main shade a detail must be to be left dark, of 255 */
#define DETAIL_SHADES	40

static bool is_solid(uint32_t pixel)
{
	return pixel >> 31;
}

static int shade(uint32_t pixel)
{
	return (2 * (pixel >> 16 & 0xff) + 5 * (pixel >> 8 & 0xff) + (pixel & 0xff)) * 255 /
	       (8 * (pixel >> 24));
}

/* The one that most pixels are near to */
static int main_shade(const int *counts)
{
	int best = 0, most = 0;

	for (int middle = 0; middle <= UINT8_MAX; middle++) {
		int near = 0;

		for (int i = 0; i <= UINT8_MAX; i++)
			near += counts[i] * MAX(0, DETAIL_SHADES - abs(i - middle));
		if (near > most) {
			most = near;
			best = middle;
		}
	}
	return best;
}

/*
 * Type is white. Any other column is part of a coloured emoji, which may be as dark as the note or
 * as bright as the sun. So its main shade is lit, and whatever stands out from that is dark.
 * Returns the column after it.
 */
static int paint_emoji(const uint32_t *pixels, struct bitmap *to, int left)
{
	int counts[UINT8_MAX + 1] = {}, lit, right;

	for (right = left; right < to->width; right++) {
		bool coloured = false;

		for (int y = 0; y < to->height; y++) {
			uint32_t pixel = pixels[y * to->width + right];

			coloured |= is_solid(pixel) && pixel != WHITE;
		}
		if (!coloured)
			break;
		for (int i = right; i < to->width * to->height; i += to->width)
			if (is_solid(pixels[i]))
				counts[MIN(shade(pixels[i]), UINT8_MAX)]++;
	}
	if (right == left)
		return right;

	lit = main_shade(counts);
	for (int x = left; x < right; x++)
		for (int i = x; i < to->width * to->height; i += to->width)
			if (is_solid(pixels[i]) && abs(shade(pixels[i]) - lit) < DETAIL_SHADES)
				to->dots[i] = UINT8_MAX;
	return right;
}

void paint_pixels(const uint32_t *pixels, struct bitmap *to)
{
	int dots = to->width * to->height;
	bool coloured = false;

	for (int i = 0; i < dots; i++)
		coloured |= is_solid(pixels[i]) && pixels[i] != WHITE;
	for (int x = 0; x < to->width; x++) {
		if (coloured)
			x = paint_emoji(pixels, to, x);
		for (int i = x; x < to->width && i < dots; i += to->width)
			if (pixels[i] == WHITE)
				to->dots[i] = UINT8_MAX;
	}
}
