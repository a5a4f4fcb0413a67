// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel brightness: print it or set it, in per cent as the eye sees it.
 */
#include "commands/commands.h"

#define STEP_PERCENT	10

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

/* A step is at least one level, and does not switch the display off. */
static int step(const struct panel *panel, int level, double percent)
{
	int next = percent_to_level(panel, level_to_percent(panel, level) + percent);

	if (percent > 0)
		return min(max(next, level + 1), panel->max_level);
	return percent < 0 && level > 1 ? clamp(next, 1, level - 1) : level;
}

static int run(char **words)
{
	const char *word = !*words ? "" : !strcasecmp(*words, "up") ? text("+%d", STEP_PERCENT) :
			   !strcasecmp(*words, "down") ? text("-%d", STEP_PERCENT) : *words;
	struct panel *panel;
	struct layer *layer;
	double percent = 0;
	int level;

	if (*words && (!parse_percent(word, 100, &percent) || words[1]))
		die("brightness takes 0 to 100 per cent, +N, -N, up or down; not '%s'",
		    g_strjoinv(" ", words));
	panel = choose_panel();
	layer = layer_open(panel, BASE);
	level = layer_get_level(layer);
	if (!*words)
		printf("%.0f\n", level_to_percent(panel, level));
	else if (*word == '+' || *word == '-')
		layer_set_level(layer, step(panel, level, percent));
	else
		layer_set_level(layer, percent_to_level(panel, percent));
	return 0;
}

const struct command brightness_command = {
	"brightness", "[LEVEL]", "print it, or set it: 0 to 100, +N, -N, up or down", flags, run
};
