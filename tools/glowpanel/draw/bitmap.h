/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_BITMAP_H
#define DRAW_BITMAP_H

#include "util.h"

/* A byte for each dot, in rows from the top left */
struct bitmap {
	int width, height;
	uint8_t *dots;
};

struct bitmap bitmap_new(int width, int height);
void bitmap_clear(struct bitmap *bitmap);
void bitmap_fill(struct bitmap *bitmap, int left, int top, int width, int height, uint8_t value);
void bitmap_add(struct bitmap *to, const struct bitmap *from, int left, int top, int first_column,
		int columns);

#endif
