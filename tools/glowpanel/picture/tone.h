/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_TONE_H
#define PICTURE_TONE_H

#include "picture/film.h"

void choose_greys(struct film *film);

#endif
