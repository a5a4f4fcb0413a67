/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_GRID_H
#define DRAW_GRID_H

#include "display/layer.h"
#include "lcdproc/screen.h"

struct lcd_size grid_size(const struct panel *panel);
void grid_show(struct panel *panel, struct layer *layer, const struct lcd_screen *screen);

#endif
