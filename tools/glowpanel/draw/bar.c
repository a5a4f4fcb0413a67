// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bars, in dots and in characters.
 */
#include <math.h>

#include "draw/internal.h"

/* On a graphic display, in dots */
#define LABEL_GAP	5
#define LOWEST_INSET	8
/* On a Futaba, in characters */
#define SHORTEST_BAR	5

/* Of @steps, which run from empty to full, the one that is filled that far */
uint32_t bar_char(const char *steps, double share)
{
	long index = lround(CLAMP(share, 0, 1) * (g_utf8_strlen(steps, -1) - 1));

	return g_utf8_get_char(g_utf8_offset_to_pointer(steps, index));
}

/* In a frame, with a dark line between the two if it is high enough to spare that */
void bar_paint(struct bitmap *canvas, int left, int top, int width, int height, double share)
{
	int inset = height < LOWEST_INSET ? 1 : 2;

	bitmap_fill(canvas, left, top, width, height, UINT8_MAX);
	bitmap_fill(canvas, left + 1, top + 1, width - 2, height - 2, 0);
	bitmap_fill(canvas, left + inset, top + inset, lround(fmin(share, 1) * (width - 2 * inset)),
		    height - 2 * inset, UINT8_MAX);
}

/* The label and the figure have two fifths of the height, and the bar nearly as much. */
void gauge_paint(struct bitmap *canvas, struct font *font, const char *words, const char *figure,
		 double share)
{
	int size = canvas->height * 2 / 5, bar_height = canvas->height * 3 / 8, left, baseline;
	struct label label = { words, .size = size };
	const struct label number = { figure, .size = size };
	struct ink ink = font_measure(font, &number);

	left = canvas->width - ink.width - 2;
	/* The room that Pango wants for a line is a little wider than its ink. */
	label.size = max(font_fit(font, label, left - 2 * LABEL_GAP, INT_MAX), SMALLEST_STILL_SIZE);
	label.room = left - LABEL_GAP;
	baseline = clamp(-font_measure(font, &label).top, size, size + 2);
	font_paint(font, &label, canvas, 0, baseline);
	font_paint(font, &number, canvas, left - ink.left, baseline);
	bar_paint(canvas, 0, canvas->height - 2 - bar_height, canvas->width, bar_height, share);
}

void dots_bar(struct layer *layer, const char *words, double percent)
{
	g_autofree char *digits = text("%.0f", percent), *label = g_strdup(words);
	struct bitmap canvas = bitmap_new(layer_panel(layer)->width, layer_panel(layer)->height);
	static struct font *font;

	font = font ?: font_open(NULL);
	gauge_paint(&canvas, font, g_strdelimit(label, "\t\n", ' '), digits, percent / 100);
	layer_show_greys(layer, canvas.dots);
	free(canvas.dots);
}

/* As much of the label as leaves room for the bar. A dot marks each place that is still empty. */
void characters_bar(struct layer *layer, const char *label, double percent)
{
	const struct panel *panel = layer_panel(layer);
	int width = panel->geometry.width, start;
	struct text_line line;

	strip_line(&line, panel, label, ALIGN_LEFT);
	start = min_t(int, line.length + !!line.length, max(width - SHORTEST_BAR, 0));
	line.cells[line.length] = ' ';
	/* A voiced kana has two places, and without its mark is another letter. */
	if (start && text_join_voiced(line.cells[start - 1], text_line_cell(&line, start)) !=
		     line.cells[start - 1])
		line.cells[start - 1] = ' ';
	line.length = width;
	for (int x = start; x < width; x++) {
		uint32_t c = bar_char(panel->painter->bar_across,
				      percent / 100 * (width - start) - (x - start));

		line.cells[x] = c == ' ' ? L'·' : c;
	}
	layer_show_line(layer, &line);
}

/* An LED module has room for the number alone. */
void segments_bar(struct layer *layer, const char *label, double percent)
{
	g_autofree char *digits = text("%.0f", percent);
	struct text_line line;

	(void)label;
	strip_line(&line, layer_panel(layer), digits, ALIGN_RIGHT);
	layer_show_line(layer, &line);
}
