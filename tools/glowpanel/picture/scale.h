/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_SCALE_H
#define PICTURE_SCALE_H

#include "picture/film.h"

struct scaler;

/* @orientation is Exif's, from 1 to 8. */
struct scaler *scaler_new(struct film *film, unsigned int width, unsigned int height,
			  int orientation);
void scaler_add(struct scaler *scaler, unsigned int y, unsigned int x, unsigned int x_step,
		const uint8_t *pixels, unsigned int channels);
void scaler_end_still(struct scaler *scaler, int ms);

#endif
