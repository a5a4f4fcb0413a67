// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on a graphic display: a page of lines at a time, as large as fits, each of them a ticker.
 */
#include <sys/param.h>

#include "draw/internal.h"
#include "events.h"

#define MAX_ROWS	6
#define PAGE_MS		3000
/* In dots: the icon's size of type, the most room that it gets, and the gap beside it */
#define ICON_SIZE	32
#define ICON_WIDTH	24
#define ICON_GAP	4

/* Sizes of type, for a display of some height. Capitals are less high than their size. */
#define LARGEST_SIZE(height)	((height) * 13 / 10)
#define SCROLLING_SIZE(height)	MIN((height) * 3 / 5, 32)

struct marquee {
	struct scene scene;
	struct layer *layer;
	struct font *font;
	struct pace pace;
	struct bitmap canvas;
	struct ticker icon;
	int width;			/* that the icon leaves for the text */

	char **strings;
	bool table;
	int lines, first_line;		/* in all, and above this page */
	struct ticker rows[MAX_ROWS];
	int row_count, most_rows;	/* on this page, and on any of this text */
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

static struct label row_label(const struct marquee *marquee, int row, int size, int small)
{
	return (struct label){ marquee->strings[marquee->first_line + row], size, small,
			       .tabular = marquee->table };
}

/* One size for the whole page. A row leaves a dark line above the next. */
static int choose_size(struct marquee *marquee, int row_height)
{
	int height = row_height - (marquee->row_count > 1);
	int size = LARGEST_SIZE(marquee->canvas.height), width = marquee->width;
	int scrolling_size = SCROLLING_SIZE(marquee->canvas.height);

	if (marquee->scene.style.size)
		return marquee->scene.style.size;
	if (marquee->scene.style.steady)
		return clamp(row_height * 5 / 6, LEGIBLE_SIZE, scrolling_size);
	for (int i = 0; i < marquee->row_count; i++)
		size = font_fit(marquee->font, row_label(marquee, i, size, 0), INT_MAX, height);
	for (int i = 0; i < marquee->row_count; i++) {
		int whole = font_fit(marquee->font, row_label(marquee, i, size, 0), width, height);

		size = whole >= SMALLEST_STILL_SIZE ? whole : MIN(size, scrolling_size);
	}
	return MAX(size, LEGIBLE_SIZE);
}

static bool all_fit(struct marquee *marquee, int size, int small)
{
	for (int i = 0; i < marquee->row_count; i++) {
		const struct label label = row_label(marquee, i, size, small);

		if (font_measure(marquee->font, &label).width > marquee->width)
			return false;
	}
	return true;
}

/*
 * Low rows get small type, unless only an outline would let the page stand still. A table of high
 * rows gets it if only that would. No table gets it for just some of its rows.
 */
static int choose_small(struct marquee *marquee, int size, int row_height)
{
	const struct style *style = &marquee->scene.style;
	bool low = row_height <= MEDIUM_ROW;

	if (style->size || (!low && (!marquee->table || style->steady)))
		return 0;
	for (int i = 0; i < marquee->row_count && marquee->table; i++)
		if (!font_has_small(marquee->font, marquee->strings[marquee->first_line + i]))
			return 0;
	if (style->steady)
		return SMALL_SIZE;
	if (row_height == MEDIUM_ROW && all_fit(marquee, size, MEDIUM_SIZE))
		return MEDIUM_SIZE;
	if (all_fit(marquee, size, SMALL_SIZE))
		return low || !all_fit(marquee, size, 0) ? SMALL_SIZE : 0;
	return low && !all_fit(marquee, size, 0) ? SMALL_SIZE : 0;
}

/* A table is aligned as a whole. On screens that tick it keeps to the left, and so keeps still. */
static void align_rows(struct marquee *marquee)
{
	const struct style *style = &marquee->scene.style;
	enum align align = style->align ?: style->steady ? ALIGN_LEFT : ALIGN_CENTRE;
	int spare = marquee->table && align != ALIGN_LEFT ? marquee->width : 0;

	for (int i = 0; i < marquee->row_count; i++)
		spare = clamp(marquee->width - marquee->rows[i].ink.width, 0, spare);
	for (int i = 0; i < marquee->row_count; i++) {
		marquee->rows[i].room = marquee->width - spare / (align == ALIGN_CENTRE ? 2 : 1);
		marquee->rows[i].left = marquee->canvas.width - marquee->rows[i].room;
	}
}

/* Baselines are evenly spaced, except where that would push a line's ink out of its row. */
static void place_rows(struct marquee *marquee, int row_height)
{
	int height = marquee->canvas.height;
	int margin = (height - marquee->row_count * row_height) / 2;
	int top = INT_MAX, bottom = INT_MIN;

	if (marquee->scene.style.steady && marquee->row_count) {
		struct label sample = marquee->rows->label;
		struct ink ink;

		sample.string = "Hlg";
		ink = font_measure(marquee->font, &sample);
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
	int row_height = marquee->canvas.height / per_page, size, small;

	marquee->first_line = first_line;
	marquee->row_count = MIN(per_page, marquee->lines - first_line);
	size = choose_size(marquee, row_height);
	small = choose_small(marquee, size, row_height);
	for (int i = 0; i < MAX_ROWS; i++) {
		struct ticker *row = &marquee->rows[i];

		row->room = marquee->width;
		row->align = marquee->table ? ALIGN_LEFT : marquee->scene.style.align;
		if (i < marquee->row_count) {
			const struct label label = row_label(marquee, i, size, small);

			ticker_set(row, marquee->font, &label);
		}
		if (afresh || i >= marquee->row_count)
			ticker_rewind(row);
	}
	align_rows(marquee);
	place_rows(marquee, row_height);
	marquee->drawn = false;
	marquee->due_ms = !moving(marquee) && pages > 1 ? now_ms() + PAGE_MS : AT_ONCE;
}

static void draw(struct marquee *marquee)
{
	bitmap_clear(&marquee->canvas);
	if (marquee->width < marquee->canvas.width)
		ticker_draw(&marquee->icon, &marquee->canvas);
	for (int i = 0; i < marquee->row_count; i++)
		ticker_draw(&marquee->rows[i], &marquee->canvas);
	layer_show_greys(marquee->layer, marquee->canvas.dots);
	marquee->drawn = true;
}

/* Unifont cannot shrink, so a page that needs it has fewer rows. */
static int count_rows(struct marquee *marquee)
{
	for (char **line = marquee->strings; *line; line++)
		if (font_needs_coarse(marquee->font, *line))
			return marquee->canvas.height / COARSE_SIZE;
	return MIN(marquee->canvas.height / SMALL_ROW, MAX_ROWS);
}

static void take_lines(struct marquee *marquee, const char *string)
{
	const struct style *style = &marquee->scene.style;
	char **wrapped = NULL;

	/* In some screens of a table, every number may happen to fill its column. */
	marquee->table = is_table(string) || (style->steady && marquee->table);
	g_strfreev(marquee->strings);
	marquee->strings = split_lines(string, marquee->table);
	if (style->wraps && !marquee->table)
		wrapped = wrap_lines(marquee->strings, marquee->font, marquee->width,
				     marquee->canvas.height);
	if (wrapped) {
		g_strfreev(marquee->strings);
		marquee->strings = wrapped;
	}
	marquee->lines = g_strv_length(marquee->strings);
	marquee->most_rows = count_rows(marquee);
}

static void take_icon(struct marquee *marquee)
{
	char string[8] = "";
	struct label label = { string, .size = ICON_SIZE };
	struct ticker *icon = &marquee->icon;

	marquee->width = marquee->canvas.width;
	if (!marquee->scene.icon)
		return;
	g_unichar_to_utf8(marquee->scene.icon, string);
	label.size = font_fit(marquee->font, label, ICON_WIDTH, marquee->canvas.height);
	ticker_set(icon, marquee->font, &label);
	icon->room = MIN(icon->bitmap.width, ICON_WIDTH);
	icon->top = (marquee->canvas.height - icon->bitmap.height) / 2;
	marquee->width -= icon->room + ICON_GAP;
}

static void marquee_load(struct scene *scene, const char *string)
{
	struct marquee *marquee = (struct marquee *)scene;
	int lines = marquee->lines, most_rows = marquee->most_rows;
	int64_t due_ms = marquee->due_ms;

	take_icon(marquee);
	take_lines(marquee, string);
	if (!scene->style.steady || scene->style.once || lines != marquee->lines ||
	    most_rows != marquee->most_rows) {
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

static int64_t page_travel_ms(const struct marquee *marquee)
{
	int steps = 0;

	for (int i = 0; i < marquee->row_count; i++)
		steps = MAX(steps, ticker_excess(&marquee->rows[i]));
	return steps ? HOLD_MS + pace_ms(&marquee->pace, steps) : 0;
}

/* Text of several pages is measured by opening each, and is then at its start again. */
static int64_t marquee_travel_ms(struct scene *scene)
{
	struct marquee *marquee = (struct marquee *)scene;
	int64_t total_ms = 0, ms;

	while (marquee->first_line + marquee->row_count < marquee->lines) {
		ms = page_travel_ms(marquee);
		total_ms += ms ? ms + HOLD_MS : PAGE_MS;
		open_page(marquee, marquee->first_line + marquee->row_count, true);
	}
	ms = page_travel_ms(marquee);
	if (total_ms)
		open_page(marquee, 0, true);
	/* A last page that stands still needs time to be read, too. */
	return total_ms + (ms || !total_ms ? ms : PAGE_MS - HOLD_MS);
}

struct scene *marquee_scene(struct layer *layer, const struct style *style)
{
	struct panel *panel = layer_panel(layer);
	struct marquee *marquee = allocate(1, sizeof(*marquee));

	marquee->scene = (struct scene){ marquee_load, marquee_play, marquee_rewind,
					 marquee_travel_ms, .style = *style };
	marquee->layer = layer;
	marquee->font = font_open(style->font);
	marquee->pace = pace_new(panel, style->speed);
	marquee->canvas = bitmap_new(panel->width, panel->height);
	return &marquee->scene;
}
