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

/* Returns false if @word is not one that the command takes. With no @layer it only checks. */
bool set_brightness(struct layer *layer, const char *word)
{
	bool on = !strcasecmp(word, "on"), up = !strcasecmp(word, "up");
	bool down = !strcasecmp(word, "down");
	double percent = up ? STEP_PERCENT : down ? -STEP_PERCENT : 0;
	int level;

	if (!on && !percent && strcasecmp(word, "off") && !parse_percent(word, 100, &percent))
		return false;
	if (!layer)
		return true;
	if (up || down || *word == '+' || *word == '-')
		level = step(layer_panel(layer), layer_get_level(layer), percent);
	else
		level = on ? SWITCH_ON : percent_to_level(layer_panel(layer), percent);
	layer_set_level(layer, level);
	return true;
}

static int run(char **words)
{
	struct layer *layer;

	if (*words && (words[1] || !set_brightness(NULL, *words)))
		die("brightness takes " BRIGHTNESS_WORDS "; not '%s'", g_strjoinv(" ", words));
	layer = layer_open(choose_panel(), BASE);
	if (*words)
		set_brightness(layer, *words);
	else
		printf("%.0f\n", level_to_percent(layer_panel(layer), layer_get_level(layer)));
	return 0;
}

const struct command brightness_command = {
	"brightness", "[LEVEL]", "print it, or set it: 0 to 100, +N, -N, up, down, off or on",
	flags, run
};
