// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device trees on the boot partition that the firmware would choose for this board.
 */
#include "setup/internal.h"

const struct node *first_display(const struct node *tree)
{
	while (tree && !node_model(tree))
		tree = node_after(tree);
	return tree;
}

/* The first of a tree's compatible strings names the board. */
static const char *board_tree_file(const char *prefix)
{
	const char *board = node_string(running_tree(), "compatible");

	for (char **path = find("%s*.dtb", prefix); board && *path; path++) {
		size_t size;
		char *blob = read_file(*path, &size);
		bool likely = blob && memmem(blob, size, board, strlen(board) + 1);

		free(blob);
		if (likely && !strcmp(node_string(tree_load(*path), "compatible") ?: "", board))
			return *path;
	}
	return NULL;
}

/* Without the board's file, the running tree will do, once this boot's displays are out of it. */
struct node *boot_base_tree(const struct config_line *lines)
{
	const struct config_line *system = config_find(lines, "os_prefix");
	const struct config_line *named = config_find(lines, "device_tree");
	const char *prefix = text("%s/%s", config_directory(), system ? system->parameters : "");
	const struct node *display;
	static const char *usual;
	struct node *tree;

	usual = usual ?: board_tree_file(prefix) ?: "";
	tree = tree_load(named ? text("%s%s", prefix, named->parameters) : usual);
	if (tree)
		return tree;

	tree = tree_from_directory(RUNNING_TREE);
	while ((display = first_display(tree)) && display->parent)
		node_detach(display->parent, display->name);
	return tree;
}

static const char *platform(void)
{
	if (node_compatible(running_tree(), "brcm,bcm2712"))
		return "bcm2712";
	return node_compatible(running_tree(), "brcm,bcm2711") ? "bcm2711" : "bcm2835";
}

/* overlay_map.dtb lists the overlays that have a new name, or differ from one chip to another. */
struct node *boot_overlay(const char *name, const char **implied)
{
	static const struct node *map;
	static const char *prefix;
	const struct node *entry;
	char *other;

	if (!prefix) {
		prefix = config_overlay_prefix();
		map = tree_load(text("%soverlay_map.dtb", prefix));
	}
	*implied = "";
	entry = node_child(map, name);
	if (entry) {
		const char *meant = node_string(entry, platform()) ?: node_string(entry, "renamed");

		if (!meant)
			return NULL;
		other = text("%s", *meant ? meant : name);
		name = strsep(&other, ",");
		*implied = other ?: "";
	}
	return tree_load(text("%s%s.dtbo", prefix, name));
}
