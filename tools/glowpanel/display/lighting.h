/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_LIGHTING_H
#define DISPLAY_LIGHTING_H

#include "display/panel.h"

/* One is forced at a time. It is put back at exit, unless it has been before, or has been kept. */
void lighting_force(struct panel *panel);
void lighting_put_back(void);
void lighting_keep(void);

#endif
