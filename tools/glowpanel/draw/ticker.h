/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_TICKER_H
#define DRAW_TICKER_H

#include "decode.h"
#include "display/panel.h"
#include "draw/font.h"
#include "draw/scene.h"

/* The steps of tickers, each a whole number of the scan's frames, since uneven ones look jerky */
struct pace {
	struct panel *panel;
	unsigned int frames_per_step, frames_waited;
	unsigned int steps_per_hold;
};

/* One line of type on the graphic display. It starts as zeros; its owner sets the first part. */
struct ticker {
	int left, room, top;
	enum align align;
	bool goes_round;	/* or else it stops at its end */

	char string[LINE_SIZE];
	struct text_line line;	/* the same, for comparing */
	int size, row;
	struct ink ink;
	struct bitmap bitmap;
	int step;		/* dots moved since the lap began */
	unsigned int held;	/* steps for which it has stood at its start */
};

struct pace pace_new(struct panel *panel, double speed);
bool pace_step(struct pace *pace);
int64_t pace_ms(const struct pace *pace, int steps);

void ticker_set(struct ticker *ticker, struct font *font, const struct label *label);
void ticker_rewind(struct ticker *ticker);
int ticker_excess(const struct ticker *ticker);
bool ticker_moving(const struct ticker *ticker);
bool ticker_step(struct ticker *ticker, const struct pace *pace);
void ticker_draw(const struct ticker *ticker, struct bitmap *canvas);

#endif
