/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_LINE_H
#define DISPLAY_LINE_H

#include "display/panel.h"

struct panel *line_open(const struct display *display);

#endif
