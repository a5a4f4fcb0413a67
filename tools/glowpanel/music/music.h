/* SPDX-License-Identifier: GPL-2.0-only */
/* What is playing */
#ifndef MUSIC_MUSIC_H
#define MUSIC_MUSIC_H

#include <sys/types.h>

#include "input.h"

/* What a player is doing */
struct song {
	char player[48];		/* tells it from the others */
	enum { STOPPED, PLAYING, PAUSED } state;
	int id;				/* it changes with the song */
	char title[LINE_SIZE], artist[LINE_SIZE], album[LINE_SIZE];
	char format[16];		/* such as FLAC 24/96, or empty */
	char error[LINE_SIZE];		/* why the player could not play, or empty */
	bool failed;			/* that error is news */
	int track;			/* 0 if that is not known */
	int64_t elapsed_ms, at_ms;	/* so far into it, at that moment */
	int64_t said_ms;		/* how far the player last said that it was, or -1 */
	int64_t length_ms;		/* 0 if that is not known */
	int volume;			/* per cent, or -1 */
	bool repeat, stream, mp3;

	/* These come from players_hear(). */
	bool new_volume;
	int64_t since_ms;		/* when it began to play, or was last touched in a pause */
};

int64_t song_elapsed_ms(const struct song *song);
int64_t song_next_second_ms(const struct song *song);

/*
 * players.c: all the players that there are
 */

struct players;

/*
 * Follows @file, or for NULL, MPD and the buses. Unless @patient, an MPD that refuses us at first
 * ends the program.
 */
struct players *players_follow(const char *file, bool patient);
/* When this can be read, players_hear() gives the song of the player that has changed. */
int players_fd(const struct players *players);
const struct song *players_hear(struct players *players);
/* The one to show. Each song lasts until the next players_hear(). */
const struct song *players_choose(const struct players *players);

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
