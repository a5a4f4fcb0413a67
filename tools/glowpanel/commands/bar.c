// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel bar: a share of something, such as the volume.
 */
#include "commands/commands.h"
#include "decode.h"
#include "draw/bar.h"
#include "events.h"

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, FOR_FLAG, { } };

static int run(char **words)
{
	int for_ms = option_for_ms();
	const wchar_t *label;
	struct panel *panel;
	struct layer *layer;
	int64_t until_ms;
	double percent;

	if (!*words)
		die("bar needs a number from 0 to 100, and then any words");
	if (!parse_percent(*words, &percent) || percent < 0)
		die("bar takes 0 to 100 per cent, not '%s'", *words);
	label = read_whole(join_words(words + 1));
	panel = panel_choose();

	catch_signals();
	layer = layer_open(panel, for_ms ? POP_UP : BASE);
	until_ms = now_ms() + for_ms;
	resume_at(until_ms);
	bar_show(panel, layer, label, percent / 100);
	panel_warn_if_dark(panel);
	while (now_ms() < until_ms && !stop_signal())
		layer_wait(layer, NULL, 0, until_ms);
	layer_close(layer);
	return leave(0);
}

const struct command bar_command = {
	"bar", "PERCENT [WORD]...", "a bar with a label, as for the volume", flags, run
};
