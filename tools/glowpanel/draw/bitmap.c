// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures in memory. Whatever falls outside one is left out.
 */
#include <sys/param.h>

#include "draw/bitmap.h"

struct bitmap bitmap_new(int width, int height)
{
	return (struct bitmap){ width, height, allocate(width, height) };
}

void bitmap_clear(struct bitmap *bitmap)
{
	memset(bitmap->dots, 0, bitmap->width * bitmap->height);
}

void bitmap_fill(struct bitmap *bitmap, int left, int top, int width, int height, uint8_t value)
{
	int start = MAX(left, 0), end = MIN(left + width, bitmap->width);

	for (int y = MAX(top, 0); start < end && y < MIN(top + height, bitmap->height); y++)
		memset(bitmap->dots + y * bitmap->width + start, value, end - start);
}

/* Lights the dots of @from, as far as they fall within those columns of @to. */
void bitmap_add(struct bitmap *to, const struct bitmap *from, int left, int top, int first_column,
		int columns)
{
	int start = MAX(left, first_column), end = MIN(left + from->width, first_column + columns);

	for (int y = MAX(top, 0); start < end && y < MIN(top + from->height, to->height); y++) {
		const uint8_t *dot = from->dots + (y - top) * from->width + start - left;
		uint8_t *row = to->dots + y * to->width;

		for (int x = start; x < end; x++)
			row[x] |= *dot++;
	}
}
