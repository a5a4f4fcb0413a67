/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_TERMINAL_H
#define DISPLAY_TERMINAL_H

#include "draw/bitmap.h"

/* @tones has the MN14440A's, from 0 to 7. */
void terminal_show(const struct bitmap *tones, bool red, const char *caption);
void terminal_move_on(void);

#endif
