// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which part of a line goes where on the glass: scrolling, built-in points and
 * colons, and the cursor.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "text/layout.h"
#include "text/terminal.h"
#include "text/unicode.h"

#define SCROLL_GAP	3U

/**
 * struct placement - one way to put a line on the glass
 * @first: the cell to start with
 * @period: after this many cells the line starts again
 * @indent: how many places stay blank at the left
 * @marks: which points or colons may be used
 */
struct placement {
	unsigned int first;
	unsigned int period;
	unsigned int indent;
	u16 marks;
};

static bool is_mark(const struct text_geometry *geometry, u32 c)
{
	return geometry->colons ? c == ':' : c == '.' || c == ',';
}

/*
 * Return: how many cells found a place. @cursor becomes the place of the cursor,
 * or -1 if that is not on the glass.
 */
static unsigned int place(struct text_window *window, const struct text_geometry *geometry,
			  const struct text_line *line, const struct placement *how, int *cursor)
{
	unsigned int x, used = 0;

	window->marks = 0;
	*cursor = -1;

	for (x = 0; x < geometry->width; x++) {
		unsigned int cell = (how->first + used) % how->period;
		unsigned int next = (cell + 1) % how->period;
		u32 c = text_line_cell(line, cell);

		window->cells[x] = ' ';
		if (x < how->indent)
			continue;

		used++;
		if (cell == line->modes.cursor)
			*cursor = x;

		/* A point with no character to follow gets a blank one. */
		if (geometry->points & BIT(x) && is_mark(geometry, c)) {
			window->marks |= BIT(x);
			continue;
		}

		window->cells[x] = c;
		if (how->marks & BIT(x) && is_mark(geometry, text_line_cell(line, next))) {
			window->marks |= BIT(x);
			used++;
			if (next == line->modes.cursor)
				*cursor = x;
		}
	}
	return used;
}

/*
 * Built-in colons are narrow and unevenly spread, so they serve only to avoid
 * scrolling. Of the ways that fit, take the one that uses most of them. Every
 * subset is tried, since a colon left in the text may bring later ones into place.
 */
static bool place_with_colons(struct text_window *window, const struct text_geometry *geometry,
			      const struct text_line *line, int *cursor)
{
	struct placement how = { .period = TEXT_TERMINAL_COLUMNS }, best = {};
	unsigned int colons = hweight16(geometry->colons);

	if (line->length > geometry->width + colons)
		return false;

	for (how.indent = 0; how.indent < colons; how.indent++) {
		for (how.marks = geometry->colons; how.marks;
		     how.marks = (how.marks - 1) & geometry->colons) {
			if (place(window, geometry, line, &how, cursor) >= line->length &&
			    window->marks == how.marks &&
			    hweight16(how.marks) > hweight16(best.marks))
				best = how;
		}
	}

	if (best.marks)
		place(window, geometry, line, &best, cursor);
	return best.marks;
}

static unsigned int scroll_period(const struct text_geometry *geometry,
				  const struct text_line *line)
{
	return line->length + clamp(geometry->width - 1, 1U, SCROLL_GAP);
}

/*
 * There is no eighth row for an underline. So it is steady only on a blank, and
 * otherwise takes turns with the character, as the block does.
 */
static void draw_cursor(struct text_window *window, const struct text_modes *modes,
			unsigned int x, bool phase)
{
	u32 resting = modes->underline && window->cells[x] == ' ' ? '_' : window->cells[x];
	u32 flashing = modes->blink ? TEXT_FULL_BLOCK : modes->underline ? '_' : resting;

	window->cells[x] = phase ? flashing : resting;
	window->blinks = flashing != resting;
}

/**
 * text_layout() - work out what the glass shows
 * @window: the result
 * @geometry: the display
 * @line: the text
 * @position: how far it has scrolled: 0, or a result of text_layout_step()
 * @cursor_phase: true while a blinking cursor covers its character
 */
void text_layout(struct text_window *window, const struct text_geometry *geometry,
		 const struct text_line *line, unsigned int position, bool cursor_phase)
{
	struct placement how = {
		.first = line->modes.shift,
		.period = TEXT_TERMINAL_COLUMNS,
		.indent = line->modes.hidden ? geometry->width : 0,
		.marks = geometry->points,
	};
	bool fits;
	int cursor;

	*window = (struct text_window){};
	fits = place(window, geometry, line, &how, &cursor) >= line->length;
	if (!fits && !line->modes.hidden && !line->modes.shifted &&
	    !place_with_colons(window, geometry, line, &cursor)) {
		how.first = position;
		how.period = scroll_period(geometry, line);
		place(window, geometry, line, &how, &cursor);
		window->scrolls = true;
	}

	if (cursor >= 0)
		draw_cursor(window, &line->modes, cursor, cursor_phase);
}

/* Return: the scroll position after @position, which is 0 again after each lap. */
unsigned int text_layout_step(const struct text_geometry *geometry, const struct text_line *line,
			      unsigned int position)
{
	/* A point leaves together with its character. */
	if (geometry->points && !is_mark(geometry, text_line_cell(line, position)) &&
	    is_mark(geometry, text_line_cell(line, position + 1)))
		position++;
	return (position + 1) % scroll_period(geometry, line);
}
