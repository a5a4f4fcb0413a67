// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display that a command's options name.
 */
#include "commands/commands.h"

/* The one that DISPLAY_FLAG or PREVIEW_FLAG names, or else the only one */
struct panel *choose_panel(void)
{
	return option('v') ? preview_open(option('v')) : panel_open(choose_display(option('d')));
}

/* The same for a command that outlives its display. A @patient one also waits for it at first. */
struct panel *keep_panel(bool patient)
{
	struct panel *panel;

	if (patient && !option('v'))
		await_display(option('d'));
	panel = choose_panel();
	panel_watch(panel);
	return panel;
}
