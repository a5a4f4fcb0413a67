// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player on a one-line display. A Futaba has the title and the artist, and the 13-ST's icons
 * have the rest. An LED module has the track, and then the time. A spectrum takes the whole line
 * once those have been seen.
 */
#include "draw/bar.h"
#include "draw/strip.h"
#include "events.h"
#include "player/line-deck.h"

/* How long a new song's name stays at least, once its end is in view */
#define NAME_MS		3000
#define RING_PARTS	8

struct line_deck {
	struct deck deck;
	struct panel *panel;
	struct layer *layer;
	struct scene *scene;
	bool segments, drawn;
	int id;
	wchar_t name[2 * MAX_CHARS + 8];
	int64_t name_until_ms;
	wchar_t shown[2 * MAX_CHARS + 8];
	uint64_t icons;
};

static void line_load(struct deck *base)
{
	struct line_deck *deck = (struct line_deck *)base;
	const struct song *song = base->song;
	wchar_t name[ARRAY_SIZE(deck->name)];

	/* The 13-ST tells a pause by its icon. */
	if (deck->segments)
		swprintf(name, ARRAY_SIZE(name), L"%d", song->track);
	else
		swprintf(name, ARRAY_SIZE(name), L"%ls%ls%ls%ls",
			 song->state == PAUSED && !deck->panel->geometry.colons ? L"⏸" : L"",
			 song->title, *song->artist ? L" - " : L"", song->artist);
	if (song->id != deck->id || wcscmp(name, deck->name)) {
		wcscpy(deck->name, name);
		deck->scene->load(deck->scene, name);
		deck->name_until_ms = now_ms() + deck->scene->travel_ms(deck->scene) + NAME_MS;
	}
	deck->id = song->id;
	deck->drawn = false;
}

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

/* Minutes alone, with their sign, when the seconds no longer fit */
static void format_time(const struct line_deck *deck, wchar_t *chars, size_t room)
{
	int seconds = song_elapsed_ms(deck->deck.song) / 1000;

	swprintf(chars, room, L"%d.%02d", seconds / 60, seconds % 60);
	if (strip_spare(deck->panel, chars) < 0)
		swprintf(chars, room, L"%d'", seconds / 60);
	if (strip_spare(deck->panel, chars) < 0)
		swprintf(chars, room, L"%dh", seconds / 3600);
}

static int64_t line_play(struct deck *base)
{
	struct line_deck *deck = (struct line_deck *)base;
	bool named = base->song->state == PLAYING && now_ms() >= deck->name_until_ms;
	uint64_t icons = deck->panel->geometry.colons ? choose_icons(deck) : 0;
	wchar_t other[TEXT_MAX_WIDTH + 1] = L"";
	const wchar_t *chars = other;

	if (named && base->levels)
		for (unsigned int i = 0; i < base->bars; i++)
			other[i] = bar_char(deck->panel, true, base->levels[i] / 255.0);
	else if (named && deck->segments)
		format_time(deck, other, ARRAY_SIZE(other));
	else
		chars = deck->name;

	if (!deck->drawn || icons != deck->icons || wcscmp(chars, deck->shown)) {
		wcscpy(deck->shown, chars);
		deck->icons = icons;
		deck->drawn = true;
		layer_set_icons(deck->layer, icons);
		deck->scene->load(deck->scene, chars);
		deck->scene->play(deck->scene);
	}
	return song_next_second_ms(base->song);
}

struct deck *line_deck(struct panel *panel, struct layer *layer, const char *font)
{
	struct line_deck *deck = allocate(1, sizeof(*deck));

	deck->deck = (struct deck){ .load = line_load, .play = line_play,
				    .bars = panel->geometry.width };
	deck->panel = panel;
	deck->layer = layer;
	deck->segments = panel->display->model->family == SEVEN_SEGMENT;
	deck->scene = strip_scene(panel, layer, &(struct style){
		.font = font,
		.align = deck->segments ? ALIGN_RIGHT : ALIGN_LEFT,
	});
	return &deck->deck;
}
