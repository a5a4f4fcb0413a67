/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_BAR_H
#define DRAW_BAR_H

#include "display/layer.h"
#include "draw/font.h"

/* Each share is from 0 to 1. */
wchar_t bar_char(const struct panel *panel, bool upright, double share);
void bar_paint(struct bitmap *canvas, int left, int top, int width, int height, double share);
void bar_show(struct panel *panel, struct layer *layer, const wchar_t *label, double share);

#endif
