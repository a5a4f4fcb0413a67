/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_LINE_DECK_H
#define PLAYER_LINE_DECK_H

#include "player/deck.h"

struct deck *line_deck(struct panel *panel, struct layer *layer, const char *font);

#endif
