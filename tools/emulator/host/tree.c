// SPDX-License-Identifier: GPL-2.0-only
/* Reads, edits and writes device trees. */

#include <libfdt.h>
#include <stdio.h>

#include "tree.h"
#include "util.h"

#define BLOB_MAX	(1024 * 1024)

uint32_t cell_get(const char *at)
{
	return fdt32_ld((const fdt32_t *)at);
}

void cell_put(char *at, uint32_t value)
{
	fdt32_st(at, value);
}

static struct property **property_link(struct property **link, const char *name)
{
	while (*link && !same((*link)->name, name))
		link = &(*link)->next;
	return link;
}

struct property *property_find(const struct node *node, const char *name)
{
	struct property *first = node ? node->properties : NULL;

	return *property_link(&first, name);
}

/* Creates the property if need be, and pads it with zeros to at least @size. */
struct property *property_grow(struct node *node, const char *name, size_t size)
{
	struct property **link = property_link(&node->properties, name), *property;

	if (!*link) {
		*link = must(calloc(1, sizeof(**link)));
		(*link)->name = must(strdup(name));
	}
	property = *link;
	if (size >= property->size) {
		property->data = must(realloc(property->data, size + 1));
		memset(property->data + property->size, 0, size + 1 - property->size);
		property->size = size;
	}
	return property;
}

void property_set(struct node *node, const char *name, const void *data, size_t size)
{
	property_grow(node, name, 0)->size = 0;
	memcpy(property_grow(node, name, size)->data, data, size);
}

void property_remove(struct node *node, const char *name)
{
	struct property **link = property_link(&node->properties, name);

	if (*link)
		*link = (*link)->next;
}

static struct node **node_link(struct node **link, const char *name)
{
	while (*link && !same((*link)->name, name))
		link = &(*link)->next;
	return link;
}

struct node *node_child(const struct node *parent, const char *name)
{
	struct node *first = parent ? parent->children : NULL;

	return *node_link(&first, name);
}

/* Returns the child of that name, which is added if there is none. */
struct node *node_add(struct node *parent, const char *name)
{
	struct node **link = node_link(&parent->children, name);

	if (!*link) {
		*link = must(calloc(1, sizeof(**link)));
		(*link)->name = must(strdup(name));
		(*link)->parent = parent;
	}
	return *link;
}

struct node *node_detach(struct node *parent, const char *name)
{
	struct node **link = node_link(&parent->children, name), *node = *link;

	if (node)
		*link = node->next;
	return node;
}

struct node *node_after(const struct node *node)
{
	if (node->children)
		return node->children;
	while (node && !node->next)
		node = node->parent;
	return node ? node->next : NULL;
}

void node_merge(struct node *into, const struct node *from)
{
	for (struct property *prop = from->properties; prop; prop = prop->next)
		if (!same(prop->name, "phandle") || !property_find(into, "phandle"))
			property_set(into, prop->name, prop->data, prop->size);
	for (struct node *child = from->children; child; child = child->next)
		node_merge(node_add(into, child->name), child);
}

bool node_compatible(const struct node *node, const char *compatible)
{
	const struct property *list = property_find(node, "compatible");

	return list && fdt_stringlist_contains(list->data, list->size, compatible);
}

uint32_t node_cell(const struct node *node, const char *name, size_t index, uint32_t otherwise)
{
	const struct property *property = property_find(node, name);

	if (!property || property->size < 4 * (index + 1))
		return otherwise;
	return cell_get(property->data + 4 * index);
}

struct node *tree_by_path(struct node *root, const char *path)
{
	char *copy = must(strdup(path));

	for (char *name = strtok(copy, "/"); name; name = strtok(NULL, "/"))
		root = node_child(root, name);
	free(copy);
	return root;
}

struct node *tree_by_phandle(struct node *root, uint32_t phandle)
{
	for (struct node *node = root; node; node = node_after(node))
		if (phandle && node_cell(node, "phandle", 0, 0) == phandle)
			return node;
	return NULL;
}

static void unflatten(struct node *node, const void *blob, int offset)
{
	const char *name;
	int at, size;

	fdt_for_each_property_offset(at, blob, offset) {
		const void *data = fdt_getprop_by_offset(blob, at, &name, &size);

		property_set(node, name, data, size);
	}
	fdt_for_each_subnode(at, blob, offset)
		unflatten(node_add(node, fdt_get_name(blob, at, NULL)), blob, at);
}

struct node *tree_load(const char *path)
{
	struct node *root = must(calloc(1, sizeof(*root)));
	void *blob = must(calloc(1, BLOB_MAX));
	FILE *file = fopen(path, "rb");

	if (!file)
		err(EXIT_USAGE, "%s", path);
	if (fdt_check_full(blob, fread(blob, 1, BLOB_MAX, file)))
		errx(EXIT_USAGE, "%s is not a compiled device tree", path);
	fclose(file);

	root->name = must(strdup(""));
	unflatten(root, blob, 0);
	free(blob);
	return root;
}

static int flatten(const struct node *node, void *blob)
{
	int ret = fdt_begin_node(blob, node->name);

	for (struct property *prop = node->properties; prop; prop = prop->next)
		ret = ret ?: fdt_property(blob, prop->name, prop->data, prop->size);
	for (struct node *child = node->children; child; child = child->next)
		ret = ret ?: flatten(child, blob);
	return ret ?: fdt_end_node(blob);
}

void tree_save(const struct node *root, const char *path)
{
	void *blob = must(calloc(1, BLOB_MAX));
	FILE *file;

	if (fdt_create(blob, BLOB_MAX) || fdt_finish_reservemap(blob) || flatten(root, blob) ||
	    fdt_finish(blob))
		errx(EXIT_USAGE, "the tree for %s is too large", path);

	file = fopen(path, "wb");
	if (!file || fwrite(blob, fdt_totalsize(blob), 1, file) != 1 || fclose(file))
		err(EXIT_USAGE, "%s", path);
	free(blob);
}
