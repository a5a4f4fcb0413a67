/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_LAYER_H
#define DISPLAY_LAYER_H

#include "display/panel.h"

/* What is shown is the highest layer that has something to show, and the newest among equals. */
enum rank { BASE, CLOCK, LIVE, POP_UP };

struct layer;

struct layer *layer_open(struct panel *panel, enum rank rank);
void layer_close(struct layer *layer);

void layer_show_line(struct layer *layer, const struct text_line *line);
void layer_show_greys(struct layer *layer, const uint8_t *greys);
void layer_set_icons(struct layer *layer, uint64_t icons);
void layer_renew(struct layer *layer, enum rank rank);
void layer_hide(struct layer *layer);
void layer_keep(struct layer *layer);
bool layer_replaced(const struct layer *layer);

void layer_dim(struct layer *layer, int percent);
void layer_undim(struct layer *layer);

unsigned int layer_wait(struct layer *layer, const int *fds, unsigned int count, int64_t until_ms);

#endif
