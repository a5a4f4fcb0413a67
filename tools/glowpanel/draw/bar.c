// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bars, in dots and in characters.
 */
#include <math.h>
#include <stdio.h>

#include "decode.h"
#include "draw/bar.h"
#include "draw/strip.h"

/* On a graphic display, in dots */
#define LABEL_GAP	6
#define SMALLEST_LABEL	11
/* On a Futaba, in characters */
#define SHORTEST_BAR	5

/* The character that is filled that far, from the left or from below */
wchar_t bar_char(const struct panel *panel, bool upright, double share)
{
	static const wchar_t * const steps[2][2] = {
		{ L" ▏▍▋▊█", L" ▁▂▃▄▆▇█" },
		{ L" |‖", L" _=≡" },
	};
	const wchar_t *chars = steps[panel->display->model->family == SEVEN_SEGMENT][upright];

	return chars[lround(fmin(fmax(share, 0), 1) * (wcslen(chars) - 1))];
}

/* In a frame, with a dark line between the two if there is room for one */
void bar_paint(struct bitmap *canvas, int left, int top, int width, int height, double share)
{
	int inset = height > 4 ? 2 : 1;

	bitmap_fill(canvas, left, top, width, height, UINT8_MAX);
	bitmap_fill(canvas, left + 1, top + 1, width - 2, height - 2, 0);
	bitmap_fill(canvas, left + inset, top + inset, lround(fmin(share, 1) * (width - 2 * inset)),
		    height - 2 * inset, UINT8_MAX);
}

/* The label and the number have two fifths of the height, and the bar nearly as much. */
static void show_dots(struct panel *panel, struct layer *layer, const wchar_t *chars, double share)
{
	int size = panel->height * 2 / 5, bar_height = panel->height * 3 / 8;
	struct label label = { .size = size }, number = label;
	struct bitmap canvas = bitmap_new(panel->width, panel->height);
	char string[LINE_SIZE], digits[8];
	static struct font *font;
	int left;

	font = font ?: font_open("");
	snprintf(digits, sizeof(digits), "%.0f", 100 * share);
	number.string = digits;
	left = canvas.width - font_measure(font, &number).width - 2;

	encode_utf8(chars, wcslen(chars), string);
	label.string = string;
	label.size = max(font_fit(font, string, left - LABEL_GAP, INT_MAX, size), SMALLEST_LABEL);
	font_paint(font, &label, &canvas, 0, size);
	bitmap_fill(&canvas, left - LABEL_GAP + 2, 0, canvas.width, canvas.height, 0);
	font_paint(font, &number, &canvas, left, size);
	bar_paint(&canvas, 0, canvas.height - 2 - bar_height, canvas.width, bar_height, share);
	layer_show_greys(layer, canvas.dots);
	free(canvas.dots);
}

/* As much of the label as leaves room for the bar. A dot marks each place that is still empty. */
static void fill_line(struct text_line *line, const struct panel *panel, const wchar_t *label,
		      double share)
{
	int width = panel->geometry.width, start;

	strip_line(line, panel, label, ALIGN_LEFT);
	start = min_t(int, line->length + !!line->length, max(width - SHORTEST_BAR, 0));
	line->cells[line->length] = ' ';
	line->length = width;
	for (int x = start; x < width; x++) {
		wchar_t c = bar_char(panel, false, share * (width - start) - (x - start));

		line->cells[x] = c == ' ' ? L'·' : c;
	}
}

/* An LED module has room for the number alone. */
void bar_show(struct panel *panel, struct layer *layer, const wchar_t *label, double share)
{
	struct text_line line;
	wchar_t digits[8];

	if (panel->graphic) {
		show_dots(panel, layer, label, share);
		return;
	}
	swprintf(digits, ARRAY_SIZE(digits), L"%.0f", 100 * share);
	if (panel->display->model->family == SEVEN_SEGMENT)
		strip_line(&line, panel, digits, ALIGN_RIGHT);
	else
		fill_line(&line, panel, label, share);
	layer_show_line(layer, &line);
}
