/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_LIKENESS_H
#define DISPLAY_LIKENESS_H

#include "draw/bitmap.h"
#include "futaba/image.h"
#include "mn14440a/model.h"

/* A line with its marks, in UTF-8 */
#define LIKENESS_TEXT_SIZE	(TEXT_MAX_WIDTH * (TEXT_UTF8_MAX + 1) + 1)

/* Each fills @tones, which has room for any display's dots, and sets its size. */
void likeness_graphic(struct bitmap *tones, const struct mn14440a_model *tube,
		      const struct mn14440a_greys *tube_greys, const uint8_t *greys, bool dither);
void likeness_futaba(struct bitmap *tones, char *string, const struct futaba_tube *tube,
		     uint16_t colons, const struct text_screen *screen);
void likeness_segments(struct bitmap *tones, char *string, unsigned int digits,
		       const struct text_screen *screen);

#endif
