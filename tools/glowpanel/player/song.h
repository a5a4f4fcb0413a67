/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_SONG_H
#define PLAYER_SONG_H

#include "decode.h"

/* What a player is doing */
struct song {
	enum { STOPPED, PLAYING, PAUSED } state;
	int id;			/* it changes with the song */
	wchar_t title[MAX_CHARS + 1], artist[MAX_CHARS + 1], album[MAX_CHARS + 1];
	int track;
	int64_t elapsed_ms, at_ms;	/* so far into it, at that moment */
	int64_t length_ms;		/* 0 if that is not known */
	int volume;			/* per cent, or -1 */
	bool repeat, stream, mp3;
};

void song_name(struct song *song, const char *title, const char *artist, const char *album,
	       const char *station, const char *uri);
int64_t song_elapsed_ms(const struct song *song);
int64_t song_next_second_ms(const struct song *song);

#endif
