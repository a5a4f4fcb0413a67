/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYER_CAVA_H
#define PLAYER_CAVA_H

#include <sys/types.h>

#include "util.h"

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
