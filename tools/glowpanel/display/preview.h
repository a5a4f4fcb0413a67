/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_PREVIEW_H
#define DISPLAY_PREVIEW_H

#include "display/panel.h"

/* @name is a model's, and may be followed by some of its overlay's parameters. */
struct panel *preview_open(const char *name);

#endif
