/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_DOTS_H
#define DRAW_DOTS_H

#include "draw/font.h"

/* The heights of the rows for which there is a bitmap font */
#define SMALL_ROW	10
#define MEDIUM_ROW	13

/* Each returns false, and does nothing, unless that font is installed and has every character. */
bool dots_measure(const struct label *label, struct ink *ink);
bool dots_paint(const struct label *label, struct bitmap *to, int x, int baseline);
bool dots_paint_cell(uint32_t c, struct bitmap *to, int left, int top);

#endif
