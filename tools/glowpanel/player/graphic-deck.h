/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_GRAPHIC_DECK_H
#define PLAYER_GRAPHIC_DECK_H

#include "player/deck.h"

struct deck *graphic_deck(struct panel *panel, struct layer *layer, const char *font);

#endif
