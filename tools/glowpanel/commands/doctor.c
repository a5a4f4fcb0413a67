// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: why a display is missing or dark. It follows the path from the
 * overlay through the module and the probe to what is being shown, and changes nothing.
 */
#include "commands/commands.h"

static const struct flag flags[] = { DISPLAY_FLAG, { } };

static int run(char **words)
{
	(void)words;
	check_overlays(find_displays(NULL));
	check_device_files();
	for (struct display *display = find_displays(option('d')); display; display = display->next)
		check_display(display);
	if (!problem_count())
		puts("No fault found. To check the wiring, use glowpanel test or glowpanel wires");
	return problem_count() ? 1 : 0;
}

const struct command doctor_command = {
	"doctor", NULL, "why a display is missing or dark", flags, run
};
