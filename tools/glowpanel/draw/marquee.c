// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on a graphic display: a page of lines at a time, as large as fits, each of them a ticker.
 */
#include <sys/param.h>

#include "draw/dots.h"
#include "draw/marquee.h"
#include "draw/ticker.h"
#include "events.h"

#define MAX_ROWS	6
#define PAGE_MS		3000

/* Sizes of type, for a display of some height. Capitals are less high than their size. */
#define LARGEST_SIZE(height)	((height) * 13 / 10)
#define SCROLLING_SIZE(height)	MIN((height) * 3 / 5, 32)
/* Rather than shrink below this, accents may reach into the row above. */
#define LEGIBLE_SIZE		9

struct marquee {
	struct scene scene;
	struct layer *layer;
	struct font *font;
	struct pace pace;
	struct bitmap canvas;

	char strings[LINE_SIZE];	/* with a zero byte after each line */
	int lines, first_line;		/* in all, and above this page */
	struct ticker rows[MAX_ROWS];
	int row_count, most_rows;	/* on this page, and on any */
	bool drawn;
	int64_t due_ms;
};

/* With one page, a lap ends where it began. Otherwise it ends with the line. */
static bool moving(struct marquee *marquee)
{
	bool ends = marquee->scene.style.once || marquee->scene.last, any = false;

	for (int i = 0; i < marquee->row_count; i++) {
		marquee->rows[i].goes_round = !ends && marquee->lines <= marquee->most_rows;
		any |= ticker_moving(&marquee->rows[i]);
	}
	return any;
}

/* One size for the whole page. A row leaves a dark line above the next. */
static int choose_size(struct marquee *marquee, const char **strings, int row_height)
{
	int height = row_height - (marquee->row_count > 1);
	int size = LARGEST_SIZE(marquee->canvas.height), width = marquee->canvas.width;
	int scrolling_size = SCROLLING_SIZE(marquee->canvas.height);

	if (marquee->scene.style.size)
		return marquee->scene.style.size;
	if (marquee->scene.style.steady)
		return clamp(row_height * 5 / 6, LEGIBLE_SIZE, scrolling_size);
	for (int i = 0; i < marquee->row_count; i++)
		size = font_fit(marquee->font, strings[i], INT_MAX, height, size);
	for (int i = 0; i < marquee->row_count; i++) {
		int whole = font_fit(marquee->font, strings[i], width, height, size);

		size = whole >= SMALLEST_STILL_SIZE ? whole : MIN(size, scrolling_size);
	}
	return MAX(size, LEGIBLE_SIZE);
}

/* Low rows get a bitmap font, unless only an outline would stand still. */
static int choose_row(struct marquee *marquee, const char **strings, int size, int row_height)
{
	const struct style *style = &marquee->scene.style;

	if (style->font || style->size || row_height > MEDIUM_ROW)
		return 0;
	for (int i = 0; i < marquee->row_count && !style->steady; i++) {
		struct label label = { .string = strings[i], .size = size, .row = row_height };

		if (font_measure(marquee->font, &label).width <= marquee->canvas.width)
			continue;
		label.row = 0;
		if (font_measure(marquee->font, &label).width <= marquee->canvas.width)
			return 0;
	}
	return row_height;
}

/* Baselines are evenly spaced, except where that would push a line's ink out of its row. */
static void place_rows(struct marquee *marquee, int row_height)
{
	int height = marquee->canvas.height;
	int margin = (height - marquee->row_count * row_height) / 2;
	int top = INT_MAX, bottom = INT_MIN;

	if (marquee->scene.style.steady) {
		struct ink ink = font_measure(marquee->font, &(struct label){
			"Hlg", marquee->rows->size, false, marquee->rows->row });

		top = ink.top;
		bottom = ink.top + ink.height;
	}
	for (int i = 0; i < marquee->row_count && !marquee->scene.style.steady; i++) {
		top = MIN(top, marquee->rows[i].ink.top);
		bottom = MAX(bottom, marquee->rows[i].ink.top + marquee->rows[i].ink.height);
	}
	for (int i = 0; i < marquee->row_count; i++) {
		struct ticker *row = &marquee->rows[i];
		int y = (row_height - (bottom - top)) / 2 + row->ink.top - top;

		if (row->ink.height <= row_height)
			y = MAX(0, MIN(y, row_height - row->ink.height));
		row->top = margin + i * row_height + y;
		if (row->ink.height <= height)
			row->top = MAX(0, MIN(row->top, height - row->ink.height));
	}
}

