/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_CONTRAST_H
#define PICTURE_CONTRAST_H

#include "picture/film.h"

void stretch_contrast(struct film *film);

#endif
