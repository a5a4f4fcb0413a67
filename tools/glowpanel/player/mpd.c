// SPDX-License-Identifier: GPL-2.0-only
/*
 * What MPD plays, through libmpdclient, which takes MPD_HOST and MPD_PORT from the environment.
 */
#include <mpd/client.h>
#include <stdio.h>

#include "events.h"
#include "player/mpd.h"
#include "printable.h"

/* Nothing is drawn while the server is asked, so it gets less time than is usual. */
#define TIMEOUT_MS	3000
#define FIRST_RETRY_MS	250
#define LAST_RETRY_MS	3000
#define EVENTS		(MPD_IDLE_PLAYER | MPD_IDLE_MIXER | MPD_IDLE_OPTIONS | MPD_IDLE_QUEUE)

struct mpd {
	struct mpd_connection *connection;	/* NULL while there is none */
	int64_t retry_ms;
	int pause_ms;				/* 0 while all is well */
	int overlong_id;			/* a song with a tag that the library refuses */
};

struct mpd *mpd_open(void)
{
	return allocate(1, sizeof(struct mpd));
}

int mpd_fd(const struct mpd *mpd)
{
	return mpd->connection ? mpd_connection_get_fd(mpd->connection) : -1;
}

int64_t mpd_retry_ms(const struct mpd *mpd)
{
	return mpd->connection ? NEVER : mpd->retry_ms;
}

/* All the song's artists, or else the first other credit that it has */
static void join_artists(char *names, size_t size, const struct mpd_song *tags)
{
	static const enum mpd_tag_type credits[] = {
		MPD_TAG_ARTIST, MPD_TAG_ALBUM_ARTIST, MPD_TAG_PERFORMER, MPD_TAG_COMPOSER,
	};
	size_t used = 0;
	const char *name;

	*names = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(credits) && !used; i++)
		for (int n = 0; used < size && (name = mpd_song_get_tag(tags, credits[i], n)); n++)
			used += snprintf(names + used, size - used, "%s%s", n ? ", " : "", name);
}

static void take_status(struct song *song, const struct mpd_status *status)
{
	enum mpd_state state = mpd_status_get_state(status);

	song->state = state == MPD_STATE_PLAY ? PLAYING :
		state == MPD_STATE_PAUSE ? PAUSED : STOPPED;
	song->id = mpd_status_get_song_id(status);
	song->track = mpd_status_get_song_pos(status) + 1;
	song->elapsed_ms = mpd_status_get_elapsed_ms(status);
	song->at_ms = now_ms();
	song->length_ms = 1000LL * mpd_status_get_total_time(status);
	song->volume = mpd_status_get_volume(status);
	song->repeat = mpd_status_get_repeat(status);
}

static void take_tags(struct song *song, const struct mpd_song *tags)
{
	int track = atoi(mpd_song_get_tag(tags, MPD_TAG_TRACK, 0) ?: "0");
	char artists[2 * LINE_SIZE];

	join_artists(artists, sizeof(artists), tags);
	song_name(song, mpd_song_get_tag(tags, MPD_TAG_TITLE, 0), artists,
		  mpd_song_get_tag(tags, MPD_TAG_ALBUM, 0), mpd_song_get_tag(tags, MPD_TAG_NAME, 0),
		  mpd_song_get_uri(tags));
	if (track > 0)
		song->track = track;
}

/* A tag of over 4 KB breaks the connection. On the next one, that song goes by its file's name. */
static struct mpd_song *ask_tags(struct mpd *mpd, int id)
{
	struct mpd_song *tags;

	if (id == mpd->overlong_id)
		mpd_run_clear_tag_types(mpd->connection);
	tags = mpd_run_current_song(mpd->connection);
	if (id == mpd->overlong_id)
		mpd_run_all_tag_types(mpd->connection);
	if (mpd_connection_get_error(mpd->connection) == MPD_ERROR_MALFORMED)
		mpd->overlong_id = id;
	return tags;
}

/* Leaves the server waiting to tell of a change. After an error each call fails at once. */
static bool ask(struct mpd *mpd, struct song *song)
{
	struct mpd_connection *connection = mpd->connection;
	struct mpd_status *status = mpd_run_status(connection);
	struct mpd_song *tags;

	if (!status)
		return false;
	take_status(song, status);
	mpd_status_free(status);
	tags = ask_tags(mpd, song->id);
	if (tags) {
		take_tags(song, tags);
		mpd_song_free(tags);
	} else {
		song->state = STOPPED;
	}
	return mpd_send_idle_mask(connection, EVENTS);
}

/* Waiting would not mend a password. */
static void hang_up(struct mpd *mpd)
{
	struct mpd_connection *connection = mpd->connection;
	enum mpd_error error = mpd_connection_get_error(connection);
	const char *cause = error ? mpd_connection_get_error_message(connection) : "no answer";

	if (error == MPD_ERROR_SERVER)
		die("MPD refuses: %s. For a password, set MPD_HOST=PASSWORD@HOST",
		    printable(cause));
	if (!mpd->pause_ms)
		warn_user("waiting for MPD: %s", printable(cause));
	mpd_connection_free(connection);
	mpd->connection = NULL;
	mpd->pause_ms = clamp(2 * mpd->pause_ms, FIRST_RETRY_MS, LAST_RETRY_MS);
	mpd->retry_ms = now_ms() + mpd->pause_ms;
}

/* With no server, nothing plays. */
void mpd_update(struct mpd *mpd, struct song *song)
{
	if (mpd->connection) {
		mpd_recv_idle(mpd->connection, false);
	} else {
		mpd->connection = mpd_connection_new(NULL, 0,
						     getenv("MPD_TIMEOUT") ? 0 : TIMEOUT_MS);
		if (!mpd->connection)
			die("out of memory");
		if (!mpd_connection_get_error(mpd->connection))
			mpd_connection_set_keepalive(mpd->connection, true);
	}
	if (ask(mpd, song)) {
		mpd->pause_ms = 0;
		return;
	}
	song->state = STOPPED;
	song->volume = -1;
	hang_up(mpd);
}
