/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_TERMINAL_H
#define DISPLAY_TERMINAL_H

#include "draw/bitmap.h"

/* @tones are from 0 to @top, which is 7 at the most. */
void terminal_show(const struct bitmap *tones, int top, bool red, const char *caption);
void terminal_move_on(void);

#endif
