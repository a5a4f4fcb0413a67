// SPDX-License-Identifier: GPL-2.0-only
/*
 * A player that keeps a file of key=value lines, as moOde does. The file is read four times a
 * second, which follows it however it is replaced, linked or mounted.
 */
#include <math.h>

#include "music/internal.h"

#define POLL_US		250000
#define MOST_LINES	200

struct file {
	const struct mailbox *mailbox;
	const char *path;
	struct reader *reader;
	char *said;		/* the last warning */
	struct song song;
};

/* Returns the lines in the form of an environment, with small keys. The fault may be NULL. */
static char **read_pairs(struct file *file, const char **fault)
{
	char **pairs = allocate(1, sizeof(*pairs));
	bool has_words = false;
	struct line line;

	*fault = reader_take_file(file->reader, file->path);
	for (int i = 0; reader_next(file->reader, &line); i++) {
		g_autofree char *key = g_ascii_strdown(line.string, strcspn(line.string, "="));
		char *value = strchr(line.string, '=');

		has_words |= line.length;
		if (i >= MOST_LINES)
			*fault = "It is over " G_STRINGIFY(MOST_LINES) " lines";
		else if (line.garbled)
			*fault = text_faults[GARBLED];
		else if (value && *g_strchug(value + 1))
			pairs = g_environ_setenv(pairs, g_strstrip(key), value + 1, true);
	}
	if (has_words && !*pairs && !*fault)
		*fault = "It has no line such as title=Teardrop";
	return pairs;
}

/* moOde's words for a tag that is missing count as none. */
static const char *get(char **pairs, const char *key)
{
	static const char * const missing[] = {
		"Unknown artist", "Unknown album", "Unknown station", "Radio station", NULL
	};
	const char *value = g_environ_getenv(pairs, key);

	return value && !g_strv_contains(missing, value) ? value : NULL;
}

static bool is(char **pairs, const char *key, const char *start)
{
	return !g_ascii_strncasecmp(g_environ_getenv(pairs, key) ?: "", start, strlen(start));
}

/* Takes seconds, or a time such as 3:25. What is neither is 0. */
static int64_t get_ms(char **pairs, const char *key)
{
	char *at = (char *)get(pairs, key) ?: "";
	double seconds = g_ascii_strtod(at, &at);

	while (*at == ':')
		seconds = 60 * seconds + g_ascii_strtod(at + 1, &at);
	return seconds > 0 && seconds < LONGEST_SONG_S ? 1000 * seconds : 0;
}

/* moOde's "FLAC 24/96 kHz, 2ch" becomes "FLAC 24/96". */
static void take_format(struct song *song, char **pairs)
{
	g_auto(GStrv) parts = g_regex_split_simple(",| [kM]Hz", get(pairs, "encoded") ?: "", 0, 0);
	g_autofree char *plain = g_str_to_ascii(*parts ?: "", "C");

	if (*plain)
		g_strlcpy(song->format, plain, sizeof(song->format));
	else
		song_set_format(song, get(pairs, "file") ?: "", 0, 0);
}

/*
 * For AirPlay and the like, moOde gives no state, and "file" names the source. For a station, it
 * gives the name as the album.
 */
static void take_pairs(struct song *song, char **pairs)
{
	bool radio = is(pairs, "artist", "Radio station");
	const char *volume = get(pairs, "volume");
	struct song before = *song;

	song_name(song, &(struct tags){
		.title = get(pairs, "title"), .artist = get(pairs, "artist"),
		.album = radio ? NULL : get(pairs, "album"),
		.station = radio ? get(pairs, "album") : NULL,
		.composer = get(pairs, "composer"), .genre = get(pairs, "genre"),
		.uri = get(pairs, "file") ?: "",
	});
	take_format(song, pairs);
	if (get(pairs, "state"))
		song->state = is(pairs, "state", "play") ? PLAYING :
			      is(pairs, "state", "pause") ? PAUSED : STOPPED;
	else
		song->state = is(pairs, "outrate", "Not playing") ? STOPPED : PLAYING;
	if (!*song->title)
		song->state = STOPPED;
	song->track = max(atoi(get(pairs, "track") ?: ""), 0);
	song->length_ms = get_ms(pairs, "duration");
	song->volume = is(pairs, "mute", "1") ? 0 :
		       volume && isdigit(*volume) ? fmin(atof(volume), LOUDEST_PERCENT) : -1;
	song_follow(song, &before, get_ms(pairs, "elapsed"));
}

/* A file that is being written may be empty for a moment, so it must be found so twice. */
static void *follow(void *data)
{
	char **shown = allocate(1, sizeof(*shown));
	struct file *file = data;

	for (bool was_empty = true;; g_usleep(POLL_US)) {
		g_auto(GStrv) pairs = NULL;
		const char *fault;
		bool waits;

		pairs = read_pairs(file, &fault);
		waits = !*pairs && !was_empty;
		was_empty = !*pairs;
		if (waits)
			continue;
		if (fault)
			warn_if_new(&file->said, "cannot read %s: %s", file->path, fault);
		if (g_strv_equal((const char **)pairs, (const char **)shown))
			continue;
		g_strfreev(shown);
		shown = g_strdupv(pairs);
		take_pairs(&file->song, pairs);
		mailbox_post(file->mailbox, &file->song, sizeof(file->song));
	}
	return NULL;
}

void follow_file(const struct mailbox *mailbox, const char *path)
{
	struct file *file = allocate(1, sizeof(*file));

	file->mailbox = mailbox;
	file->path = path;
	file->reader = reader_new(NULL);
	start_thread(follow, file);
}
