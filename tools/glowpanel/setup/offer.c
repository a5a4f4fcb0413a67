// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a line that would work in place of one that does not. Each line that is offered has
 * passed the whole check, together with the rest of config.txt.
 */
#include "setup/internal.h"

#define MAX_MENDS	12

struct search {
	struct config_line *lines;
	struct config_line *line;	/* the one of them that is replaced */
	bool cheap;			/* hardware must scan */
	bool rewire;			/* wires may be moved to whatever pins are free */
};

/* The first flaw that rules the line out, with the faults before the costs */
static const struct flaw *obstacle(const struct search *search)
{
	const struct flaw *flaws = check_config(search->lines), *cost = NULL;

	for (const struct flaw *flaw = flaws; flaw; flaw = flaw->next) {
		if (!flaw_concerns(flaws, flaw, search->line))
			continue;
		if (flaw->kind == FLAW_FAULT)
			return flaw;
		if (flaw->kind == FLAW_COST && search->cheap)
			cost = flaw;
	}
	return cost;
}

static bool is_named(const char *setting, const char *name)
{
	return strcspn(setting, "=") == strlen(name) && !strncmp(setting, name, strlen(name));
}

/* The line's value, with the parameter that @flaw blames made better or left out */
static const char *mended(const struct config_line *line, const struct flaw *flaw)
{
	const char *name = flaw->origin.parameter, *value = line->overlay, *setting;
	char *rest = text("%s", line->parameters);

	while ((setting = strsep(&rest, ",")))
		if (*setting && !is_named(setting, name))
			value = text("%s,%s", value, setting);
	return flaw->better ? text("%s,%s=%s", value, flaw->rename ?: name, flaw->better) : value;
}

/* Returns the text of the line, once it has been mended; or NULL. */
static const char *try_line(const struct search *search, const char *value)
{
	struct config_line *line = search->line;

	for (int mends = 0; mends < MAX_MENDS; mends++) {
		const struct flaw *flaw;

		config_set_overlay(line, value);
		flaw = obstacle(search);
		if (!flaw)
			return strlen(line->text) <= CONFIG_LINE_LIMIT ? line->text : NULL;
		if (flaw->origin.line != line || !flaw->origin.parameter ||
		    (flaw->rewires && (!search->rewire || !flaw->better)))
			break;
		value = mended(line, flaw);
		if (!strcmp(value, line->text + strlen("dtoverlay=")))
			break;
	}
	return NULL;
}

static bool belongs_to_wiring(const struct model *model, const char *setting)
{
	for (const struct wire *wire = model->wires; wire->name; wire++)
		if (!wire->optional && is_named(setting, wire->parameter))
			return true;
	return is_named(setting, "cs") || is_named(setting, "speed") || is_named(setting, "engine");
}

/* One of the manual's lines, with the owner's other parameters */
static const char *try_wiring(const struct search *search, const struct model *model,
			      const char *value, const char *parameters)
{
	char *rest = text("%s", parameters);
	const char *setting;

	while (value && (setting = strsep(&rest, ",")))
		if (*setting && !belongs_to_wiring(model, setting))
			value = text("%s,%s", value, setting);
	return value ? try_line(search, value) : NULL;
}

static const char *try_own(const struct search *search, const struct config_line *own)
{
	return try_line(search, text("%s%s%s", own->overlay, *own->parameters ? "," : "",
				     own->parameters));
}

/* A line of the manual is better than pins that are merely free. */
static const char *try_all(struct search *search, const struct model *model,
			   const struct config_line *own, const char *wiring)
{
	const char *found = NULL;

	for (int pass = 0; pass < 2 && !found; pass++) {
		search->rewire = pass;
		found = try_own(search, own) ?: try_wiring(search, model, wiring, own->parameters);
		for (size_t i = 0; i < ARRAY_SIZE(model->lines) && !found; i++)
			found = try_wiring(search, model, model->lines[i], own->parameters);
	}
	return found;
}

const char *working_line(struct config_line *lines, const struct config_line *line, bool cheap)
{
	struct search search = { lines, lines, .cheap = true };
	const struct config_line own = *line;
	const struct model *model;
	const struct flaw *first;
	const char *found;

	model = node_model(first_display(boot_overlay(line->overlay, &found)));
	while (search.line != line)
		search.line = search.line->next;
	first = obstacle(&search);
	if (!model || !first)
		return NULL;

	/* A slip is mended on the owner's own wiring, even if that has a cost. */
	search.cheap = cheap;
	found = cheap ? NULL : try_own(&search, &own);
	search.cheap = true;
	found = found ?: try_all(&search, model, &own, first->wiring);
	search.cheap = cheap;
	if (!found && !cheap)
		found = try_all(&search, model, &own, NULL);
	*search.line = own;
	return found;
}
