// SPDX-License-Identifier: GPL-2.0-only
/*
 * The player on a graphic display: the title, the artist, the album if there is room, and below
 * them the state, the time, the progress, and the length or the format. A spectrum stands at the
 * right of the names.
 */
#include "draw/internal.h"
#include "events.h"

/* In dots. Sizes are those of an outline font. */
#define BAR_HEIGHT	6
#define SHORTEST_BAR	10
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
	int credit_size;
	int credit_baselines[CREDITS];	/* 0 for one that has no room */
} layouts[] = {
	{ 64, 20, 24, 18, 32, 12, { 35, 49 } },
	{ 40, 15, 18, 13, 19, 11, { 27 } },
	{ 0, 11, 13, 10, 14, 9, { 21 } },
};

struct dots_deck {
	struct deck deck;
	struct layer *layer;
	struct font *font, *time_font;
	struct pace pace;
	const struct layout *layout;
	struct ticker lines[1 + CREDITS];
	int id;
	int64_t second;		/* that @status shows */
	uint8_t levels[BARS];	/* that were last drawn */
	struct bitmap status, canvas;
};

static void set_line(struct dots_deck *deck, struct ticker *ticker, struct label label,
		     int baseline)
{
	ticker->room = deck->canvas.width - (deck->deck.levels ? BARS * BAR_PITCH + GAP - 1 : 0);
	ticker->align = ALIGN_LEFT;
	ticker->goes_round = true;
	ticker_set(ticker, deck->font, &label);
	ticker->top = max(baseline + ticker->ink.top, 0);
	if (deck->id != deck->deck.song->id)
		ticker_rewind(ticker);
}

/* Unifont is too high for the lower rows, so the artist then follows the title on its line. */
static void load(struct deck *base)
{
	struct dots_deck *deck = (struct dots_deck *)base;
	const struct layout *layout = deck->layout;
	const struct song *song = base->song;
	bool tall = layout->title_height < COARSE_SIZE &&
		    font_needs_coarse(deck->font, song->title);
	bool joined = *song->artist && (tall || font_needs_coarse(deck->font, song->artist));
	const char *album = font_needs_coarse(deck->font, song->album) ? "" : song->album;
	const char *credits[CREDITS] = { joined ? "" : song->artist, album };
	char *line = g_strjoin(" - ", song->title, joined ? song->artist : NULL, NULL);
	struct label title = { line, .size = layout->title_size };
	bool alone = true;

	for (int i = 0; i < CREDITS && layout->credit_baselines[i]; i++) {
		set_line(deck, &deck->lines[1 + i],
			 (struct label){ credits[i], layout->credit_size, .small = SMALL_SIZE },
			 layout->credit_baselines[i]);
		alone &= !*credits[i];
	}
	title.size = font_fit(deck->font, title, INT_MAX, layout->title_height);
	set_line(deck, deck->lines, title, alone ? layout->alone_baseline : layout->title_baseline);
	g_free(line);
	deck->id = song->id;
	deck->second = -1;
}

/* From @x, or if that is below 0, ending so far from the right. Returns its width. */
static int paint_words(struct dots_deck *deck, const char *string, int x)
{
	const struct label label = { string, LEGIBLE_SIZE, .small = SMALL_SIZE };
	int width = font_measure(deck->time_font, &label).width;

	font_paint(deck->time_font, &label, &deck->status,
		   x < 0 ? deck->status.width + x + 1 - width : x, deck->status.height);
	return width;
}

static void paint_status(struct dots_deck *deck, int64_t elapsed_ms)
{
	const struct song *song = deck->deck.song;
	int left = TEXT_GLYPH_COLUMNS + GAP, right = deck->status.width - GAP;
	bool format = deck->deck.shows_format && *song->format;
	const struct panel *panel = layer_panel(deck->layer);
	int baseline = deck->status.height;

	bitmap_clear(&deck->status);
	sign_paint(song->state == PLAYING ? L'▶' : L'⏸', 1, &deck->status, 0, baseline);
	left += paint_words(deck, duration_phrase(panel, elapsed_ms / 1000).string, left) + GAP;
	if (format)
		right -= paint_words(deck, song->format, -1);
	else if (song->length_ms)
		right -= paint_words(deck, duration_phrase(panel, song->length_ms / 1000).string,
				     -1);
	if (song->length_ms && right - left >= SHORTEST_BAR)
		bar_paint(&deck->status, left, baseline - 1 - BAR_HEIGHT, right - left, BAR_HEIGHT,
			  (double)elapsed_ms / song->length_ms);
}

static void draw(struct dots_deck *deck)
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

static bool any_moving(const struct dots_deck *deck)
{
	for (size_t i = 0; i < ARRAY_SIZE(deck->lines); i++)
		if (ticker_moving(&deck->lines[i]))
			return true;
	return false;
}

/* While a line scrolls, all else changes with its steps, so nothing is drawn between them. */
static int64_t play(struct deck *base)
{
	struct dots_deck *deck = (struct dots_deck *)base;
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

struct deck *dots_deck(struct layer *layer, const char *font)
{
	struct panel *panel = layer_panel(layer);
	struct dots_deck *deck = allocate(1, sizeof(*deck));

	deck->deck = (struct deck){ .load = load, .play = play, .bars = BARS };
	deck->layer = layer;
	deck->font = font_open(font);
	deck->time_font = font ? font_open(NULL) : deck->font;
	deck->layout = layouts;
	while (deck->layout->height > panel->height)
		deck->layout++;
	deck->pace = pace_new(panel, 0);
	deck->status = bitmap_new(panel->width, panel->height);
	deck->canvas = bitmap_new(panel->width, panel->height);
	return &deck->deck;
}
