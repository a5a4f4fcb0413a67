// SPDX-License-Identifier: GPL-2.0-only
/*
 * All the players that there are, and which of them is shown. Each kind is followed by a thread of
 * its own, so that one which is slow to answer holds up neither the others nor the display.
 */
#include "music/internal.h"

struct players {
	struct mailbox mailbox;
	GHashTable *songs;	/* each player's, by its name */
	struct song heard;
};

static const struct song silence = { .volume = -1 };

struct players *players_follow(const char *file, bool patient)
{
	struct players *players = allocate(1, sizeof(*players));

	players->mailbox = mailbox_new();
	players->songs = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
	if (file) {
		follow_file(&players->mailbox, file);
	} else {
		follow_mpd(&players->mailbox, patient);
		follow_buses(&players->mailbox);
	}
	return players;
}

int players_fd(const struct players *players)
{
	return players->mailbox.fd;
}

/* Going on to the next song is no new beginning, but in a pause it is a touch, as a seek is. */
static bool begins(const struct song *song, const struct song *before)
{
	return song->state != before->state ||
	       (song->state == PAUSED &&
		(song->id != before->id || song->elapsed_ms != before->elapsed_ms));
}

const struct song *players_hear(struct players *players)
{
	struct song *song = &players->heard, *kept;
	const struct song *before;

	if (!mailbox_take(&players->mailbox, song, sizeof(*song)))
		return &silence;
	before = g_hash_table_lookup(players->songs, song->player) ?: &silence;
	song->since_ms = begins(song, before) ? now_ms() : before->since_ms;
	song->new_volume = before->volume >= 0 && song->volume >= 0 &&
			   song->volume != before->volume;
	g_hash_table_remove(players->songs, song->player);
	if (song->state != STOPPED || song->volume >= 0) {
		kept = g_memdup2(song, sizeof(*song));
		g_hash_table_insert(players->songs, kept->player, kept);
	}
	return song;
}

/* Of those that play, the one that began last; or else the one that paused last */
const struct song *players_choose(const struct players *players)
{
	const struct song *best = &silence, *song;
	GHashTableIter all;

	g_hash_table_iter_init(&all, players->songs);
	while (g_hash_table_iter_next(&all, NULL, (void **)&song))
		if (song->state == best->state ? song->since_ms > best->since_ms :
		    song->state == PLAYING || best->state == STOPPED)
			best = song;
	return best;
}
