// SPDX-License-Identifier: GPL-2.0-only
/*
 * What MPD plays, through libmpdclient, which takes MPD_HOST and MPD_PORT from the environment.
 */
#include <mpd/client.h>
#include <poll.h>

#include "music/internal.h"

/* The last song stays in view while the server is asked, so it gets less time than is usual. */
#define TIMEOUT_MS	3000
/* In all the replies to one round of questions */
#define MAX_LINES	1000
#define FIRST_RETRY_MS	250
/* The longest pauses: for a server that is not there, and for one that is there and fails */
#define ABSENT_RETRY_MS	3000
#define FAULTY_RETRY_MS	60000
/* After a connection that has lasted this long, the pauses start afresh. */
#define SOUND_MS	10000
#define EVENTS		(MPD_IDLE_PLAYER | MPD_IDLE_MIXER | MPD_IDLE_OPTIONS | MPD_IDLE_QUEUE)

struct mpd {
	const struct mailbox *mailbox;
	struct song song;
	struct mpd_connection *connection;	/* NULL while there is none */
	bool patient, refused;
	int timeout_ms;
	int64_t connected_ms;
	int pause_ms;				/* 0 while all is well */
	int overlong_id;			/* a song with a tag that the library refuses */

	/* Of this round of questions */
	int64_t until_ms;
	int lines;
	struct mpd_audio_format audio;		/* zeros if that is not known */
	bool endless, tried;			/* @tried: it was told to play, or the like */
};

/*
 * The library's own loops would read a reply for as long as it went on. This gives @feed each line
 * of the reply to the command that was @sent, within limits. Returns whether it came to its end.
 */
static bool read_reply(struct mpd *mpd, bool sent,
		       void (*feed)(void *data, const struct mpd_pair *pair), void *data)
{
	struct mpd_pair *pair;

	while (sent && !mpd->endless && (pair = mpd_recv_pair(mpd->connection))) {
		if (feed)
			feed(data, pair);
		mpd_return_pair(mpd->connection, pair);
		mpd->endless = ++mpd->lines > MAX_LINES || now_ms() > mpd->until_ms;
	}
	return sent && !mpd->endless && !mpd_connection_get_error(mpd->connection);
}

static void feed_change(void *mpd, const struct mpd_pair *pair)
{
	((struct mpd *)mpd)->tried |= mpd_idle_parse_pair(pair) == MPD_IDLE_PLAYER;
}

static void feed_status(void *status, const struct mpd_pair *pair)
{
	mpd_status_feed(status, pair);
}

static void feed_song(void *data, const struct mpd_pair *pair)
{
	struct mpd_song **song = data;

	if (*song)
		mpd_song_feed(*song, pair);
	else
		*song = mpd_song_begin(pair);
}

