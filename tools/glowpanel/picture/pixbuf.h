/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_PIXBUF_H
#define PICTURE_PIXBUF_H

#include "picture/film.h"
#include "picture/source.h"

void load_pixbuf(struct source *source, struct film *film);

#endif
