/* SPDX-License-Identifier: GPL-2.0-only */
/* Sharing a display between commands */
#ifndef LAYERS_LAYERS_H
#define LAYERS_LAYERS_H

#include "display/display.h"

/* What is shown is the highest layer that has something to show, and the newest among equals. */
enum rank { BASE, CLOCK, LIVE, POP_UP };

/* For layer_dim() */
#define UNDIMMED	(-1)

/* For layer_set_level() */
#define SWITCH_OFF	0
#define SWITCH_ON	(-1)

struct layer;

struct layer *layer_open(struct panel *panel, enum rank rank);
void layer_close(struct layer *layer);
struct panel *layer_panel(const struct layer *layer);

void layer_show_line(struct layer *layer, const struct text_line *line);
void layer_show_greys(struct layer *layer, const uint8_t *greys);
void layer_renew(struct layer *layer, enum rank rank);
void layer_return(struct layer *layer, enum rank rank);
void layer_hide(struct layer *layer);
void layer_keep(struct layer *layer);
bool layer_replaced(const struct layer *layer);
bool layer_covered(const struct layer *layer);
bool layer_has_other(const struct layer *layer, enum rank rank);

void layer_set_icons(struct layer *layer, uint64_t icons);
uint64_t layer_borrowed_icons(struct layer *layer);

void layer_dim(struct layer *layer, int percent);
int layer_get_level(struct layer *layer);
void layer_set_level(struct layer *layer, int level);
void layer_set_day_level(struct layer *layer, int level);

unsigned int layer_wait(struct layer *layer, const int *fds, unsigned int count, int64_t until_ms);

#endif
