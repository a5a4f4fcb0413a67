// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read a PNG and fit it into a picture. Each dot is the mean light of the area that it
 * covers, so thin lines dim rather than vanish.
 */
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glowpanel.h"

#define MAX_MEGAPIXELS	64

struct source {
	png_image image;
	const uint8_t *rgba;
	float linear[256];
};

/* libpng only says "Not a PNG file". */
static void check_signature(FILE *file, const char *name)
{
	int first = getc(file);

	if (ferror(file))
		die("cannot read %s: %m", name);
	if (first == EOF)
		die("%s is empty", name);
	if (first != 0x89)
		die("%s is not a PNG file%s; convert it first", name,
		    first == 0xff ? " (it may be a JPEG)" : "");
	ungetc(first, file);
}

static __noreturn void refuse(const png_image *image, FILE *file, const char *name)
{
	die("%s is not a usable PNG file: %s", name,
	    feof(file) ? "it is cut short" : image->message);
}

static uint8_t *decode(png_image *image, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	const char *name = file == stdin ? "the input" : path;
	uint8_t *rgba;

	if (!file)
		die("cannot open %s: %m", name);
	check_signature(file, name);
	if (!png_image_begin_read_from_stdio(image, file))
		refuse(image, file, name);
	if ((uint64_t)image->width * image->height > MAX_MEGAPIXELS * 1000000)
		die("%s has %u x %u pixels, and the limit is %u million", name,
		    image->width, image->height, MAX_MEGAPIXELS);

	/* Like other viewers, take 16-bit files that state no gamma to be sRGB. */
	image->flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	image->format = PNG_FORMAT_RGBA;
	rgba = allocate((size_t)image->width * image->height, 4);
	if (!png_image_finish_read(image, NULL, rgba, 0, NULL))
		refuse(image, file, name);
	fclose(file);
	return rgba;
}

/* What is transparent is dark. */
static float pixel_light(const struct source *source, unsigned int x, unsigned int y)
{
	const uint8_t *pixel = source->rgba + 4 * ((size_t)y * source->image.width + x);

	return (0.2126f * source->linear[pixel[0]] + 0.7152f * source->linear[pixel[1]] +
		0.0722f * source->linear[pixel[2]]) * pixel[3] / 255;
}

/* Part of an axis, in units of 1 / @scale of a source pixel, which keeps its ends exact. */
struct span {
	uint64_t start, end;
	unsigned int scale;
};

static struct span dot_span(unsigned int dot, unsigned int dots, unsigned int pixels)
{
	return (struct span){ (uint64_t)dot * pixels, (uint64_t)(dot + 1) * pixels, dots };
}

static double share(const struct span *span, uint64_t pixel)
{
	return (fmin(span->end, (pixel + 1) * span->scale) -
		fmax(span->start, pixel * span->scale)) / (span->end - span->start);
}

static float mean_light(const struct source *source, struct span across, struct span down)
{
	double sum = 0;

	for (uint64_t y = down.start / down.scale; y * down.scale < down.end; y++) {
		double row = 0;

		for (uint64_t x = across.start / across.scale; x * across.scale < across.end; x++)
			row += share(&across, x) * pixel_light(source, x, y);
		sum += share(&down, y) * row;
	}
	return sum;
}

void load_png(const char *path, bool invert, struct picture *picture)
{
	struct source source = { .image.version = PNG_IMAGE_VERSION };
	const png_image *image = &source.image;
	unsigned int width, height;
	float *corner;
	double scale;

	source.rgba = decode(&source.image, path);
	for (int i = 0; i < 256; i++) {
		float srgb = (invert ? 255 - i : i) / 255.0f;

		source.linear[i] = srgb <= 0.04045f ? srgb / 12.92f :
						      powf((srgb + 0.055f) / 1.055f, 2.4f);
	}

	scale = fmin((double)picture->width / image->width,
		     (double)picture->height / image->height);
	width = fmax(1, round(image->width * scale));
	height = fmax(1, round(image->height * scale));
	corner = picture->light + (picture->height - height) / 2 * picture->width +
		 (picture->width - width) / 2;
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			corner[y * picture->width + x] =
				mean_light(&source, dot_span(x, width, image->width),
					   dot_span(y, height, image->height));
}
