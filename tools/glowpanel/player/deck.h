/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_DECK_H
#define PLAYER_DECK_H

#include "display/layer.h"
#include "player/song.h"

/* The player's face on one kind of display */
struct deck {
	/* The song has changed in some way, or something else has been drawn. */
	void (*load)(struct deck *deck);
	/* Draws what is due, and returns when to call again. */
	int64_t (*play)(struct deck *deck);
	unsigned int bars;	/* of the spectrum that it has room for */

	/* Its owner sets these, and may change what they point to at any time. */
	const struct song *song;
	const uint8_t *levels;	/* NULL with no spectrum */
};

#endif
