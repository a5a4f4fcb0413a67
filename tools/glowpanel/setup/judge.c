// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds what is wrong with the displays in a device tree, whether it is planned or running.
 */
#include "setup/internal.h"

#define MAX_WORDS	32

const struct config_line *node_line(const struct node *node)
{
	const struct config_line *line = node_origin(node, "status").line;

	for (const struct property *prop = node->properties; prop && !line; prop = prop->next)
		line = prop->origin.line;
	return line;
}

/* A complaint about a word lists the words that would do. */
static const char *nearest_word(const char *complaint, const char *value)
{
	char *choices = strstr(text("%s", complaint), "must be "), *words[MAX_WORDS + 1] = { };

	if (!choices || !value || !isalpha(*value) || !strstr(choices, " or "))
		return NULL;
	words[0] = strtok(choices + strlen("must be "), ", ");
	for (int i = 1; i < MAX_WORDS; i++)
		words[i] = strtok(NULL, ", ");
	return nearest(value, words);
}

static bool judge_values(struct setup *setup, const struct display *display, struct flaw flaw)
{
	struct device device = { .node = display->node };

	if (!display->model->check(&device, display->model))
		return true;
	flaw.what = device.complaint;
	if (device.blamed)
		flaw.origin = device.blamed->origin;
	flaw.better = nearest_word(flaw.what, flaw.origin.value);
	flaw.remedy = "The manual's list of overlay parameters has each one's values.";
	add_flaw(setup, flaw);
	return false;
}

/* Two overlays that give their nodes one name, such as display@0, make one device. */
static bool judge_name(struct setup *setup, const struct display *display, struct flaw flaw)
{
	flaw.rival_line = property_find(display->node, "compatible")->overruled;
	if (!flaw.rival_line)
		return true;
	flaw.what = text("its place, %s, is taken", display->node->name);
	flaw.remedy = "Give one of the two another chip select, with the overlay's cs parameter.";
	add_flaw(setup, flaw);
	return false;
}

void judge_tree(struct setup *setup)
{
	for (const struct node *node = first_display(setup->tree); node;
	     node = first_display(node_after(node))) {
		struct display display = { .model = node_model(node), .node = node };
		struct flaw blank = { .display = node };

		blank.owner = node_origin(node, "compatible").line;
		if (!node_enabled(node) || !judge_name(setup, &display, blank))
			continue;
		judge_bus(setup, &display, blank);
		judge_pins(setup, &display, blank);
		/* A driver that has run says for itself why its engine cannot. */
		if (judge_values(setup, &display, blank) && setup->planned && display.model->tube)
			judge_engine(setup, &display, blank);
	}
}
