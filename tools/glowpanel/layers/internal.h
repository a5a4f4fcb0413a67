/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of layers/ use */
#ifndef LAYERS_INTERNAL_H
#define LAYERS_INTERNAL_H

#include "layers/layers.h"

/* The longest that one command waits for another, which may have been suspended */
#define PATIENCE_MS	50

/*
 * A place is a number that a command holds for as long as something is true of it. A layer's is
 * its rank times SPAN, plus the microsecond in which it came.
 */
#define SPAN		(INT64_C(1) << 56)
#define DIMMERS		1			/* held by each that wants the display dim */
#define NOBODY		2			/* never held */
#define FIRST_LAYER	(CLOCK * SPAN)
#define LAST_LAYER	((POP_UP + 1) * SPAN - 1)
#define WRITERS		((POP_UP + 1) * SPAN)	/* plus the digest of what one is writing */

#define NO_LEVEL	(-2)

/* What the commands on one display know between them. It starts as zeros. */
struct shared {
	uint32_t version;
	uint32_t depth;		/* of what the display had when a command last looked */
	int64_t shown;		/* the digest of that, or of what a command is about to write; */
	int64_t before;		/* and until it has, the digest of what that replaces */
	int64_t drawer;		/* the place of the layer that drew last; 0 is the base */
	int64_t base_id;	/* changes when the base is replaced, but not as it moves */
	uint64_t icons;		/* those that are lit only for a layer */
	struct light {
		uint32_t night, off;
		int32_t percent;	/* the night's share of @day_level */
		int32_t day_level;
		int32_t level;		/* what a command last set, or would have unless @off */
	} light;
	struct content base;	/* the file has only as many of its bytes as are in use */
};

struct share {
	const struct panel *panel;
	struct shared *state, *spare;
	char *state_path;
	int places_fd;		/* -1 if this command is alone */
	int state_fd;
	int news_fd;		/* can be read after share_tell(), or once a command has ended */
	bool warns;		/* it is yet to say that it cannot share */
};

void share_open(struct share *share, const struct panel *panel, bool warns);
void share_tell(struct share *share);
void share_begin_turn(struct share *share);
void share_save(struct share *share);
bool share_end_turn(struct share *share);

/* Ranges include both ends. */
void share_hold(struct share *share, int64_t place);
void share_release(struct share *share, int64_t first, int64_t last);
bool share_others_hold(const struct share *share, int64_t first, int64_t last);

struct layer {
	struct panel *panel;
	struct share share;
	enum rank rank;
	int64_t place;		/* 0 for the base, and while there is nothing to show */
	int64_t places[POP_UP + 1];	/* its last at each rank since it stepped aside, or 0 */
	int64_t base_id;	/* of the base that it drew, or 0 */
	struct content content;
	uint64_t icons;
	int dim_percent;	/* or UNDIMMED */

	/* What its next turn is to bring about */
	struct wishes {
		bool draw, dim;
		int level, day_level;	/* or NO_LEVEL */
	} wishes;
	struct content scratch;
};

#define NO_WISHES	((struct wishes){ .level = NO_LEVEL, .day_level = NO_LEVEL })

bool take_turn(struct layer *layer, bool or_base);

#endif
