// SPDX-License-Identifier: GPL-2.0-only
/*
 * Patterns that reveal a swapped wire, a wrong rotation or a dead segment.
 */
#include "display/display.h"
#include "draw/patterns.h"

static float all_dots(unsigned int x, unsigned int y)
{
	(void)x;
	(void)y;
	return 1;
}

static float bordered_f(unsigned int x, unsigned int y)
{
	bool border = x == 0 || x == 143 || y == 0 || y == 39;
	bool stem = x >= 4 && x < 8 && y >= 4 && y < 24;
	bool top = x >= 4 && x < 18 && y >= 4 && y < 8;
	bool middle = x >= 4 && x < 14 && y >= 12 && y < 16;

	return border || stem || top || middle;
}

static float diagonals(unsigned int x, unsigned int y)
{
	return x % 12 == y % 12;
}

/* Three columns are one slot of the scan. */
static float stripes(unsigned int x, unsigned int y)
{
	(void)y;
	return x % 12 < 3;
}

static float tones(unsigned int x, unsigned int y)
{
	static const float light[] = { 0, 1 / 9., 1 / 6., 1 / 4., 1 / 3., 1 / 2., 3 / 4., 1 };

	(void)y;
	return light[x / 18 % ARRAY_SIZE(light)];
}

static const char *blocks(unsigned int position)
{
	(void)position;
	return "█";
}

static const char *alphabet(unsigned int position)
{
	return text("%c", 'A' + position % 26);
}

static const char *eights(unsigned int position)
{
	(void)position;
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

static const struct pattern graphic_patterns[] = {
	{ "every dot lit, evenly",
	  "All dark: check the supplies, BK and LAT. One bright column: switch off now.",
	  .dot = all_dots },
	{ "a frame on the outermost dots, and an upright F at the top left",
	  "Upside down: change rotate= in the overlay. Noise: CLK and SI are swapped.",
	  .dot = bordered_f },
	{ "thin, straight lines falling to the right",
	  "Ragged lines: bits are slipping. Shorten CLK's wire, and lay a ground beside it.",
	  .dot = diagonals },
	{ "twelve upright bars, with nothing between them",
	  "Faint copies beside the bars: BK is not blanking the tube, or is swapped with LAT.",
	  .dot = stripes },
	{ "eight bands from dark to full, each brighter than the one to its left",
	  "On GPIO, out of order: SI1 to SI3 are swapped. Only the last one lit: check GCP.",
	  .dot = tones },
	{ }
};

static const struct pattern dot_matrix_patterns[] = {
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

static const struct pattern seven_segment_patterns[] = {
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

const struct pattern * const family_patterns[] = {
	[GRAPHIC] = graphic_patterns,
	[DOT_MATRIX] = dot_matrix_patterns,
	[SEVEN_SEGMENT] = seven_segment_patterns,
};
