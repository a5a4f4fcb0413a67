// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel show: a picture or an animation on a graphic display.
 */
#include "commands/commands.h"
#include "events.h"
#include "picture/picture.h"

/* The lightest grey that still counts as black */
#define DARK_GREY	38

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FOR_FLAG,
	{ 'o', "once", NULL, "play an animation once" },
	{ 'i', "invert", NULL, "light what is dark in the picture" },
	{ 's', "scale", "HOW", "whole (the default), fit, fill, stretch or none" },
	{ 'L', "luminance", NULL, "never make coloured lettering stand out" },
	{ 'k', "keep-contrast", NULL, "do not stretch a photograph over all the tones" },
	{ }
};

static struct panel *choose_graphic(void)
{
	struct display *display, *only = NULL;
	struct panel *panel;

	if (option('d') || option('v')) {
		panel = choose_panel();
		if (!panel_dots(panel))
			die("%s shows text, not pictures", panel->display->name);
		return panel;
	}
	for (display = find_displays(NULL); display; display = display->next) {
		if (display->framebuffer && only)
			die("there are several graphic displays; choose one with --display: %s %s",
			    only->name, display->name);
		if (display->framebuffer)
			only = display;
	}
	if (!only)
		die("no graphic display is running; try glowpanel doctor, or --preview %s",
		    models->name);
	return panel_open(only);
}

static bool is_black(const struct film *film)
{
	for (unsigned int still = 0; still < film->still_count; still++)
		for (unsigned int i = 0; i < film->display_width * film->display_height; i++)
			if (film->stills[still].greys[i] > DARK_GREY)
				return false;
	return true;
}

/* Unblanks the framebuffer, unless the picture is only for a time. bl_power is never changed. */
static void light_up(struct panel *panel, int for_ms)
{
	const struct display *display = panel->display;

	if (for_ms || !panel->ops->get_level(panel, PANEL_LIGHT) ||
	    read_number(display->light, "bl_power") > 0)
		panel_warn_if_dark(panel);
	else if (display_blanked(display))
		warn_user("%s was blanked, and is now lit again", display->name);
	if (!for_ms && panel->ops->blank)
		panel->ops->blank(panel, false);
}

static void play(struct layer *layer, const struct film *film, int for_ms)
{
	int64_t due_ms = now_ms(), until_ms = for_ms ? due_ms + for_ms : NEVER;
	uint64_t shown = 0, all = (uint64_t)film->plays * film->still_count;

	resume_at(until_ms);
	while (!stop_signal() && !layer_replaced(layer) && now_ms() < until_ms) {
		const struct still *still = &film->stills[shown % film->still_count];

		if (now_ms() >= due_ms) {
			layer_show_greys(layer, still->greys);
			/* After a hold-up it does not race to catch up. */
			due_ms = ++shown == all ? NEVER : max(due_ms + still->ms, now_ms());
		}
		if (due_ms == NEVER && !for_ms)
			return;
		layer_wait(layer, NULL, 0, min(due_ms, until_ms));
	}
}

static int run(char **words)
{
	static const char * const scalings[] = { "whole", "fit", "fill", "stretch", "none", NULL };
	struct film *film = allocate(1, sizeof(*film));
	int for_ms = option_for_ms();
	struct panel *panel;
	struct layer *layer;

	film->scaling = option_word('s', scalings, SCALE_WHOLE);
	film->invert = option('i');
	film->luminance = option('L');
	film->keep_contrast = option('k') || option('L');
	film->plays = 1;
	if (!*words)
		die("show needs a PNG file, or a JPEG, BMP or GIF");
	if (words[1])
		die("unexpected '%s'; a display is chosen with --display", words[1]);

	panel = choose_graphic();
	film->display_width = panel->width;
	film->display_height = panel->height;
	film_load(film, *words);
	if (option('o'))
		film->plays = 1;
	if (is_black(film))
		warn_user("the picture is all dark; try it %s --invert",
			  film->invert ? "without" : "with");

	catch_signals();
	layer = layer_open(panel, for_ms ? POP_UP : BASE);
	light_up(panel, for_ms);
	play(layer, film, for_ms);
	layer_close(layer);
	return leave(0);
}

const struct command show_command = {
	"show", "FILE", "a PNG, JPEG, BMP or GIF on a graphic tube; - is standard input", flags, run
};