/* All the song's artists, or else the first other credit that it has */
static char *join_artists(const struct mpd_song *tags)
{
	static const enum mpd_tag_type credits[] = {
		MPD_TAG_ARTIST, MPD_TAG_ALBUM_ARTIST, MPD_TAG_PERFORMER,
	};
	GString *names = g_string_new("");
	const char *name;

	for (size_t i = 0; i < ARRAY_SIZE(credits) && !names->len; i++)
		for (int n = 0; (name = mpd_song_get_tag(tags, credits[i], n)); n++)
			g_string_append_printf(names, "%s%s", n ? ", " : "", name);
	return g_string_free(names, false);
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

/* MPD keeps an error until it is told to play. It may fail again before we see that gone. */
static void take_error(struct song *song, const struct mpd_status *status, bool tried)
{
	bool stuck = song->state == STOPPED && mpd_status_get_state(status) == MPD_STATE_STOP &&
		     mpd_status_get_queue_length(status);
	char error[LINE_SIZE];

	plain_line(error, mpd_status_get_error(status) ?: "");
	song->failed = *error && (strcmp(error, song->error) || (tried && stuck));
	g_strlcpy(song->error, error, sizeof(song->error));
}

/* MPD gives DSD's rate in bytes. */
static void take_format(struct song *song, const char *uri, const struct mpd_audio_format *audio)
{
	unsigned int bits = audio->bits == MPD_SAMPLE_FORMAT_FLOAT ? 32 : audio->bits;

	if (bits == MPD_SAMPLE_FORMAT_DSD)
		song_set_format(song, uri, 1, 8 * audio->sample_rate);
	else
		song_set_format(song, uri, bits, audio->sample_rate);
}

static void take_tags(struct song *song, const struct mpd_song *tags)
{
	g_autofree char *artists = join_artists(tags);
	int track = atoi(mpd_song_get_tag(tags, MPD_TAG_TRACK, 0) ?: "0");

	song_name(song, &(struct tags){
		.title = mpd_song_get_tag(tags, MPD_TAG_TITLE, 0),
		.artist = artists,
		.album = mpd_song_get_tag(tags, MPD_TAG_ALBUM, 0),
		.work = mpd_song_get_tag(tags, MPD_TAG_WORK, 0),
		.movement = mpd_song_get_tag(tags, MPD_TAG_MOVEMENT, 0),
		.composer = mpd_song_get_tag(tags, MPD_TAG_COMPOSER, 0),
		.genre = mpd_song_get_tag(tags, MPD_TAG_GENRE, 0),
		.station = mpd_song_get_tag(tags, MPD_TAG_NAME, 0),
		.uri = mpd_song_get_uri(tags),
	});
	if (track > 0)
		song->track = track;
}

static bool ask_status(struct mpd *mpd, struct song *song)
{
	static const struct mpd_audio_format unknown;
	struct mpd_status *status = mpd_status_begin();
	bool whole = status &&
		     read_reply(mpd, mpd_send_status(mpd->connection), feed_status, status);

	if (whole) {
		take_error(song, status, mpd->tried);
		take_status(song, status);
		mpd->audio = *(mpd_status_get_audio_format(status) ?: &unknown);
	}
	g_clear_pointer(&status, mpd_status_free);
	return whole;
}

/* A tag of over 4 KB breaks the connection. On the next one, that song goes by its file's name. */
static bool ask_tags(struct mpd *mpd, struct song *song)
{
	struct mpd_connection *connection = mpd->connection;
	bool bare = song->id == mpd->overlong_id, whole;
	struct mpd_song *tags = NULL;

	whole = (!bare || read_reply(mpd, mpd_send_clear_tag_types(connection), NULL, NULL)) &&
		read_reply(mpd, mpd_send_current_song(connection), feed_song, &tags) &&
		(!bare || read_reply(mpd, mpd_send_all_tag_types(connection), NULL, NULL));
	if (mpd_connection_get_error(connection) == MPD_ERROR_MALFORMED)
		mpd->overlong_id = song->id;
	if (tags) {
		take_tags(song, tags);
		take_format(song, mpd_song_get_uri(tags), &mpd->audio);
	} else {
		song->state = STOPPED;
	}
	g_clear_pointer(&tags, mpd_song_free);
	return whole;
}

/* The password is sent from here, since the library would wait for ever for the reply's end. */
static bool call(struct mpd *mpd)
{
	struct mpd_settings *settings = mpd_settings_new(NULL, 0, 0, NULL, NULL);
	const char *password = settings ? mpd_settings_get_password(settings) : NULL;
	bool ready;

	mpd->connection = mpd_connection_new(password ? mpd_settings_get_host(settings) : NULL, 0,
					     mpd->timeout_ms);
	if (!settings || !mpd->connection)
		die("out of memory");
	ready = !mpd_connection_get_error(mpd->connection);
	mpd->connected_ms = ready ? now_ms() : NEVER;
	mpd->until_ms = now_ms() + mpd->timeout_ms;
	if (ready)
		mpd_connection_set_keepalive(mpd->connection, true);
	if (ready && password)
		ready = read_reply(mpd, mpd_send_password(mpd->connection, password), NULL, NULL);
	mpd_settings_free(settings);
	return ready;
}

/* Only the first of a row of failures is mentioned, and the pauses between them double. */
static void hang_up(struct mpd *mpd)
{
	struct mpd_connection *connection = mpd->connection;
	enum mpd_error error = mpd_connection_get_error(connection);
	const char *cause = error ? mpd_connection_get_error_message(connection) :
				    "its reply does not end";

	if (mpd->connected_ms <= now_ms() - SOUND_MS)
		mpd->pause_ms = 0;
	if (error == MPD_ERROR_SERVER && (!mpd->pause_ms || !mpd->refused))
		warn_user("MPD refuses: %s. For a password, set MPD_HOST=PASSWORD@HOST", cause);
	else if (!mpd->pause_ms)
		warn_user("waiting for MPD: %s", cause);
	mpd->refused = error == MPD_ERROR_SERVER;
	if (mpd->refused && !mpd->patient)
		exit(2);

	mpd_connection_free(connection);
	mpd->connection = NULL;
	mpd->pause_ms = clamp(2 * mpd->pause_ms, FIRST_RETRY_MS,
			      mpd->connected_ms == NEVER ? ABSENT_RETRY_MS : FAULTY_RETRY_MS);
}

/* Leaves the server waiting to tell of a change. With no server, nothing plays. */
static void update(struct mpd *mpd, struct song *song)
{
	song->failed = false;
	mpd->until_ms = now_ms() + mpd->timeout_ms;
	mpd->lines = 0;
	mpd->endless = false;
	mpd->tried = false;
	if ((mpd->connection ? read_reply(mpd, true, feed_change, mpd) : call(mpd)) &&
	    ask_status(mpd, song) && ask_tags(mpd, song) &&
	    mpd_send_idle_mask(mpd->connection, EVENTS)) {
		mpd->patient = true;
		return;
	}
	song->state = STOPPED;
	song->volume = -1;
	hang_up(mpd);
}

static void *follow(void *data)
{
	struct mpd *mpd = data;

	for (bool told = false;;) {
		struct pollfd server = { .events = POLLIN };

		update(mpd, &mpd->song);
		/* A server that is still away is no news. */
		if (mpd->connection || told)
			mailbox_post(mpd->mailbox, &mpd->song, sizeof(mpd->song));
		told = mpd->connection;
		server.fd = mpd->connection ? mpd_connection_get_fd(mpd->connection) : -1;
		while (poll(&server, 1, mpd->connection ? -1 : mpd->pause_ms) < 0)
			continue;
	}
	return NULL;
}

void follow_mpd(const struct mailbox *mailbox, bool patient)
{
	struct mpd *mpd = allocate(1, sizeof(*mpd));

	mpd->mailbox = mailbox;
	mpd->patient = patient;
	mpd->timeout_ms = max(1000 * atoi(getenv("MPD_TIMEOUT") ?: "0"), 0) ?: TIMEOUT_MS;
	g_strlcpy(mpd->song.player, "MPD", sizeof(mpd->song.player));
	start_thread(follow, mpd);
}
