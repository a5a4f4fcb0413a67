// SPDX-License-Identifier: GPL-2.0-only
/*
 * Spreads a photograph's greys from black to white, since with few tones a flat or a dark one
 * would get only two or three. Drawings and lettering, which have few greys or mostly one, are left
 * alone, and a film is judged as a whole.
 */
#include "picture/internal.h"

#define LEAST_GREYS		24
#define BACKGROUND_PERCENT	40
/* So much of the picture becomes black, and as much white. */
#define CLIPPED_PERCENT		1
/* Ends that are this near to black and white are near enough. */
#define MARGIN			8

/* Counts each grey of the part that the picture covers, and replaces it by that in @map. */
static void go_through(struct film *film, uint64_t *counts, const uint8_t *map)
{
	for (unsigned int i = 0; i < film->still_count; i++) {
		for (unsigned int dot = 0; dot < film->width * film->height; dot++) {
			uint8_t *grey = &film->stills[i].greys[(film->top + dot / film->width) *
							       film->display_width +
							       film->left + dot % film->width];

			counts[*grey]++;
			*grey = map ? map[*grey] : *grey;
		}
	}
}

void stretch_contrast(struct film *film)
{
	uint64_t all = (uint64_t)film->width * film->height * film->still_count;
	uint64_t counts[UINT8_MAX + 1] = {}, below = 0, commonest = 0;
	int low = 0, high = 0, greys = 0;
	uint8_t map[UINT8_MAX + 1];

	go_through(film, counts, NULL);
	for (int grey = 0; grey <= UINT8_MAX; grey++) {
		if (100 * below <= CLIPPED_PERCENT * all)
			low = grey;
		if (100 * below < (100 - CLIPPED_PERCENT) * all)
			high = grey;
		below += counts[grey];
		greys += !!counts[grey];
		commonest = max(commonest, counts[grey]);
	}
	if (greys < LEAST_GREYS || 100 * commonest >= BACKGROUND_PERCENT * all ||
	    (low <= MARGIN && high >= UINT8_MAX - MARGIN))
		return;

	for (int grey = 0; grey <= UINT8_MAX; grey++)
		map[grey] = clamp((grey - low) * UINT8_MAX / (high - low), 0, UINT8_MAX);
	go_through(film, counts, map);
}
