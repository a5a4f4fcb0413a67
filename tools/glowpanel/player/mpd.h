/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_MPD_H
#define PLAYER_MPD_H

#include "player/song.h"

struct mpd;

struct mpd *mpd_open(void);
/* Call mpd_update() when this can be read, or is -1 and mpd_retry_ms() has come. */
int mpd_fd(const struct mpd *mpd);
int64_t mpd_retry_ms(const struct mpd *mpd);
void mpd_update(struct mpd *mpd, struct song *song);

#endif
