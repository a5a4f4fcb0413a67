// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scale a picture to the display as its pixels arrive, in any order, without keeping them. Each
 * dot is the mean light of the area that it covers, so thin lines dim rather than vanish.
 */
#include <math.h>
#include <sys/param.h>

#include "picture/internal.h"

/* One direction of the picture as it is stored, which scaling makes @dots long. */
struct axis {
	uint64_t pixels, dots;
	uint64_t first;		/* the first dot that is on the display */
	unsigned int count;	/* and how many are */
	bool flipped;
};

struct scaler {
	struct film *film;
	struct axis across, down;
	bool transposed;
	float light[256];
	float (*row)[3], (*sums)[3];
};

static void choose_size(enum scaling scaling, struct axis *across, struct axis *down)
{
	double x = (double)across->count / across->pixels, y = (double)down->count / down->pixels;

	if (scaling == SCALE_NONE)
		x = 1;
	else if (scaling == SCALE_FILL)
		x = fmax(x, y);
	else if (scaling != SCALE_STRETCH)
		x = fmin(x, y);
	if (scaling == SCALE_WHOLE && x > 1)
		x = floor(x);
	if (scaling != SCALE_STRETCH)
		y = x;
	across->dots = fmax(1, round(across->pixels * x));
	down->dots = fmax(1, round(down->pixels * y));
}

static void crop(struct axis *axis)
{
	axis->count = MIN(axis->count, axis->dots);
	axis->first = (axis->dots - axis->count) / 2;
}

struct scaler *scaler_new(struct film *film, unsigned int width, unsigned int height,
			  int orientation)
{
	struct scaler *scaler = allocate(1, sizeof(*scaler));
	struct axis *across = &scaler->across, *down = &scaler->down, *wide, *high;

	scaler->film = film;
	scaler->transposed = orientation >= 5 && orientation <= 8;
	across->pixels = width;
	across->flipped = orientation == 2 || orientation == 3 || orientation == 7 ||
			  orientation == 8;
	down->pixels = height;
	down->flipped = orientation == 3 || orientation == 4 || orientation == 6 ||
			orientation == 7;

	wide = scaler->transposed ? down : across;
	high = scaler->transposed ? across : down;
	wide->count = film->display_width;
	high->count = film->display_height;
	choose_size(film->scaling, across, down);
	crop(across);
	crop(down);
	film->width = wide->count;
	film->height = high->count;
	film->left = (film->display_width - film->width) / 2;
	film->top = (film->display_height - film->height) / 2;

	for (int i = 0; i < 256; i++)
		scaler->light[i] = srgb_to_light((film->invert ? 255 - i : i) / 255.0f);
	scaler->row = allocate(across->count, sizeof(*scaler->row));
	scaler->sums = allocate(across->count * down->count, sizeof(*scaler->sums));
	return scaler;
}

/* How much of a dot a pixel covers. Both lie exactly on a scale of pixels x dots. */
static float share(const struct axis *axis, uint64_t dot, uint64_t pixel)
{
	int64_t start = MAX(dot * axis->pixels, pixel * axis->dots);
	int64_t end = MIN((dot + 1) * axis->pixels, (pixel + 1) * axis->dots);

	return end > start ? (float)(end - start) / axis->pixels : 0;
}

static void add_pixel(const struct scaler *scaler, float *sum, const uint8_t *pixel,
		      unsigned int channels, float weight)
{
	/* What is transparent is dark. */
	if (channels == 4)
		weight *= pixel[3] * (1.0f / 255);
	sum[0] += weight * scaler->light[pixel[0]];
	sum[1] += weight * scaler->light[pixel[1]];
	sum[2] += weight * scaler->light[pixel[2]];
}

static void scale_row(struct scaler *scaler, unsigned int x0, unsigned int x_step,
		      const uint8_t *pixels, unsigned int channels)
{
	const struct axis *axis = &scaler->across;
	float whole = (float)axis->dots / axis->pixels;

	for (unsigned int i = 0; i < axis->count; i++) {
		uint64_t dot = axis->first + i;
		unsigned int first = dot * axis->pixels / axis->dots;
		unsigned int last = ((dot + 1) * axis->pixels - 1) / axis->dots;
		unsigned int n = first > x0 ? howmany(first - x0, x_step) : 0;
		float sum[3] = {};

		for (unsigned int x = x0 + n * x_step; x <= last; x += x_step, n++)
			add_pixel(scaler, sum, pixels + n * channels, channels,
				  x == first || x == last ? share(axis, dot, x) : whole);
		memcpy(scaler->row[i], sum, sizeof(sum));
	}
}

/* Takes every @x_step-th pixel of a row, from @x on, as RGB or RGBA. */
void scaler_add(struct scaler *scaler, unsigned int y, unsigned int x, unsigned int x_step,
		const uint8_t *pixels, unsigned int channels)
{
	const struct axis *axis = &scaler->down;
	uint64_t first = MAX(axis->first, y * axis->dots / axis->pixels);
	uint64_t end = MIN(axis->first + axis->count, howmany((y + 1) * axis->dots, axis->pixels));

	if (first < end)
		scale_row(scaler, x, x_step, pixels, channels);
	for (uint64_t dot = first; dot < end; dot++) {
		float (*sums)[3] = scaler->sums + (dot - axis->first) * scaler->across.count;
		float weight = share(axis, dot, y);

		for (unsigned int i = 0; i < scaler->across.count; i++)
			for (int c = 0; c < 3; c++)
				sums[i][c] += weight * scaler->row[i][c];
	}
}

static unsigned int upright(const struct axis *axis, unsigned int dot)
{
	return axis->flipped ? axis->count - 1 - dot : dot;
}

/* Adds what has arrived to the film, the right way up, and starts afresh. */
void scaler_end_still(struct scaler *scaler, int ms)
{
	struct film *film = scaler->film;
	struct still *still = &film->stills[film->still_count++];
	float (*sum)[3] = scaler->sums;

	still->ms = ms;
	still->colours = allocate(film->width * film->height, sizeof(*still->colours));
	for (unsigned int y = 0; y < scaler->down.count; y++) {
		for (unsigned int x = 0; x < scaler->across.count; x++, sum++) {
			unsigned int u = upright(&scaler->across, x), v = upright(&scaler->down, y);
			unsigned int dot = scaler->transposed ? u * film->width + v :
								v * film->width + u;

			for (int c = 0; c < 3; c++)
				still->colours[dot][c] = light_to_grey((*sum)[c]);
			memset(sum, 0, sizeof(*sum));
		}
	}
}
