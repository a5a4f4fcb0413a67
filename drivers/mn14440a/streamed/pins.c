// SPDX-License-Identifier: GPL-2.0-only
/* Which pins the SMI and the PIO can scan. The glowpanel tool shares this. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "pins.h"

int mn14440a_smi_misfit(const struct mn14440a_lines *lines, char why[MN14440A_MISFIT_SIZE])
{
	unsigned int line;

	for (line = 0; line < MN14440A_LINES; line++)
		if (lines->wired & BIT(line) &&
		    (lines->pins[line] < SMI_FIRST_PIN || lines->pins[line] > SMI_LAST_PIN))
			return scnprintf(why, MN14440A_MISFIT_SIZE, "%s is GPIO %u, not %d to %d",
					 mn14440a_line_name(lines, line), lines->pins[line],
					 SMI_FIRST_PIN, SMI_LAST_PIN);

	return 0;
}

int mn14440a_pio_misfit(const struct mn14440a_lines *lines, char why[MN14440A_MISFIT_SIZE])
{
	u32 first = lines->pins[MN14440A_SI1], last = mn14440a_pio_last_out(lines);
	const char *const *lanes = lines->model->lane_names;
	unsigned int line, top = lines->lanes - 1;

	if (lines->chip != MN14440A_CHIP_RP1)
		return scnprintf(why, MN14440A_MISFIT_SIZE, "they must be RP1's");

	for (line = 1; line < lines->lanes; line++)
		if (lines->pins[MN14440A_SI1 + line] != first + line)
			return scnprintf(why, MN14440A_MISFIT_SIZE,
					 "%s to %s must be in a rising row", lanes[0], lanes[top]);

	if (last < first)
		return scnprintf(why, MN14440A_MISFIT_SIZE, "GCP must be above %s", lanes[top]);

	for (line = 0; line < MN14440A_SI1; line++)
		if (lines->pins[line] > first && lines->pins[line] < last)
			return scnprintf(why, MN14440A_MISFIT_SIZE, "%s lies between %s and GCP",
					 mn14440a_line_name(lines, line), lanes[top]);

	return 0;
}
EXPORT_SYMBOL_GPL(mn14440a_pio_misfit);
