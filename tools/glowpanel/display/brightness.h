/* SPDX-License-Identifier: GPL-2.0-only */
/* Per cent is as the eye sees it: 0 is off, 1 the dimmest level and 100 the brightest. */
#ifndef DISPLAY_BRIGHTNESS_H
#define DISPLAY_BRIGHTNESS_H

#include "display/panel.h"

double level_to_percent(const struct panel *panel, int level);
int percent_to_level(const struct panel *panel, double percent);

#endif
