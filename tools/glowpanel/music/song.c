// SPDX-License-Identifier: GPL-2.0-only
/*
 * What to call a song, however few tags it has; its format; and how far it has got.
 */
#include "music/internal.h"

/* A player that gives whole seconds, and late, may be this far from our own count. */
#define SLACK_MS	1500
/* A CD's rate, of which DSD's are multiples */
#define CD_HZ		44100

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

/* Goes by the file's ending. Only a lossless one has bits of its own. What is not known is 0. */
void song_set_format(struct song *song, const char *uri, unsigned int bits, unsigned int rate_hz)
{
	static const char * const lossless[] = { "FLAC", "WAV", "AIF", "AIFF", "APE", "WV", NULL };
	static const char * const others[] = { "MP3", "AAC", "M4A", "OGG", "OPUS", "WMA", NULL };
	g_autofree char *ending = g_ascii_strup(strrchr(uri, '.') ?: ".", -1);
	bool whole = g_strv_contains(lossless, ending + 1);
	const char *name = whole || g_strv_contains(others, ending + 1) ? ending + 1 : "";
	size_t size = sizeof(song->format);

	if (bits == 1)
		g_snprintf(song->format, size, "DSD%u", rate_hz / CD_HZ);
	else if (whole && bits && rate_hz)
		g_snprintf(song->format, size, "%s %u/%g", name, bits, rate_hz / 1000.0);
	else if (rate_hz)
		g_snprintf(song->format, size, "%s %gkHz", name, rate_hz / 1000.0);
	else
		g_strlcpy(song->format, name, size);
	g_strchug(song->format);
}

/*
 * For a player that numbers no songs, and may not keep its position up to date: shairport-sync's
 * is always 0. Unless it has said something new, our own count goes on. Name the song first.
 */
void song_follow(struct song *song, const struct song *before, int64_t said_ms)
{
	int64_t counted_ms = song_elapsed_ms(before);
	bool counts;

	song->id = g_str_hash(song->title) ^ 3 * g_str_hash(song->artist) ^ song->track;
	counts = song->id == before->id && before->state != STOPPED &&
		 (said_ms == before->said_ms || llabs(said_ms - counted_ms) < SLACK_MS);
	song->elapsed_ms = counts ? counted_ms : said_ms;
	song->said_ms = said_ms;
	song->at_ms = now_ms();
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
