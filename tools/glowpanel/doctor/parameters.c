// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does an overlay have the parameters that config.txt gives it? The firmware
 * skips one that it does not know, and loads the overlay without it.
 */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "doctor/parameters.h"
#include "doctor/report.h"
#include "util.h"

#define BASE_PARAMETERS	"/sys/firmware/devicetree/base/__overrides__"
#define SHORT_NAME	5

/* How many letters must be added, dropped, changed or swapped. Case does not count. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t rows = strlen(a) + 1, columns = strlen(b) + 1;
	size_t (*cost)[columns] = allocate(rows, sizeof(*cost));

	for (size_t i = 0; i < rows; i++) {
		for (size_t j = 0; j < columns; j++) {
			size_t best = i + j;

			if (i && j) {
				best = cost[i - 1][j - 1] + !!strncasecmp(a + i - 1, b + j - 1, 1);
				best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			}
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[rows - 1][columns - 1];
}

/* @name itself if it is known, or what it is a slip for, or NULL. */
static const char *nearest(const char *name, char **known)
{
	size_t least = strlen(name) <= SHORT_NAME ? 2 : 3;
	const char *best = NULL;

	for (; *known; known++) {
		size_t distance = edit_distance(name, *known);

		if (distance < least) {
			least = distance;
			best = *known;
		}
	}
	return best;
}

static const char *all_of(char **known)
{
	const char *list = "Its parameters are:";

	for (; *known; known++)
		list = text("%s %s", list, *known);
	return list;
}

/*
 * A dtparam= line can also set the board's own parameters, and a card that moves between models
 * has some that this one lacks. There, only a near miss is taken for a mistake.
 */
static void check_name(const struct config_line *line, const char *overlay, char **known,
		       const char *name)
{
	const char *meant = nearest(name, known);
	const char *what = text("%s has no parameter \"%s\", so the firmware skips it", overlay,
				name);

	if ((meant && !strcmp(meant, name)) || exists(text(BASE_PARAMETERS "/%s", name)))
		return;
	if (meant)
		problem(line->place, what, text("Write \"%s\", and reboot.", meant));
	else if (line->kind == CONFIG_OVERLAY)
		problem(line->place, what, *known ? all_of(known) : "It has no parameters.");
	else if (exists(BASE_PARAMETERS))
		remark(line->place, text("neither %s nor this board has a parameter \"%s\"",
					 overlay, name));
}

void check_parameters(const struct config_line *line, const char *overlay, char **known)
{
	char *rest = text("%s", line->parameters);

	if (line->cut_off)
		problem(line->place, text("the firmware ignores \"%s\", which is past column %d",
					  line->cut_off, CONFIG_LINE_LIMIT),
			"Move some parameters to a dtparam= line just below.");

	while (known && rest) {
		char *setting = strsep(&rest, ",");
		const char *name = strsep(&setting, "=");

		/* A name that was cut short has been reported. */
		if (*name && (setting || rest || !line->cut_off))
			check_name(line, overlay, known, name);
	}
}
