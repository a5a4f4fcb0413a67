/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of picture/ use */
#ifndef PICTURE_INTERNAL_H
#define PICTURE_INTERNAL_H

#include "picture/picture.h"

/* A picture's file, whose first bytes have been read already */
struct source {
	const char *name;
	const char *format;
	FILE *file;
	uint8_t start[8];
	size_t start_size, offset;
};

size_t source_read(struct source *source, void *bytes, size_t size);
__noreturn void source_refuse(const struct source *source, const char *cause);
void source_check_size(const struct source *source, uint64_t width, uint64_t height,
		       unsigned int stills);

void load_png(struct source *source, struct film *film);
void load_pixbuf(struct source *source, struct film *film);

/* Each takes a whole file, and returns its new size. There is room for one byte more. */
size_t mend_gif(uint8_t *bytes, size_t size);
size_t mend_bmp(uint8_t *bytes, size_t size);

struct scaler;

/* @orientation is Exif's, from 1 to 8. */
struct scaler *scaler_new(struct film *film, unsigned int width, unsigned int height,
			  int orientation);
void scaler_add(struct scaler *scaler, unsigned int y, unsigned int x, unsigned int x_step,
		const uint8_t *pixels, unsigned int channels);
void scaler_end_still(struct scaler *scaler, int ms);

void choose_greys(struct film *film);
void stretch_contrast(struct film *film);

#endif
