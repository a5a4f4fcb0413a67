// SPDX-License-Identifier: GPL-2.0-only
/*
 * What to call a song, however few tags it has, and how far it has got.
 */
#include "events.h"
#include "player/song.h"

/* A tag may hold anything, and none of it is a command to a terminal or to Pango. */
static bool take(wchar_t *to, const char *tag, size_t size)
{
	struct line line;

	decode_bytes(tag ?: "", tag ? size : 0, &line);
	wcscpy(to, line.chars + wcsspn(line.chars, L" "));
	return *to;
}

static bool take_tag(wchar_t *to, const char *tag)
{
	return take(to, tag, tag ? strlen(tag) : 0);
}

/* A stream's host, without any password; or a file's name, without its ending */
static void take_uri(struct song *song, const char *uri)
{
	const char *start = song->stream ? strstr(uri, "://") + strlen("://") : base_name(uri);
	const char *end = song->stream ? start + strcspn(start, "/?#") : strrchr(start, '.');
	const char *at = song->stream ? memrchr(start, '@', end - start) : NULL;

	start = at ? at + 1 : start;
	take(song->title, start, end > start ? (size_t)(end - start) : strlen(start));
}

/* Any but @uri may be NULL. A stream's title is what it plays now, and its name the station's. */
void song_name(struct song *song, const char *title, const char *artist, const char *album,
	       const char *station, const char *uri)
{
	bool titled = take_tag(song->title, title);

	song->stream = strstr(uri, "://") && strncmp(uri, "file:", strlen("file:"));
	song->mp3 = !strcasecmp(strrchr(uri, '.') ?: "", ".mp3");
	if (!take_tag(song->artist, artist) && titled)
		take_tag(song->artist, station);
	take_tag(song->album, album);
	if (!titled && !take_tag(song->title, station))
		take_uri(song, uri);
}

int64_t song_elapsed_ms(const struct song *song)
{
	int64_t elapsed_ms = song->elapsed_ms +
		(song->state == PLAYING ? now_ms() - song->at_ms : 0);

	return song->length_ms ? min(elapsed_ms, song->length_ms) : elapsed_ms;
}

/* When the time that is shown next changes */
int64_t song_next_second_ms(const struct song *song)
{
	int64_t now = now_ms();

	return song->state == PLAYING ? now + 1000 - (song->elapsed_ms + now - song->at_ms) % 1000 :
					NEVER;
}
