/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_FACE_H
#define DRAW_FACE_H

#include "display/layer.h"
#include "draw/readings.h"

struct face;

/* @format is empty for the usual face, and @font may be NULL. */
struct face *face_open(struct panel *panel, struct layer *layer, const wchar_t *format,
		       const char *font);
void face_show_time(struct face *face, const struct tm *time, bool colons);
void face_show(struct face *face, const struct phrase *phrase, const struct tm *time);
int64_t face_play(struct face *face);
int64_t face_travel_ms(struct face *face);

#endif
