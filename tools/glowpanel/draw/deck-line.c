// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player on a one-line display. A Futaba has the title and the artist, and the 13-ST's icons
 * have the rest. An LED module has the track, and then the time. A spectrum takes the whole line
 * once those have been seen.
 */
#include "draw/internal.h"
#include "events.h"

/* How long a new song's name stays at least, once its end is in view */
#define NAME_MS		3000
#define RING_PARTS	8

struct line_deck {
	struct deck deck;
	/* What it says of a song at first, and while that plays on. Each is to be freed. */
	char *(*name_song)(const struct line_deck *deck);
	char *(*follow_song)(const struct line_deck *deck);

	struct panel *panel;
	struct layer *layer;
	struct scene *scene;
	int id;
	char *name;
	int64_t name_until_ms;
	char *shown;		/* NULL if it must be drawn again */
	uint64_t icons;
};

static const char *format(const struct line_deck *deck)
{
	return deck->deck.shows_format ? deck->deck.song->format : "";
}

static char *title_and_artist(const struct line_deck *deck)
{
	const struct song *song = deck->deck.song;
	bool needs_sign = song->state == PAUSED && !panel_icon(deck->panel, "play");

	return text("%s%s%s%s%s%s", needs_sign ? "⏸" : "", song->title,
		    *song->artist ? " - " : "", song->artist,
		    *format(deck) ? " - " : "", format(deck));
}

static char *elapsed_time(const struct line_deck *deck)
{
	int seconds = song_elapsed_ms(deck->deck.song) / 1000;

	return g_strdup(duration_phrase(deck->panel, seconds).string);
}

static char *track(const struct line_deck *deck)
{
	int number = deck->deck.song->track;

	if (*format(deck))
		return number ? text("%d %s", number, format(deck)) : g_strdup(format(deck));
	return number ? text("%d", number) : elapsed_time(deck);
}

static char *spectrum(const struct line_deck *deck)
{
	GString *bars = g_string_new("");

	for (unsigned int i = 0; i < deck->deck.bars; i++)
		g_string_append_unichar(bars, bar_char(deck->panel->painter->bar_upright,
						       deck->deck.levels[i] / 255.0));
	return g_string_free(bars, false);
}

static void load(struct deck *base)
{
	g_autofree char *old = ((struct line_deck *)base)->name;
	struct line_deck *deck = (struct line_deck *)base;

	deck->name = deck->name_song(deck);
	if (base->song->id != deck->id || g_strcmp0(old, deck->name)) {
		deck->scene->load(deck->scene, deck->name);
		deck->name_until_ms = now_ms() + deck->scene->travel_ms(deck->scene) + NAME_MS;
	}
	deck->id = base->song->id;
	g_clear_pointer(&deck->shown, g_free);
}

/* Those of them that the display has */
static uint64_t choose_icons(const struct line_deck *deck)
{
	const struct song *song = deck->deck.song;
	const struct panel *panel = deck->panel;
	uint64_t icons = panel_icon(panel, "circle");
	char ring[] = "ring1";

	icons |= song->state == PLAYING ? panel_icon(panel, "play") : 0;
	icons |= song->stream ? panel_icon(panel, "radio") : 0;
	icons |= song->repeat ? panel_icon(panel, "repeat") : 0;
	icons |= song->mp3 ? panel_icon(panel, "mp3") : 0;
	icons |= song->volume ? 0 : panel_icon(panel, "mute");
	for (int i = 0; i < RING_PARTS && song->length_ms; i++, ring[4]++)
		if (song_elapsed_ms(song) * RING_PARTS >= i * song->length_ms)
			icons |= panel_icon(panel, ring);
	return icons;
}

static int64_t play(struct deck *base)
{
	struct line_deck *deck = (struct line_deck *)base;
	bool named = base->song->state == PLAYING && now_ms() >= deck->name_until_ms;
	g_autofree char *old = deck->shown;
	uint64_t icons = choose_icons(deck);

	if (named)
		deck->shown = base->levels ? spectrum(deck) : deck->follow_song(deck);
	else
		deck->shown = deck->name_song(deck);
	if (icons != deck->icons || g_strcmp0(old, deck->shown)) {
		deck->icons = icons;
		layer_set_icons(deck->layer, icons);
		deck->scene->load(deck->scene, deck->shown);
		deck->scene->play(deck->scene);
	}
	return song_next_second_ms(base->song);
}

static struct line_deck *line_deck(struct layer *layer, const char *font, enum align align)
{
	struct line_deck *deck = allocate(1, sizeof(*deck));

	deck->panel = layer_panel(layer);
	deck->deck = (struct deck){ load, play, .bars = deck->panel->geometry.width };
	deck->layer = layer;
	deck->scene = strip_scene(layer, &(struct style){ .font = font, .align = align });
	return deck;
}

struct deck *characters_deck(struct layer *layer, const char *font)
{
	struct line_deck *deck = line_deck(layer, font, ALIGN_LEFT);

	deck->name_song = title_and_artist;
	deck->follow_song = title_and_artist;
	return &deck->deck;
}

struct deck *segments_deck(struct layer *layer, const char *font)
{
	struct line_deck *deck = line_deck(layer, font, ALIGN_RIGHT);

	deck->name_song = track;
	deck->follow_song = elapsed_time;
	return &deck->deck;
}
