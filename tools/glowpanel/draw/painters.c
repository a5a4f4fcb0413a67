// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which way of drawing each thing suits each kind of display. The table of displays points here.
 */
#include "draw/internal.h"
#include "futaba/image.h"

static void dots_clear(struct layer *layer)
{
	static const uint8_t black[PANEL_DOTS];

	layer_show_greys(layer, black);
}

/* An LED module's spare outputs light none of its segments, and may switch anything. */
static void segments_clear(struct layer *layer)
{
	layer_show_line(layer, &(struct text_line){});
}

/* An icon is left to a layer that has lit it, and to its trigger, which writing 0 would remove. */
static void characters_clear(struct layer *layer)
{
	struct panel *panel = layer_panel(layer);
	uint64_t borrowed;

	layer_show_line(layer, &(struct text_line){});
	borrowed = layer_borrowed_icons(layer);
	for (int i = 0; panel->display->icons[i]; i++)
		if (!(borrowed & BIT_ULL(i)) && !led_has_trigger(panel->display->icons[i]))
			panel->ops->set_level(panel, i, 0);
}

/* Its type shrinks to fit. */
static bool dots_fits(const struct panel *panel, const char *string)
{
	(void)panel;
	(void)string;
	return true;
}

static bool strip_fits(const struct panel *panel, const char *string)
{
	return phrase_spare(panel, string) >= 0;
}

static bool characters_has_glyph(uint32_t c)
{
	struct futaba_glyph glyph;

	return futaba_font_glyph(&glyph, c);
}

/* Seven segments only suggest a character, so beyond ASCII a look-alike decides. */
static bool segments_has_glyph(uint32_t c)
{
	return c <= '~';
}

const struct painter dots_painter = {
	.scene = marquee_scene,
	.face = dots_face,
	.deck = dots_deck,
	.bar = dots_bar,
	.clear = dots_clear,
	.grid_size = dots_grid_size,
	.grid = dots_grid,
	.pattern = dots_pattern,
	.patterns = dots_patterns,
	.fits = dots_fits,
	.dates = dots_dates,
};

const struct painter characters_painter = {
	.scene = strip_scene,
	.face = characters_face,
	.deck = characters_deck,
	.bar = characters_bar,
	.clear = characters_clear,
	.grid_size = line_grid_size,
	.grid = line_grid,
	.pattern = line_pattern,
	.patterns = characters_patterns,
	.fits = strip_fits,
	.dates = characters_dates,
	.has_glyph = characters_has_glyph,
	.bar_across = " ▏▍▋▊█",
	.bar_upright = " ▁▂▃▄▆▇█",
};

const struct painter segments_painter = {
	.scene = strip_scene,
	.face = segments_face,
	.deck = segments_deck,
	.bar = segments_bar,
	.clear = segments_clear,
	.grid_size = line_grid_size,
	.grid = line_grid,
	.pattern = line_pattern,
	.patterns = segments_patterns,
	.fits = strip_fits,
	.dates = segments_dates,
	.has_glyph = segments_has_glyph,
	.bar_across = " |‖",
	.bar_upright = " _=≡",
	.digits_only = true,
};
