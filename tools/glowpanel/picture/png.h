/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_PNG_H
#define PICTURE_PNG_H

#include "picture/film.h"
#include "picture/source.h"

void load_png(struct source *source, struct film *film);

#endif
