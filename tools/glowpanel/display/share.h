/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_SHARE_H
#define DISPLAY_SHARE_H

#include <signal.h>

#include "display/panel.h"

/* The longest that one command waits for another, which may have been suspended */
#define PATIENCE_MS	50

/* What the commands on one display know between them. It starts as zeros. */
struct ledger {
	uint64_t turns;			/* that have been taken */
	uint64_t drawer;		/* the place of the layer that drew last; 0 is the base */
	uint64_t bases;			/* how often the base has been replaced */
	uint64_t icons;			/* those that are lit only for a layer */
	uint32_t dimmed;		/* the brightness was @day_level, and is @night_level */
	int32_t day_level, night_level;
	uint32_t latest;
	struct content written[2];	/* [latest] is on the display, and the other on its way */
	struct content base;
};

struct share {
	struct ledger *ledger;
	int fd;
	int news_fd;		/* can be read after share_tell(), or once a command has ended */
	const char *path;	/* NULL if this command is alone */
	uint64_t turn;
	sigset_t signals;
};

void *map_file(int fd, size_t size, const char *name);
bool share_open(struct share *share, const struct panel *panel);
void share_listen(struct share *share);
void share_tell(struct share *share);
void share_hear(struct share *share);

void share_begin_turn(struct share *share);
bool share_has_turn(const struct share *share);
void share_end_turn(struct share *share);

/* A place is a number above 0. Ranges include both ends. */
void share_hold(struct share *share, int64_t place);
void share_release(struct share *share, int64_t first, int64_t last);
bool share_others_hold(const struct share *share, int64_t first, int64_t last);

#endif
