/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_MARQUEE_H
#define DRAW_MARQUEE_H

#include "display/layer.h"
#include "draw/scene.h"

/* Rather than shrink below this size of type, a line scrolls. */
#define SMALLEST_STILL_SIZE	11

struct scene *marquee_scene(struct panel *panel, struct layer *layer, const struct style *style);

#endif
