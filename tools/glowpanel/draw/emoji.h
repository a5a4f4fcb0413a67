/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_EMOJI_H
#define DRAW_EMOJI_H

#include "draw/bitmap.h"

/* Adds to @to what is drawn in @pixels, which are ARGB and as many as its dots. */
void paint_pixels(const uint32_t *pixels, struct bitmap *to);

#endif
