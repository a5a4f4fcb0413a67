// SPDX-License-Identifier: GPL-2.0-only
/* Applies overlays and their parameters to a device tree, as a Pi's firmware does. */

#include <libgen.h>
#include <stdio.h>

#include "parameter.h"
#include "util.h"

/*
 * While an overlay is edited, its own phandles carry this mark. References can
 * then be found again, wherever a parameter or a merge has moved them.
 */
#define LOCAL_MARK	0xd7b00000U
#define LOCAL_MASK	0xffff0000U

static const char *overlay_name;

static char *cell_at(struct node *node, const char *name, size_t offset)
{
	struct property *property = property_find(node, name);

	if (!property || offset + 4 > property->size)
		errx(EXIT_USAGE, "%s has a broken reference in %s", overlay_name, name);
	return property->data + offset;
}

/* Each fixup lists the uses of one of the base's labels, as path:property:offset. */
static void resolve_labels(struct node *overlay, const struct node *fixups, struct node *base)
{
	for (struct property *uses = fixups->properties; uses; uses = uses->next) {
		struct property *path = property_find(node_child(base, "__symbols__"), uses->name);
		struct node *node = path ? tree_by_path(base, path->data) : NULL;
		uint32_t phandle = node_cell(node, "phandle", 0, 0);

		if (!phandle)
			errx(EXIT_USAGE, "%s needs the label '%s', which the base tree lacks",
			     overlay_name, uses->name);

		for (char *use = uses->data; use < uses->data + uses->size; use++) {
			struct node *user = tree_by_path(overlay, strsep(&use, ":"));
			const char *name = use ? strsep(&use, ":") : NULL;

			if (!use)
				errx(EXIT_USAGE, "%s has a broken use of %s", overlay_name,
				     uses->name);
			cell_put(cell_at(user, name, strtoul(use, &use, 10)), phandle);
		}
	}
}

static void mark_cell(char *cell)
{
	cell_put(cell, cell_get(cell) | LOCAL_MARK);
}

static void mark_references(struct node *node, const struct node *fixups)
{
	for (struct property *offsets = fixups->properties; offsets; offsets = offsets->next)
		for (size_t i = 0; i + 4 <= offsets->size; i += 4)
			mark_cell(cell_at(node, offsets->name, cell_get(offsets->data + i)));
	for (struct node *child = fixups->children; child; child = child->next)
		mark_references(node_child(node, child->name), child);
}

/* Takes the marks off, adds @delta, and lists the references in @fixups. */
static void unmark(struct node *node, struct node *fixups, uint32_t delta)
{
	for (struct property *prop = node->properties; prop; prop = prop->next) {
		size_t listed = 0;

		for (size_t i = 0; i + 4 <= prop->size; i += 4) {
			uint32_t cell = cell_get(prop->data + i);

			if ((cell & LOCAL_MASK) != LOCAL_MARK)
				continue;
			cell_put(prop->data + i, cell - LOCAL_MARK + delta);
			if (same(prop->name, "phandle"))
				continue;
			listed += 4;
			cell_put(property_grow(fixups, prop->name, listed)->data + listed - 4, i);
		}
	}
	for (struct node *child = node->children; child; child = child->next)
		if (child != fixups)
			unmark(child, node_add(fixups, child->name), delta);
}

/* Merges the fragments whose targets lie inside the overlay, and drops the sleeping ones. */
static void fold_fragments(struct node *overlay)
{
	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		struct node *target = tree_by_phandle(overlay, node_cell(fragment, "target", 0, 0));
		struct node *body = node_child(fragment, "__overlay__");

		if (target && body)
			node_merge(target, node_detach(fragment, "__overlay__"));
	}
	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next)
		if (!node_child(fragment, "__overlay__"))
			node_detach(overlay, fragment->name);
}

/* @spec is FILE[,name[=value]]... Only the fragments that take effect are left. */
static struct node *load_overlay(char *spec, struct node *base)
{
	char *path = strsep(&spec, ",");
	struct node *overlay = tree_load(path), *fixups;

	overlay_name = basename(path);
	fixups = node_detach(overlay, "__fixups__");
	if (fixups)
		resolve_labels(overlay, fixups, base);
	fixups = node_detach(overlay, "__local_fixups__");
	if (fixups)
		mark_references(overlay, fixups);
	for (struct node *node = overlay; node; node = node_after(node))
		if (property_find(node, "phandle"))
			mark_cell(cell_at(node, "phandle", 0));

	while (spec) {
		char *value = strsep(&spec, ",");
		char *name = strsep(&value, "=");

		parameter_apply(overlay, overlay_name, name, value ?: "true");
	}
	fold_fragments(overlay);
	return overlay;
}

static uint32_t last_phandle(struct node *root)
{
	uint32_t last = 0;

	for (struct node *node = root; node; node = node_after(node))
		if (node_cell(node, "phandle", 0, 0) > last)
			last = node_cell(node, "phandle", 0, 0);
	return last;
}

static void merge_overlay(struct node *base, struct node *overlay)
{
	struct node unused = { 0 };

	unmark(overlay, &unused, last_phandle(base));
	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		struct property *path = property_find(fragment, "target-path");
		struct node *target = path ? tree_by_path(base, path->data) :
			tree_by_phandle(base, node_cell(fragment, "target", 0, 0));

		if (!target)
			errx(EXIT_USAGE, "%s: the base tree lacks the target of %s", overlay_name,
			     fragment->name);
		node_merge(target, node_child(fragment, "__overlay__"));
	}
}

int main(int argc, char **argv)
{
	bool runtime = argc == 5 && same(argv[1], "--runtime");
	struct node *tree;

	argc -= runtime;
	argv += runtime;
	if (argc < 3 || argv[1][0] == '-') {
		fputs("usage: dtparam BASE.dtb OUT.dtb [OVERLAY.dtbo[,name=value]...]...\n"
		      "       dtparam --runtime BASE.dtb OUT.dtbo OVERLAY.dtbo[,name=value]...\n"
		      "The second form writes an overlay that a running kernel can apply.\n",
		      stderr);
		return EXIT_USAGE;
	}

	tree = tree_load(argv[1]);
	if (runtime) {
		tree = load_overlay(argv[3], tree);
		unmark(tree, node_add(tree, "__local_fixups__"), 0);
	} else {
		for (int i = 3; i < argc; i++)
			merge_overlay(tree, load_overlay(argv[i], tree));
	}
	tree_save(tree, argv[2]);
	return 0;
}
