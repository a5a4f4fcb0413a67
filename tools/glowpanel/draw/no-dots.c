// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of dots.c where FreeType is missing. It has no character.
 */
#include "draw/dots.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

bool dots_measure(const struct label *label, struct ink *ink)
{
	return false;
}

bool dots_paint(const struct label *label, struct bitmap *to, int x, int baseline)
{
	return false;
}

bool dots_paint_cell(uint32_t c, struct bitmap *to, int left, int top)
{
	return false;
}
