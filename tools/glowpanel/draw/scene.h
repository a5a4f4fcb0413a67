/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_SCENE_H
#define DRAW_SCENE_H

#include <wchar.h>

#include "util.h"

/* How long text stands still at each end of its travel */
#define HOLD_MS	1000

enum align { ALIGN_USUAL, ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* How text is to be set. What is 0 is left to the display. */
struct style {
	const char *font;
	enum align align;
	int size;
	double speed;
	/* It comes to rest at the end of the text, in place of going round again. */
	bool once;
	/* The size and the place of each line depend only on how many there are. */
	bool steady;
};

/* Text as one kind of display shows it: a marquee or a strip */
struct scene {
	/* Takes new text: lines with a newline between them, none of them empty. */
	void (*load)(struct scene *scene, const wchar_t *chars);
	/* Draws what is due, and returns when to call again. NEVER means that it is at rest. */
	int64_t (*play)(struct scene *scene);
	/* Goes back to the start of the text, to be left there. */
	void (*rewind)(struct scene *scene);
	/* How long it takes for the end of the text to come into view */
	int64_t (*travel_ms)(struct scene *scene);
	struct style style;
	/* No more text will come, so it is to come to rest if it cannot go on by itself. */
	bool last;
};

#endif
