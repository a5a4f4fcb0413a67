// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel clear: leave nothing lit on the display.
 */
#include "commands/commands.h"
#include "display/layer.h"

static const struct flag flags[] = { DISPLAY_FLAG, PREVIEW_FLAG, { } };

/* An icon with a trigger is left alone, since switching it off would remove the trigger. */
static void clear_icons(struct panel *panel)
{
	for (int i = 0; panel->display->icons[i]; i++)
		if (!led_has_trigger(panel->display->icons[i]))
			panel->ops->set_level(panel, i, 0);
}

static int run(char **words)
{
	struct panel *panel = panel_choose();
	struct layer *layer = layer_open(panel, BASE);

	(void)words;
	if (panel->graphic)
		layer_show_greys(layer, allocate(PANEL_DOTS, 1));
	else
		layer_show_line(layer, &(struct text_line){});
	/* An LED module's spare outputs light none of its segments, and may switch anything. */
	if (panel->display->model->family == DOT_MATRIX)
		clear_icons(panel);
	layer_close(layer);
	return 0;
}

const struct command clear_command = { "clear", NULL, "leave the display dark", flags, run };
