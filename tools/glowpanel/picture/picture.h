/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture or an animation, on its way from a file to a graphic display */
#ifndef PICTURE_PICTURE_H
#define PICTURE_PICTURE_H

#include "util.h"

#define MAX_STILLS	1000

enum scaling { SCALE_WHOLE, SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };

struct still {
	uint8_t (*colours)[3];	/* the sRGB of each dot that the picture covers */
	uint8_t *greys;		/* of each dot of the display */
	int ms;
};

/* The stills that the display will show in turn. Only an animation has more than one. */
struct film {
	enum scaling scaling;
	bool invert, luminance, keep_contrast;
	unsigned int display_width, display_height;
	unsigned int left, top, width, height;	/* the part that the picture covers */
	struct still stills[MAX_STILLS];
	unsigned int still_count;
	unsigned int plays;			/* 0 for ever */
};

/* Reads @path, or standard input for "-", into the stills of a film whose settings are made. */
void film_load(struct film *film, const char *path);

/* Light is linear, from 0 to 1. */
float srgb_to_light(float srgb);
uint8_t light_to_grey(float light);

#endif
