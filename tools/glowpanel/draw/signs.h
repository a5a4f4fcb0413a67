/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_SIGNS_H
#define DRAW_SIGNS_H

#include "draw/bitmap.h"
#include "text/line.h"

bool is_sign(uint32_t c);
void sign_paint(uint32_t c, int scale, struct bitmap *to, int left, int baseline);

#endif
