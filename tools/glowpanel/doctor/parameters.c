// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does an overlay have the parameters that config.txt gives it? The firmware
 * skips one that it does not know, and loads the overlay without it.
 */
#include <string.h>

#include "doctor/parameters.h"
#include "doctor/report.h"
#include "doctor/spelling.h"
#include "util.h"

#define BASE_PARAMETERS	"/sys/firmware/devicetree/base/__overrides__"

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

static bool is_among(const char *name, char **known)
{
	while (known && *known && strcmp(*known, name))
		known++;
	return known && *known;
}

/* Returns whether it has reported that the parameter is another overlay's, of ours. */
static bool check_place(const struct config_line *line, const struct scope *scope,
			const struct scope *ours, const char *name)
{
	if (line->kind != CONFIG_PARAMETERS || is_among(name, scope->known) ||
	    exists(text(BASE_PARAMETERS "/%s", name)))
		return false;
	while (ours && !is_among(name, ours->known))
		ours = ours->next;
	if (ours)
		problem(line->place,
			text("\"%s\" is a parameter of %s, but this line belongs to %s", name,
			     ours->overlay, *scope->overlay ? scope->overlay : "no overlay"),
			text("Move it to just below %s, and reboot.", ours->place));
	return ours;
}

void check_parameters(const struct config_line *line, const struct scope *scope,
		      const struct scope *ours)
{
	char *rest = text("%s", line->parameters);

	if (line->cut_off && scope->ours)
		problem(line->place, text("the firmware ignores \"%s\", which is past column %d",
					  line->cut_off, CONFIG_LINE_LIMIT),
			"Move some parameters to a dtparam= line just below.");

	while (rest) {
		char *setting = strsep(&rest, ",");
		const char *name = strsep(&setting, "=");

		/* A name that was cut short has been reported. */
		if (*name && (setting || rest || !line->cut_off) &&
		    !check_place(line, scope, ours, name) && scope->ours && scope->known)
			check_name(line, scope->overlay, scope->known, name);
	}
}
