// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures in memory. Whatever falls outside one is left out.
 */
#include "draw/internal.h"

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
		uint64_t ours, theirs;
		int x = start;

		/* Eight dots at a time, since a ticker does this for each of its steps */
		for (; x + 8 <= end; x += 8, dot += 8) {
			memcpy(&ours, row + x, 8);
			memcpy(&theirs, dot, 8);
			memcpy(row + x, &(uint64_t){ ours | theirs }, 8);
		}
		for (; x < end; x++)
			row[x] |= *dot++;
	}
}
