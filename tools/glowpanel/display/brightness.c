// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's levels of brightness, and how bright they look.
 */
#include <math.h>

#include "display/internal.h"

/* Levels that are shares of the time go by CIE's L*. */
static double lightness(const struct panel *panel, int level)
{
	double light = (double)level / panel->max_level;

	if (panel->even_levels)
		return light;
	return light > 0.008856 ? 1.16 * cbrt(light) - 0.16 : 9.033 * light;
}

double level_to_percent(const struct panel *panel, int level)
{
	double dimmest = lightness(panel, 1);

	if (level <= 0 || level >= panel->max_level)
		return level > 0 ? 100 : 0;
	return 1 + 99 * (lightness(panel, level) - dimmest) / (1 - dimmest);
}

/* The nearest, but never off for more than 0 */
int percent_to_level(const struct panel *panel, double percent)
{
	int level = percent > 0;

	while (level && level < panel->max_level &&
	       2 * percent > level_to_percent(panel, level) + level_to_percent(panel, level + 1))
		level++;
	return level;
}
