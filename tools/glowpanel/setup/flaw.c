// SPDX-License-Identifier: GPL-2.0-only
/*
 * The list of what is wrong with a set-up.
 */
#include "setup/internal.h"

/* Lines under filters that only the firmware can judge may never be obeyed together. */
static bool may_be_apart(const struct config_line *a, const struct config_line *b)
{
	return a && b && a->filter.verdict == MAY_APPLY && b->filter.verdict == MAY_APPLY &&
	       strcmp(a->filter.text, b->filter.text);
}

void add_flaw(struct setup *setup, struct flaw flaw)
{
	struct flaw **end = &setup->flaws;

	if (may_be_apart(flaw.owner, flaw.rival_line))
		return;
	flaw.origin.line = flaw.origin.line ?: flaw.owner;
	while (*end)
		end = &(*end)->next;
	*end = allocate(1, sizeof(flaw));
	**end = flaw;
}

const char *flaw_text(const struct flaw *flaw)
{
	const struct origin *origin = &flaw->origin;
	const struct config_line *other = flaw->rival_line;
	const char *what = flaw->what;

	if (origin->value)
		what = text("%s=%s: %s", origin->parameter, origin->value, what);
	return other ? text("%s, because of \"%s\" at %s", what, other->text, other->place) : what;
}

bool flaw_concerns(const struct flaw *flaws, const struct flaw *flaw,
		   const struct config_line *line)
{
	if (flaw->owner == line)
		return true;
	if (flaw->rival_line != line)
		return false;

	/* A clash between two displays is found from both sides, and counts once. */
	for (; flaws; flaws = flaws->next)
		if (flaws->owner == line && flaws->rival_line == flaw->owner &&
		    flaws->kind == FLAW_FAULT)
			return false;
	return true;
}
