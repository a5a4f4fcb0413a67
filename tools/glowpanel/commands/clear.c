// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel clear: leave nothing lit on the display.
 */
#include "commands/commands.h"

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

static int run(char **words)
{
	struct panel *panel = choose_panel();
	struct layer *layer = layer_open(panel, BASE);

	(void)words;
	panel->painter->clear(layer);
	layer_close(layer);
	return 0;
}

const struct command clear_command = { "clear", NULL, "leave the display dark", flags, run };
