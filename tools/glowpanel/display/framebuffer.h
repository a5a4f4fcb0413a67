/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_FRAMEBUFFER_H
#define DISPLAY_FRAMEBUFFER_H

#include "display/panel.h"

struct panel *framebuffer_open(const struct display *display);

#endif
