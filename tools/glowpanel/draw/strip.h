/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_STRIP_H
#define DRAW_STRIP_H

#include "display/layer.h"
#include "draw/scene.h"

struct scene *strip_scene(struct panel *panel, struct layer *layer, const struct style *style);
int strip_spare(const struct panel *panel, const wchar_t *chars);
void strip_line(struct text_line *line, const struct panel *panel, const wchar_t *chars,
		enum align align);

#endif