static void open_page(struct marquee *marquee, int first_line, bool afresh)
{
	int pages = howmany(marquee->lines, marquee->most_rows);
	int per_page = pages ? howmany(marquee->lines, pages) : 1;
	const char *string = marquee->strings, *strings[MAX_ROWS];
	int row_height = marquee->canvas.height / per_page;
	struct label label = {};

	marquee->first_line = first_line;
	marquee->row_count = MIN(per_page, marquee->lines - first_line);
	for (int i = -first_line; i < marquee->row_count; i++, string += strlen(string) + 1)
		if (i >= 0)
			strings[i] = string;

	label.size = choose_size(marquee, strings, row_height);
	label.row = choose_row(marquee, strings, label.size, row_height);
	for (int i = 0; i < marquee->most_rows; i++) {
		if (i < marquee->row_count) {
			label.string = strings[i];
			ticker_set(&marquee->rows[i], marquee->font, &label);
		}
		if (afresh || i >= marquee->row_count)
			ticker_rewind(&marquee->rows[i]);
	}
	place_rows(marquee, row_height);
	marquee->drawn = false;
	marquee->due_ms = !moving(marquee) && pages > 1 ? now_ms() + PAGE_MS : AT_ONCE;
}

static void draw(struct marquee *marquee)
{
	bitmap_clear(&marquee->canvas);
	for (int i = 0; i < marquee->row_count; i++)
		ticker_draw(&marquee->rows[i], &marquee->canvas);
	layer_show_greys(marquee->layer, marquee->canvas.dots);
	marquee->drawn = true;
}

static void marquee_load(struct scene *scene, const wchar_t *chars)
{
	struct marquee *marquee = (struct marquee *)scene;
	int lines = marquee->lines;
	int64_t due_ms = marquee->due_ms;

	encode_utf8(chars, wcslen(chars), marquee->strings);
	marquee->lines = 0;
	for (char *line = strtok(marquee->strings, "\n"); line; line = strtok(NULL, "\n"))
		marquee->lines++;
	if (!scene->style.steady || scene->style.once || lines != marquee->lines) {
		open_page(marquee, 0, scene->style.once);
		return;
	}
	/* Pages go on turning while their numbers tick. */
	open_page(marquee, marquee->first_line, false);
	marquee->due_ms = due_ms;
}

static void step(struct marquee *marquee)
{
	bool moved = false;

	for (int i = 0; i < marquee->row_count; i++)
		moved |= ticker_step(&marquee->rows[i], &marquee->pace);
	if (moved)
		draw(marquee);
	if (!moving(marquee))
		marquee->due_ms = now_ms() + HOLD_MS;
}

static int64_t marquee_play(struct scene *scene)
{
	struct marquee *marquee = (struct marquee *)scene;
	int next_line = marquee->first_line + marquee->row_count;
	bool round = marquee->rows[0].goes_round, moves = moving(marquee);

	if (!marquee->drawn || round != marquee->rows[0].goes_round)
		draw(marquee);
	if (now_ms() < marquee->due_ms)
		return marquee->due_ms;
	if (moves) {
		if (pace_step(&marquee->pace))
			step(marquee);
	} else if (next_line < marquee->lines) {
		open_page(marquee, next_line, true);
	} else if (marquee->first_line && !scene->style.once && !scene->last) {
		open_page(marquee, 0, true);
	} else {
		return NEVER;
	}
	return AT_ONCE;
}

static void marquee_rewind(struct scene *scene)
{
	struct marquee *marquee = (struct marquee *)scene;

	open_page(marquee, 0, true);
	draw(marquee);
}

static int64_t marquee_travel_ms(struct scene *scene)
{
	struct marquee *marquee = (struct marquee *)scene;
	int steps = 0;

	for (int i = 0; i < marquee->row_count; i++)
		steps = MAX(steps, ticker_excess(&marquee->rows[i]));
	return steps ? HOLD_MS + pace_ms(&marquee->pace, steps) : 0;
}

struct scene *marquee_scene(struct panel *panel, struct layer *layer, const struct style *style)
{
	struct marquee *marquee = allocate(1, sizeof(*marquee));

	marquee->scene = (struct scene){ marquee_load, marquee_play, marquee_rewind,
					 marquee_travel_ms, *style, false };
	marquee->layer = layer;
	marquee->font = font_open(style->font ?: "");
	marquee->pace = pace_new(panel, style->speed);
	marquee->canvas = bitmap_new(panel->width, panel->height);
	marquee->most_rows = MIN(panel->height / SMALL_ROW, MAX_ROWS);
	for (int i = 0; i < marquee->most_rows; i++) {
		marquee->rows[i].room = marquee->canvas.width;
		marquee->rows[i].align = style->align;
	}
	return &marquee->scene;
}
