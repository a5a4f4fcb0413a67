// SPDX-License-Identifier: GPL-2.0-only
/*
 * What to call a song, however few tags it has, and how far it has got.
 */
#include "events.h"
#include "music/music.h"

/* A stream's host, without any password; or a file's name, without its ending */
static char *name_from_uri(const char *uri, bool stream)
{
	const char *start = stream ? strstr(uri, "://") + strlen("://") : base_name(uri);
	const char *end = stream ? start + strcspn(start, "/?#") : strrchr(start, '.');
	const char *at = stream ? memrchr(start, '@', end - start) : NULL;

	start = at ? at + 1 : start;
	return g_strndup(start, end > start ? (size_t)(end - start) : strlen(start));
}

/* Puts @tag before *@name, unless that has it already. */
static void put_before(char **name, const char *tag, const char *separator)
{
	g_autofree char *first = tag_text(tag), *rest = *name;

	*name = strstr(rest, first) ? g_strdup(rest) :
				      g_strconcat(first, *rest ? separator : "", rest, NULL);
}

/*
 * A stream's title is what it plays now. Classical music is known by its work and its composer,
 * since its title may be only a movement's, and its artist is whoever plays it.
 */
void song_name(struct song *song, const struct tags *tags)
{
	bool stream = strstr(tags->uri, "://") && !g_str_has_prefix(tags->uri, "file:");
	g_autofree char *station = tag_text(tags->station);
	g_autofree char *title = stream ? stream_title(tags->title, station) :
					  tag_text(tags->title);
	g_autofree char *artist = tag_text(tags->artist), *album = tag_text(tags->album);
	g_autofree char *file = name_from_uri(tags->uri, stream);

	if (!*title)
		put_before(&title, tags->movement, "");
	put_before(&title, tags->work, ": ");
	if (!*artist || tags->work || tags->movement || strcasestr(tags->genre ?: "", "classical"))
		put_before(&artist, tags->composer, " - ");

	plain_line(song->title, *title ? title : *station ? station : file);
	plain_line(song->artist, *artist || !*title ? artist : station);
	plain_line(song->album, album);
	song->stream = stream;
	song->mp3 = !strcasecmp(strrchr(tags->uri, '.') ?: "", ".mp3");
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
