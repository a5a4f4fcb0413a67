// SPDX-License-Identifier: GPL-2.0-only
/*
 * From colours to greys. Luminance suits a photograph, but pure blue has 7 % of white's, and blue
 * lettering becomes a few scattered dots. So on a plain background a dot's grey is how far its
 * colour is from the background's. A picture without colour is never changed, and a film is
 * judged as a whole, so that it does not flicker.
 */
#include <math.h>

#include "picture/internal.h"

/* A background has this share of the dots. Two colours and their blends have the other. */
#define BACKGROUND_PERCENT	40
#define TWO_COLOURS_PERCENT	95
/* Differences in light that count as none, with room for a JPEG's noise */
#define SAME			0.06f
#define ON_THE_LINE		0.15f
#define MAX_SAMPLES		20000

enum rule { LUMINANCE, BRIGHTEST_PRIMARY, DARKEST_PRIMARY, TWO_COLOURS };

struct colour {
	float light[3];
};

struct toning {
	enum rule rule;
	struct colour dark, lit;	/* for TWO_COLOURS */
};

static float linear[256];

static struct colour colour_of(const uint8_t *srgb)
{
	return (struct colour){ { linear[srgb[0]], linear[srgb[1]], linear[srgb[2]] } };
}

static float luminance(struct colour c)
{
	return 0.2126f * c.light[0] + 0.7152f * c.light[1] + 0.0722f * c.light[2];
}

static float brightest(struct colour c)
{
	return MAX(MAX(c.light[0], c.light[1]), c.light[2]);
}

static float darkest(struct colour c)
{
	return MIN(MIN(c.light[0], c.light[1]), c.light[2]);
}

static float distance(struct colour a, struct colour b)
{
	for (int i = 0; i < 3; i++)
		a.light[i] = fabsf(a.light[i] - b.light[i]);
	return brightest(a);
}

/* How far @c lies along the way from one colour to another, from 0 to 1 */
static float progress(struct colour c, struct colour from, struct colour to)
{
	float along = 0, length = 0;

	for (int i = 0; i < 3; i++) {
		along += (c.light[i] - from.light[i]) * (to.light[i] - from.light[i]);
		length += (to.light[i] - from.light[i]) * (to.light[i] - from.light[i]);
	}
	return MAX(0, MIN(along / length, 1));
}

static bool is_blend(struct colour c, struct colour from, struct colour to)
{
	float part = progress(c, from, to), tolerance = ON_THE_LINE * distance(from, to);

	for (int i = 0; i < 3; i++)
		from.light[i] += part * (to.light[i] - from.light[i]);
	return distance(c, from) <= tolerance;
}

static int by_value(const void *a, const void *b)
{
	return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static struct colour median(const struct colour *samples, size_t count)
{
	float *values = allocate(count, sizeof(*values));
	struct colour middle;

	for (int c = 0; c < 3; c++) {
		for (size_t i = 0; i < count; i++)
			values[i] = samples[i].light[c];
		qsort(values, count, sizeof(*values), by_value);
		middle.light[c] = values[count / 2];
	}
	free(values);
	return middle;
}

static struct toning judge(const struct colour *samples, size_t count)
{
	struct colour back = median(samples, count), ink = back;
	size_t plain = 0, marks = 0, blends = 0;

	for (size_t i = 0; i < count; i++) {
		plain += distance(samples[i], back) <= SAME;
		if (distance(samples[i], back) > distance(ink, back))
			ink = samples[i];
	}
	if (100 * plain < BACKGROUND_PERCENT * count)
		return (struct toning){ .rule = LUMINANCE };

	for (size_t i = 0; i < count; i++) {
		if (distance(samples[i], back) > SAME) {
			marks++;
			blends += is_blend(samples[i], back, ink);
		}
	}
	if (marks && 100 * blends >= TWO_COLOURS_PERCENT * marks &&
	    MAX(brightest(ink) - darkest(ink), brightest(back) - darkest(back)) > SAME)
		return luminance(ink) > luminance(back) ?
		       (struct toning){ TWO_COLOURS, back, ink } :
		       (struct toning){ TWO_COLOURS, ink, back };

	if (brightest(back) < 2 * SAME)
		return (struct toning){ .rule = BRIGHTEST_PRIMARY };
	return (struct toning){ .rule = darkest(back) > 0.75f ? DARKEST_PRIMARY : LUMINANCE };
}

static struct toning choose_toning(const struct film *film)
{
	size_t dots = film->width * film->height, all = dots * film->still_count;
	size_t count = MIN(all, MAX_SAMPLES);
	struct colour *samples = allocate(count, sizeof(*samples));

	for (size_t i = 0; i < count; i++) {
		size_t at = (uint64_t)i * all / count;

		samples[i] = colour_of(film->stills[at / dots].colours[at % dots]);
	}
	return judge(samples, count);
}

static float light_of(const struct toning *toning, struct colour c)
{
	switch (toning->rule) {
	case BRIGHTEST_PRIMARY:
		return brightest(c);
	case DARKEST_PRIMARY:
		return darkest(c);
	case TWO_COLOURS:
		return progress(c, toning->dark, toning->lit);
	default:
		return luminance(c);
	}
}

/* Gives each still its greys, in place of its colours. */
void choose_greys(struct film *film)
{
	struct toning toning = { .rule = LUMINANCE };

	for (int i = 0; i < 256; i++)
		linear[i] = srgb_to_light(i / 255.0f);
	if (!film->luminance)
		toning = choose_toning(film);

	for (unsigned int i = 0; i < film->still_count; i++) {
		struct still *still = &film->stills[i];
		uint8_t (*colour)[3] = still->colours;

		still->greys = allocate(film->display_width, film->display_height);
		for (unsigned int y = film->top; y < film->top + film->height; y++)
			for (unsigned int x = film->left; x < film->left + film->width; x++)
				still->greys[y * film->display_width + x] =
					light_to_grey(light_of(&toning, colour_of(*colour++)));
		free(still->colours);
		still->colours = NULL;
	}
}
