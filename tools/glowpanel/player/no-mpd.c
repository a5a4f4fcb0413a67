// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of mpd.c where libmpdclient is missing.
 */
#include "player/mpd.h"

/* Without a server, the others are never called. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

struct mpd *mpd_open(void)
{
	die("there is no player: built without libmpdclient; install libmpdclient-dev and %s",
	    "build again");
}

int mpd_fd(const struct mpd *mpd)
{
	return -1;
}

int64_t mpd_retry_ms(const struct mpd *mpd)
{
	return 0;
}

void mpd_update(struct mpd *mpd, struct song *song)
{
}
