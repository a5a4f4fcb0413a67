// SPDX-License-Identifier: GPL-2.0-only
/*
 * Patterns that reveal a swapped wire, a wrong rotation or a dead segment.
 */
#include "draw/internal.h"
#include "picture/picture.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

static float all_dots(const struct mn14440a_model *tube, unsigned int x, unsigned int y)
{
	return 1;
}

static float bordered_f(const struct mn14440a_model *tube, unsigned int x, unsigned int y)
{
	bool border = x == 0 || x == tube->width - 1 || y == 0 || y == tube->height - 1;
	bool stem = x >= 4 && x < 8 && y >= 4 && y < 24;
	bool top = x >= 4 && x < 18 && y >= 4 && y < 8;
	bool middle = x >= 4 && x < 14 && y >= 12 && y < 16;

	return border || stem || top || middle;
}

static float diagonals(const struct mn14440a_model *tube, unsigned int x, unsigned int y)
{
	return x % 12 == y % 12;
}

/* Three columns are one slot of the scan. */
static float stripes(const struct mn14440a_model *tube, unsigned int x, unsigned int y)
{
	return x % 12 < 3;
}

static float tones(const struct mn14440a_model *tube, unsigned int x, unsigned int y)
{
	unsigned int tone = x * (tube->greys.count + 2) / tube->width;

	if (!tone || tone > tube->greys.count)
		return !!tone;
	return (float)tube->greys.light[tone - 1] / MN14440A_WHITE;
}

static const char *blocks(unsigned int position)
{
	return "█";
}

static const char *alphabet(unsigned int position)
{
	return text("%c", 'A' + position % 26);
}

static const char *eights(unsigned int position)
{
	return "8.";
}

static const char *counting(unsigned int position)
{
	return text("%u%s", (position + 1) % 10, position ? "" : ".");
}

static const char *single_bars(unsigned int position)
{
	return text("%c", "_-F"[position % 3]);
}

const struct pattern dots_patterns[] = {
	{ "every dot lit, evenly",
	  "All dark: check the supplies, BK and LAT. One bright column: switch off now.",
	  .dot = all_dots },
	{ "a frame on the outermost dots, and an upright F at the top left",
	  "Upside down: change rotate= in the overlay. Noise: CLK and SI are swapped.",
	  .dot = bordered_f },
	{ "thin, straight lines falling to the right",
	  "Ragged lines: bits are slipping. Shorten CLK's wire, and lay a ground beside it.",
	  .dot = diagonals },
	{ "evenly spaced upright bars, with nothing between them",
	  "Faint copies beside the bars: BK is not blanking the tube, or is swapped with LAT.",
	  .dot = stripes },
	{ "a band for each tone, from dark to full, each brighter than the one to its left",
	  "Out of order: the data inputs are swapped. Only the last one lit: check GCP.",
	  .dot = tones, .greys = true },
	{ }
};

const struct pattern characters_patterns[] = {
	{ "every dot of every character lit",
	  "All dark: check the supplies, EN and RESET, and whether CP and DA are swapped.",
	  .character = blocks },
	{ "the alphabet from A, upright, left to right, in every position",
	  "Other signs: check CS, and the level of CP and DA. Dark at one end of an 8-MD: check digits=.",
	  .character = alphabet },
	{ "every icon and colon lit, and no text",
	  "A dark one is dead. Those at both ends need an amplifier on grid 1G.",
	  .icons = ALL_ICONS },
	{ "each icon alone, as it is named",
	  "Two at once: their leads are touching.",
	  .icons = EACH_ICON },
	{ }
};

const struct pattern segments_patterns[] = {
	{ "every segment and point lit",
	  "All dark: check VLED, the brightness pin, and whether CLOCK and DATA are swapped.",
	  .character = eights },
	{ "1.23 and so on, left to right, with one point",
	  "Upside down: change rotate= in the overlay. Backwards: set digit_order=.",
	  .character = counting },
	{ "the bottom bar, the middle bar, then an F",
	  "Other segments: set segment_order= in the overlay.",
	  .character = single_bars },
	{ "every spare output on, and no digits",
	  "A dark LED is dead, or the wrong way round: the outputs sink current.",
	  .icons = ALL_ICONS },
	{ "each spare output alone, as it is named",
	  "Another one: the wires are swapped.",
	  .icons = EACH_ICON },
	{ }
};

/* Those that the display has nothing to show with come last, and are not counted. */
int count_patterns(const struct panel *panel)
{
	const struct display *display = panel->display;
	const struct pattern *end = panel->painter->patterns;

	while (end->expected && (!end->icons || display->icons[0]) &&
	       (!end->greys || display->model->tube->greys.count))
		end++;
	return end - panel->painter->patterns;
}

void dots_pattern(struct layer *layer, const struct pattern *pattern)
{
	const struct mn14440a_model *tube = layer_panel(layer)->display->model->tube;
	uint8_t greys[PANEL_DOTS];

	for (unsigned int i = 0; i < tube->width * tube->height; i++)
		greys[i] = light_to_grey(pattern->dot(tube, i % tube->width, i / tube->width));
	layer_show_greys(layer, greys);
}

/* A point that has no LED of its own would take a digit, and make the pattern scroll. */
void line_pattern(struct layer *layer, const struct pattern *pattern)
{
	g_autoptr(GString) string = g_string_new("");
	const struct text_geometry *geometry = &layer_panel(layer)->geometry;
	struct text_line line = {};

	for (unsigned int i = 0; pattern->character && i < geometry->width; i++) {
		const char *cell = pattern->character(i);

		g_string_append_len(string, cell,
				    strcspn(cell, geometry->points & BIT(i) ? "" : "."));
	}
	text_line_parse(&line, (const u8 *)string->str, string->len);
	layer_show_line(layer, &line);
}
