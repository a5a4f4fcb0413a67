// SPDX-License-Identifier: GPL-2.0-only
/* Applies an overlay to a device tree, as a Pi's firmware does. */
#include "setup/setup.h"
#include "util.h"

/*
 * While an overlay is edited, its own phandles carry this mark. References can
 * then be found again, wherever a parameter or a merge has moved them.
 */
#define LOCAL_MARK	0xd7b00000U
#define LOCAL_MASK	0xffff0000U

/* NULL if the overlay is broken */
static char *cell_at(const struct node *node, const char *name, size_t offset)
{
	struct property *property = property_find(node, name);

	if (!property || property->size < 4 || offset > property->size - 4)
		return NULL;
	return property->data + offset;
}

/* Each fixup lists the uses of one of the base's labels, as path:property:offset. */
static const char *resolve_labels(struct node *overlay, const struct node *base)
{
	const struct node *fixups = node_detach(overlay, "__fixups__");

	for (struct property *uses = fixups ? fixups->properties : NULL; uses; uses = uses->next) {
		uint32_t phandle = node_cell(tree_by_label(base, uses->name), "phandle", 0, 0);

		if (!phandle)
			return text("it needs the label '%s', which the base tree lacks",
				    uses->name);

		for (char *use = uses->data; use < uses->data + uses->size; use++) {
			struct node *user = tree_by_path(overlay, strsep(&use, ":"));
			const char *name = strsep(&use, ":");
			char *cell = use ? cell_at(user, name, strtoul(use, &use, 10)) : NULL;

			if (!cell)
				return text("it has a broken use of %s", uses->name);
			cell_put(cell, phandle);
		}
	}
	return NULL;
}

static bool mark_cell(char *cell)
{
	if (cell)
		cell_put(cell, cell_get(cell) | LOCAL_MARK);
	return cell;
}

static bool mark_references(struct node *node, const struct node *fixups)
{
	for (struct property *offsets = fixups->properties; offsets; offsets = offsets->next)
		for (size_t i = 0; i + 4 <= offsets->size; i += 4)
			if (!mark_cell(cell_at(node, offsets->name, cell_get(offsets->data + i))))
				return false;
	for (struct node *child = fixups->children; child; child = child->next)
		if (!mark_references(node_child(node, child->name), child))
			return false;
	return true;
}

const char *overlay_resolve(struct node *overlay, const struct node *base,
			    const struct config_line *line)
{
	const struct node *fixups = node_detach(overlay, "__local_fixups__");

	if (fixups && !mark_references(overlay, fixups))
		return "it has a broken reference";
	for (struct node *node = overlay; node; node = node_after(node)) {
		mark_cell(cell_at(node, "phandle", 0));
		for (struct property *prop = node->properties; prop; prop = prop->next)
			prop->origin.line = line;
	}
	return resolve_labels(overlay, base);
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
			if (!strcmp(prop->name, "phandle"))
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

static uint32_t last_phandle(struct node *root)
{
	uint32_t last = 0;

	for (struct node *node = root; node; node = node_after(node))
		if (node_cell(node, "phandle", 0, 0) > last)
			last = node_cell(node, "phandle", 0, 0);
	return last;
}

/* A path may also be an alias, such as i2c1. */
static struct node *fragment_target(const struct node *fragment, struct node *base)
{
	const char *path = node_string(fragment, "target-path");

	if (!path)
		return tree_by_phandle(base, node_cell(fragment, "target", 0, 0));
	return tree_by_path(base, node_string(node_child(base, "aliases"), path) ?: path);
}

const char *overlay_merge(struct node *overlay, struct node *base)
{
	struct node unused = { };

	fold_fragments(overlay);
	unmark(overlay, &unused, last_phandle(base));
	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		struct node *target = fragment_target(fragment, base);

		if (!target)
			return text("the base tree lacks the target of %s", fragment->name);
		node_merge(target, node_child(fragment, "__overlay__"));
	}
	return NULL;
}

void overlay_prepare_for_kernel(struct node *overlay)
{
	fold_fragments(overlay);
	unmark(overlay, node_add(overlay, "__local_fixups__"), 0);
}
