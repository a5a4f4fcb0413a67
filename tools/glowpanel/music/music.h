/* SPDX-License-Identifier: GPL-2.0-only */
/* What is playing */
#ifndef MUSIC_MUSIC_H
#define MUSIC_MUSIC_H

#include <sys/types.h>

#include "input.h"

/* What a player is doing */
struct song {
	enum { STOPPED, PLAYING, PAUSED } state;
	int id;				/* it changes with the song */
	char title[LINE_SIZE], artist[LINE_SIZE], album[LINE_SIZE];
	char error[LINE_SIZE];		/* why the player could not play, or empty */
	unsigned int failures;		/* it changes with each such error */
	int track;
	int64_t elapsed_ms, at_ms;	/* so far into it, at that moment */
	int64_t length_ms;		/* 0 if that is not known */
	int volume;			/* per cent, or -1 */
	bool repeat, stream, mp3;
};

/* As a player gives them. Any but @uri may be NULL. */
struct tags {
	const char *title, *artist, *album;
	const char *work, *movement, *composer, *genre;
	const char *station, *uri;
};

void song_name(struct song *song, const struct tags *tags);
int64_t song_elapsed_ms(const struct song *song);
int64_t song_next_second_ms(const struct song *song);

/* tags.c. Each returns a string to be freed. */
char *tag_text(const char *tag);
char *stream_title(const char *title, const char *station);

struct mpd;

/* Unless @patient, a server that refuses us at first ends the program. */
struct mpd *mpd_open(bool patient);
/* Call mpd_update() when this can be read, or is -1 and mpd_retry_ms() has come. */
int mpd_fd(const struct mpd *mpd);
int64_t mpd_retry_ms(const struct mpd *mpd);
void mpd_update(struct mpd *mpd, struct song *song);

#define MAX_BARS	16

/* Its owner sets the first three, with @fd at -1. */
struct cava {
	const char *source;		/* a FIFO's path, an ALSA device, or NULL */
	unsigned int bars;
	int fd;				/* can be read when there is more; -1 unless it runs */
	pid_t pid;
	unsigned int filled;
	uint8_t coming[MAX_BARS];
	uint8_t levels[MAX_BARS];	/* the latest that is whole */
	unsigned int silent, retries;	/* empty bars since its start, and starts in vain */
};

void cava_check(const char *source);
void cava_start(struct cava *cava);
void cava_read(struct cava *cava);
void cava_stop(struct cava *cava);

#endif
