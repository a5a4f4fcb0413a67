// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player on a graphic display: the title, the artist, the album if there is room, and below
 * them the state, the time and the progress. A spectrum stands at the right of the names.
 */
#include <stdio.h>

#include "draw/bar.h"
#include "draw/dots.h"
#include "draw/signs.h"
#include "draw/ticker.h"
#include "events.h"
#include "player/graphic-deck.h"

/* In dots. Sizes are those of an outline font. */
#define TIME_SIZE	9
#define BAR_HEIGHT	5
#define GAP		4
#define BARS		12
#define BAR_PITCH	4
/* The lines under the title */
#define CREDITS		2
/* The time's row, and the gap above it */
#define STATUS_HEIGHT	11

/* From the tallest display down. The first that is not too high is taken. */
static const struct layout {
	int height;
	int title_size, title_height, title_baseline;
	int alone_baseline;		/* of a title with no artist */
	int credit_size, credit_row;
	int credit_baselines[CREDITS];	/* 0 for one that has no room */
} layouts[] = {
	{ 64, 20, 24, 18, 32, 12, MEDIUM_ROW, { 35, 49 } },
	{ 40, 15, 18, 13, 19, 11, SMALL_ROW, { 27 } },
	{ 0, 11, 13, 10, 14, 9, SMALL_ROW, { 21 } },
};

struct graphic_deck {
	struct deck deck;
	struct layer *layer;
	struct font *font;
	bool own_font;
	struct pace pace;
	const struct layout *layout;
	struct ticker lines[1 + CREDITS];
	int id;
	int64_t second;		/* that @status shows */
	uint8_t levels[BARS];	/* that were last drawn */
	struct bitmap status, canvas;
};

static void set_line(struct graphic_deck *deck, struct ticker *ticker, const wchar_t *chars,
		     struct label label, int baseline)
{
	char string[LINE_SIZE];

	encode_utf8(chars, wcslen(chars), string);
	label.string = string;
	if (!label.row && strcmp(string, ticker->string))
		label.size = font_fit(deck->font, string, INT_MAX, deck->layout->title_height,
				      label.size);
	else if (!label.row)
		label.size = ticker->size ?: label.size;
	ticker->room = deck->canvas.width - (deck->deck.levels ? BARS * BAR_PITCH + GAP - 1 : 0);
	ticker->align = ALIGN_LEFT;
	ticker->goes_round = true;
	ticker_set(ticker, deck->font, &label);
	ticker->top = max(baseline + ticker->ink.top, 0);
	if (deck->id != deck->deck.song->id)
		ticker_rewind(ticker);
}

static void graphic_load(struct deck *base)
{
	struct graphic_deck *deck = (struct graphic_deck *)base;
	const struct layout *layout = deck->layout;
	const struct song *song = base->song;
	const wchar_t *credits[CREDITS] = { song->artist, song->album };
	const struct label credit = { .size = layout->credit_size,
				      .row = deck->own_font ? 0 : layout->credit_row };
	bool alone = true;

	for (int i = 0; i < CREDITS && layout->credit_baselines[i]; i++) {
		set_line(deck, &deck->lines[1 + i], credits[i], credit,
			 layout->credit_baselines[i]);
		alone &= !*credits[i];
	}
	set_line(deck, deck->lines, song->title, (struct label){ .size = layout->title_size },
		 alone ? layout->alone_baseline : layout->title_baseline);
	deck->id = song->id;
	deck->second = -1;
}

/* From @x, or if that is below 0, ending so far from the right. Returns its width. */
static int paint_time(struct graphic_deck *deck, int64_t ms, int x)
{
	int seconds = ms / 1000, width;
	char string[24];
	const struct label label = { .string = string, .size = TIME_SIZE, .row = SMALL_ROW };

	if (seconds < 3600)
		snprintf(string, sizeof(string), "%d:%02d", seconds / 60, seconds % 60);
	else
		snprintf(string, sizeof(string), "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60,
			 seconds % 60);
	width = font_measure(deck->font, &label).width;
	font_paint(deck->font, &label, &deck->status,
		   x < 0 ? deck->status.width + x + 1 - width : x, deck->status.height);
	return width;
}

static void paint_status(struct graphic_deck *deck, int64_t elapsed_ms)
{
	const struct song *song = deck->deck.song;
	int left = TEXT_GLYPH_COLUMNS + GAP, right = deck->status.width - GAP;
	int baseline = deck->status.height;

	bitmap_clear(&deck->status);
	sign_paint(song->state == PLAYING ? L'▶' : L'⏸', 1, &deck->status, 0, baseline);
	left += paint_time(deck, elapsed_ms, left) + GAP;
	if (!song->length_ms)
		return;
	right -= paint_time(deck, song->length_ms, -1);
	bar_paint(&deck->status, left, baseline - 1 - BAR_HEIGHT, right - left, BAR_HEIGHT,
		  (double)elapsed_ms / song->length_ms);
}

static void draw(struct graphic_deck *deck)
{
	int bars_height = deck->canvas.height - STATUS_HEIGHT;

	memcpy(deck->canvas.dots, deck->status.dots, deck->canvas.width * deck->canvas.height);
	for (size_t i = 0; i < ARRAY_SIZE(deck->lines); i++)
		ticker_draw(&deck->lines[i], &deck->canvas);
	for (int i = 0; deck->deck.levels && i < BARS; i++) {
		int height = 1 + deck->deck.levels[i] * (bars_height - 1) / UINT8_MAX;

		deck->levels[i] = deck->deck.levels[i];
		bitmap_fill(&deck->canvas, deck->canvas.width + 1 - (BARS - i) * BAR_PITCH,
			    bars_height - height, BAR_PITCH - 1, height, UINT8_MAX);
	}
	layer_show_greys(deck->layer, deck->canvas.dots);
}

static bool any_moving(const struct graphic_deck *deck)
{
	for (size_t i = 0; i < ARRAY_SIZE(deck->lines); i++)
		if (ticker_moving(&deck->lines[i]))
			return true;
	return false;
}

/* While a line scrolls, all else changes with its steps, so nothing is drawn between them. */
static int64_t graphic_play(struct deck *base)
{
	struct graphic_deck *deck = (struct graphic_deck *)base;
	bool scrolls = any_moving(deck), changed = false;
	int64_t elapsed_ms = song_elapsed_ms(base->song);

	if (elapsed_ms / 1000 != deck->second) {
		changed = true;
		scrolls &= deck->second >= 0;
		deck->second = elapsed_ms / 1000;
		paint_status(deck, elapsed_ms);
	}
	while (scrolls && !pace_step(&deck->pace))
		continue;
	for (size_t i = 0; scrolls && i < ARRAY_SIZE(deck->lines); i++)
		changed |= ticker_step(&deck->lines[i], &deck->pace);
	if (changed || (base->levels && memcmp(deck->levels, base->levels, BARS)))
		draw(deck);
	return any_moving(deck) ? AT_ONCE : song_next_second_ms(base->song);
}

struct deck *graphic_deck(struct panel *panel, struct layer *layer, const char *font)
{
	struct graphic_deck *deck = allocate(1, sizeof(*deck));

	deck->deck = (struct deck){ .load = graphic_load, .play = graphic_play, .bars = BARS };
	deck->layer = layer;
	deck->font = font_open(font ?: "");
	deck->own_font = font;
	deck->layout = layouts;
	while (deck->layout->height > panel->height)
		deck->layout++;
	deck->pace = pace_new(panel, 0);
	deck->status = bitmap_new(panel->width, panel->height);
	deck->canvas = bitmap_new(panel->width, panel->height);
	return &deck->deck;
}
