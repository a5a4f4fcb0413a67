// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel bar: a share of something, such as the volume.
 */
#include "commands/commands.h"
#include "events.h"

/* A boosted volume is over 100. Its bar is full, and its number must fit three digits. */
#define MOST_PERCENT	999

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, FOR_FLAG, { } };

static int run(char **words)
{
	int for_ms = option_for_ms();
	const char *label;
	struct panel *panel;
	struct layer *layer;
	int64_t until_ms;
	double percent;

	if (!*words)
		die("bar needs a number from 0 to 100, and then any words");
	if (!parse_percent(*words, MOST_PERCENT, &percent) || percent < 0)
		die("bar takes 0 to 100 per cent, and is full up to %d; not '%s'", MOST_PERCENT,
		    *words);
	label = plain_words(g_strjoinv(" ", words + 1), "the label");
	panel = choose_panel();

	catch_signals();
	layer = layer_open(panel, for_ms ? POP_UP : BASE);
	until_ms = now_ms() + for_ms;
	resume_at(until_ms);
	panel->painter->bar(layer, label, percent);
	panel_warn_if_dark(panel);
	while (now_ms() < until_ms && !stop_signal())
		layer_wait(layer, NULL, 0, until_ms);
	layer_close(layer);
	return leave(0);
}

const struct command bar_command = {
	"bar", "PERCENT [WORD]...", "a bar with a label, as for the volume", flags, run
};
