/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display shows at one moment: the models fill this in, and the pictures draw it. */
#ifndef GLASS_FACE_H
#define GLASS_FACE_H

#include "util.h"

/* The most dots that any display has */
#define FACE_WIDTH	144
#define FACE_HEIGHT	64
#define CELL_WIDTH	5
#define CELL_HEIGHT	7
#define MAX_CELLS	16
#define LED_DIGITS	3
#define LED_SEGMENTS	8
#define FULL_LEVEL	240

enum face_kind {
	FACE_MATRIX,
	FACE_8MD,
	FACE_13ST,
	FACE_LED,
};

/* The 13-ST's icons. */
enum icon {
	ICON_POWER, ICON_SAT, ICON_REC, ICON_RADIO, ICON_TER, ICON_TV, ICON_FILE, ICON_CIRCLE,
	ICON_PLAY,
	ICON_RING1,
	ICON_1080P = ICON_RING1 + 8, ICON_1080I, ICON_720P, ICON_576, ICON_576I, ICON_576P,
	ICON_480, ICON_480I, ICON_480P,
	ICON_TIME, ICON_SHIFT, ICON_CLOCK, ICON_HD, ICON_USB, ICON_LOCK, ICON_DOLBY, ICON_MUTE,
	ICON_TU1, ICON_TU2, ICON_MP3, ICON_REPEAT,
	ICON_COLON1,
	MAX_ICONS = ICON_COLON1 + 3
};

/* The colon that follows character @cell of a 13-ST, counted from 0; -1 if none does. */
static inline int colon_after(int cell)
{
	return cell == 5 || cell == 7 || cell == 9 ? ICON_COLON1 + (cell - 5) / 2 : -1;
}

/* Light is linear, from 0 to 1 at the part's full brightness. */
struct face {
	enum face_kind kind;
	const char *name;
	char text[128];

	/* A matrix has this many dots. */
	int width, height;
	/* Characters lie side by side. An LED digit is a row of segments, A first. */
	int cells;
	float light[FACE_HEIGHT][FACE_WIDTH];

	int num_icons;
	const char *const *icon_names;
	float icon_light[MAX_ICONS];
};

#endif
