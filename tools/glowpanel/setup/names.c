// SPDX-License-Identifier: GPL-2.0-only
/*
 * A parameter that neither its overlay nor the board has. The firmware skips it, and loads the
 * overlay without it.
 */
#include "setup/internal.h"

static const char *all_of(char **known)
{
	const char *list = "Its parameters are:";

	for (; *known; known++)
		list = text("%s %s", list, *known);
	return list;
}

/* The line of a display's overlay that has such a parameter, or NULL */
static const struct config_line *line_with(const struct config_line *lines, const char *name)
{
	for (const struct config_line *line = lines; line; line = line->next) {
		const struct node *overlay;
		const char *implied;

		if (line->kind != CONFIG_OVERLAY || line->filter.verdict == DOES_NOT_APPLY)
			continue;
		overlay = boot_overlay(line->overlay, &implied);
		if (first_display(overlay) &&
		    g_strv_contains((const char **)parameter_names(overlay), name))
			return line;
	}
	return NULL;
}

/*
 * A dtparam= line can also set the board's own parameters, and a card that moves between models
 * has some that this one lacks. There, only a near miss is taken for a mistake.
 */
void check_name(struct setup *setup, const struct config_line *lines, const struct scope *scope,
		struct origin setting)
{
	const char *name = setting.parameter, *overlay = scope->line ? scope->line->overlay : "";
	bool own_line = setting.line == scope->line;
	const struct config_line *home = own_line ? NULL : line_with(lines, name);
	const char *meant = nearest(name, scope->names);
	struct flaw flaw = {
		.what = text("%s has no parameter \"%s\", so the firmware skips it", overlay, name),
		.owner = scope->line,
		.origin = { setting.line, name, NULL },
	};

	if (home) {
		flaw.what = text("\"%s\" is a parameter of %s, but this line belongs to %s", name,
				 home->overlay, *overlay ? overlay : "no overlay");
		flaw.remedy = text("Move it to just below %s, and reboot.", home->place);
	} else if (!scope->ours) {
		return;
	} else if (meant) {
		flaw.remedy = text("Write \"%s\", and reboot.", meant);
		flaw.rename = meant;
		flaw.better = setting.value;
	} else if (own_line) {
		flaw.remedy = *scope->names ? all_of(scope->names) : "It has no parameters.";
	} else if (node_child(setup->tree, "__overrides__")) {
		flaw.kind = FLAW_NOTE;
		flaw.what = text("neither %s nor this board has a parameter \"%s\"", overlay, name);
	} else {
		return;
	}
	add_flaw(setup, flaw);
}
