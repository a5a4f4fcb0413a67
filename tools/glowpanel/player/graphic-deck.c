// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player on the graphic display: the title, the artist, and below them the state, the time and
 * the progress. A spectrum stands at the right of the first two.
 */
#include <stdio.h>

#include "draw/bar.h"
#include "draw/dots.h"
#include "draw/signs.h"
#include "draw/ticker.h"
#include "events.h"
#include "player/graphic-deck.h"

/* In dots. Sizes are those of an outline font. */
#define TITLE_SIZE	15
#define TITLE_HEIGHT	18
#define TITLE_BASELINE	13
#define ALONE_BASELINE	19
#define ARTIST_SIZE	11
#define ARTIST_BASELINE	27
#define TIME_SIZE	9
#define TIME_BASELINE	MN14440A_HEIGHT
#define BAR_HEIGHT	5
#define GAP		4
#define BARS		12
#define BAR_PITCH	4
#define BARS_HEIGHT	29

struct graphic_deck {
	struct deck deck;
	struct layer *layer;
	struct font *font;
	bool own_font;
	struct pace pace;
	struct ticker title, artist;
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
		label.size = font_fit(deck->font, string, INT_MAX, TITLE_HEIGHT, label.size);
	else if (!label.row)
		label.size = ticker->size ?: label.size;
	ticker->room = MN14440A_WIDTH - (deck->deck.levels ? BARS * BAR_PITCH + GAP - 1 : 0);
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
	const struct song *song = base->song;

	set_line(deck, &deck->title, song->title, (struct label){ .size = TITLE_SIZE },
		 *song->artist ? TITLE_BASELINE : ALONE_BASELINE);
	set_line(deck, &deck->artist, song->artist,
		 (struct label){ .size = ARTIST_SIZE, .row = deck->own_font ? 0 : SMALL_ROW },
		 ARTIST_BASELINE);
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
	font_paint(deck->font, &label, &deck->status, x < 0 ? MN14440A_WIDTH + x + 1 - width : x,
		   TIME_BASELINE);
	return width;
}

static void paint_status(struct graphic_deck *deck, int64_t elapsed_ms)
{
	const struct song *song = deck->deck.song;
	int left = TEXT_GLYPH_COLUMNS + GAP, right = MN14440A_WIDTH - GAP;

	bitmap_clear(&deck->status);
	sign_paint(song->state == PLAYING ? L'▶' : L'⏸', 1, &deck->status, 0, TIME_BASELINE);
	left += paint_time(deck, elapsed_ms, left) + GAP;
	if (!song->length_ms)
		return;
	right -= paint_time(deck, song->length_ms, -1);
	bar_paint(&deck->status, left, TIME_BASELINE - 1 - BAR_HEIGHT, right - left, BAR_HEIGHT,
		  (double)elapsed_ms / song->length_ms);
}

static void draw(struct graphic_deck *deck)
{
	memcpy(deck->canvas.dots, deck->status.dots, PANEL_DOTS);
	ticker_draw(&deck->title, &deck->canvas);
	ticker_draw(&deck->artist, &deck->canvas);
	for (int i = 0; deck->deck.levels && i < BARS; i++) {
		int height = 1 + deck->deck.levels[i] * (BARS_HEIGHT - 1) / UINT8_MAX;

		deck->levels[i] = deck->deck.levels[i];
		bitmap_fill(&deck->canvas, MN14440A_WIDTH + 1 - (BARS - i) * BAR_PITCH,
			    BARS_HEIGHT - height, BAR_PITCH - 1, height, UINT8_MAX);
	}
	layer_show_greys(deck->layer, deck->canvas.dots);
}

/* While a line scrolls, all else changes with its steps, so nothing is drawn between them. */
static int64_t graphic_play(struct deck *base)
{
	struct graphic_deck *deck = (struct graphic_deck *)base;
	bool scrolls = ticker_moving(&deck->title) || ticker_moving(&deck->artist), changed = false;
	int64_t elapsed_ms = song_elapsed_ms(base->song);

	if (elapsed_ms / 1000 != deck->second) {
		changed = true;
		scrolls &= deck->second >= 0;
		deck->second = elapsed_ms / 1000;
		paint_status(deck, elapsed_ms);
	}
	while (scrolls && !pace_step(&deck->pace))
		continue;
	if (scrolls) {
		changed |= ticker_step(&deck->title, &deck->pace);
		changed |= ticker_step(&deck->artist, &deck->pace);
	}
	if (changed || (base->levels && memcmp(deck->levels, base->levels, BARS)))
		draw(deck);
	return ticker_moving(&deck->title) || ticker_moving(&deck->artist) ? AT_ONCE :
	       song_next_second_ms(base->song);
}

struct deck *graphic_deck(struct panel *panel, struct layer *layer, const char *font)
{
	struct graphic_deck *deck = allocate(1, sizeof(*deck));

	deck->deck = (struct deck){ .load = graphic_load, .play = graphic_play, .bars = BARS };
	deck->layer = layer;
	deck->font = font_open(font ?: "");
	deck->own_font = font;
	deck->pace = pace_new(panel, 0);
	deck->status = bitmap_canvas();
	deck->canvas = bitmap_canvas();
	return &deck->deck;
}
