/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of music/ use */
#ifndef MUSIC_INTERNAL_H
#define MUSIC_INTERNAL_H

#include "events.h"
#include "music/music.h"

/* Beyond these, a player's figure is taken for nonsense. */
#define LOUDEST_PERCENT	999
#define LONGEST_SONG_S	(1000 * 3600)

/* As a player gives them. Any but @uri may be NULL. */
struct tags {
	const char *title, *artist, *album;
	const char *work, *movement, *composer, *genre;
	const char *station, *uri;
};

/* song.c */
void song_name(struct song *song, const struct tags *tags);
void song_set_format(struct song *song, const char *uri, unsigned int bits, unsigned int rate_hz);
void song_follow(struct song *song, const struct song *before, int64_t said_ms);

/* tags.c. Each returns a string to be freed. */
char *tag_text(const char *tag);
char *stream_title(const char *title, const char *station);

/*
 * Each starts a thread, which posts a whole struct song whenever a player changes. One that has
 * gone is posted as stopped, with no volume.
 */
void follow_mpd(const struct mailbox *mailbox, bool patient);
void follow_buses(const struct mailbox *mailbox);
void follow_file(const struct mailbox *mailbox, const char *path);

#endif
