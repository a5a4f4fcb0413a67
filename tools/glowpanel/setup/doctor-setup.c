// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: run the check that enable runs, on config.txt and on the running tree. The
 * two can differ: config.txt may have been edited, and a HAT can bring an overlay of its own.
 */
#include "setup/internal.h"

static const struct flaw *planned;

static bool is_last_fault(const struct flaw *flaw)
{
	for (const struct flaw *later = flaw->next; later; later = later->next)
		if (later->owner == flaw->owner && later->kind == FLAW_FAULT)
			return false;
	return true;
}

/* What a scan costs is left to the running driver, which knows. */
void check_planned_setup(struct config_line *lines)
{
	planned = check_config(lines);
	for (const struct flaw *flaw = planned; flaw; flaw = flaw->next) {
		const char *better;

		if (flaw->kind == FLAW_NOTE)
			remark(flaw->origin.line->place, flaw_text(flaw));
		if (flaw->kind != FLAW_FAULT)
			continue;
		problem(flaw->origin.line->place, flaw_text(flaw), flaw->remedy);
		better = flaw->owner && is_last_fault(flaw) ?
			 working_line(lines, flaw->owner, false) : NULL;
		if (better)
			offer_line(better, false);
	}
}

static bool is_reported(const struct flaw *flaw)
{
	for (const struct flaw *other = planned; other; other = other->next)
		if (other->display && !strcmp(other->display->name, flaw->display->name) &&
		    !strcmp(other->what, flaw->what))
			return true;
	return false;
}

/* The kernel's name for a node's device, in brackets, if that says more */
static const char *device_note(const struct node *node)
{
	const char *device = node && node_cell(node->parent, "#size-cells", 0, 1) == 0 ?
			     node_device(node) : NULL;

	return device ? text(" (%s)", base_name(device)) : "";
}

bool check_running_setup(const struct display *display)
{
	struct setup setup = { .tree = running_tree() };
	bool sound = true;

	judge_tree(&setup);
	for (const struct flaw *flaw = setup.flaws; flaw; flaw = flaw->next) {
		if (flaw->display != display->node)
			continue;
		sound = false;
		if (!is_reported(flaw))
			problem(display->name, text("%s%s", flaw->what, device_note(flaw->rival)),
				flaw->remedy);
	}
	return sound;
}
