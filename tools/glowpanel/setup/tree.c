// SPDX-License-Identifier: GPL-2.0-only
/* Finds and edits the nodes and properties of a device tree. */
#include "setup/setup.h"
#include "util.h"

uint32_t cell_get(const char *at)
{
	uint32_t cell;

	memcpy(&cell, at, sizeof(cell));
	return be32toh(cell);
}

void cell_put(char *at, uint32_t value)
{
	memcpy(at, &(uint32_t){ htobe32(value) }, sizeof(value));
}

static struct property **property_link(struct property **link, const char *name)
{
	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	return link;
}

struct property *property_find(const struct node *node, const char *name)
{
	struct property *first = node ? node->properties : NULL;
	struct property *property = *property_link(&first, name);

	if (property && property->file) {
		property->data = read_file(property->file, &property->size) ?: allocate(1, 1);
		property->file = NULL;
	}
	return property;
}

/* Creates the property if need be, and pads it with zeros to at least @size. */
struct property *property_grow(struct node *node, const char *name, size_t size)
{
	struct property *property = property_find(node, name);

	if (!property) {
		property = allocate(1, sizeof(*property));
		property->name = text("%s", name);
		*property_link(&node->properties, name) = property;
	}
	if (size > property->size || !property->data) {
		char *data = allocate(1, size + 1);

		if (property->data)
			memcpy(data, property->data, property->size);
		free(property->data);
		property->data = data;
		property->size = size;
	}
	return property;
}

void property_set(struct node *node, const char *name, const void *data, size_t size,
		  struct origin origin)
{
	struct property *property = property_grow(node, name, 0);

	if (property->size != size || memcmp(property->data, data, size))
		property->overruled = property->origin.line;
	property->origin = origin;
	free(property->data);
	property->data = memcpy(allocate(1, size + 1), data, size);
	property->size = size;
}

void property_remove(struct node *node, const char *name)
{
	struct property **link = property_link(&node->properties, name);

	if (*link)
		*link = (*link)->next;
}

static struct node **node_link(struct node **link, const char *name)
{
	while (*link && strcmp((*link)->name, name))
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
		*link = allocate(1, sizeof(**link));
		(*link)->name = text("%s", name);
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

struct node *node_root(const struct node *node)
{
	while (node && node->parent)
		node = node->parent;
	return (struct node *)node;
}

/* The root's is empty. */
char *node_path(const struct node *node)
{
	return node->parent ? text("%s/%s", node_path(node->parent), node->name) : "";
}

void node_merge(struct node *into, const struct node *from)
{
	for (struct property *prop = from->properties; prop; prop = prop->next)
		if (strcmp(prop->name, "phandle") || !property_find(into, "phandle"))
			property_set(into, prop->name, prop->data, prop->size, prop->origin);
	for (struct node *child = from->children; child; child = child->next)
		node_merge(node_add(into, child->name), child);
}

bool node_has_string(const struct node *node, const char *name, const char *string)
{
	const struct property *list = property_find(node, name);

	for (size_t at = 0; list && at < list->size; at += strlen(list->data + at) + 1)
		if (!strcmp(list->data + at, string))
			return true;
	return false;
}

bool node_compatible(const struct node *node, const char *compatible)
{
	return node_has_string(node, "compatible", compatible);
}

bool node_enabled(const struct node *node)
{
	const char *status = node_string(node, "status");

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

bool node_in_use(const struct node *node)
{
	return node && node_enabled(node) && (!node->parent || node_in_use(node->parent));
}

const char *node_string(const struct node *node, const char *name)
{
	const struct property *property = property_find(node, name);

	return property ? property->data : NULL;
}

uint32_t node_cell(const struct node *node, const char *name, size_t index, uint32_t otherwise)
{
	const struct property *property = property_find(node, name);

	if (!property || property->size < 4 * (index + 1))
		return otherwise;
	return cell_get(property->data + 4 * index);
}

struct node *node_reference(const struct node *node, const char *name, size_t index)
{
	return tree_by_phandle(node_root(node), node_cell(node, name, index, 0));
}

struct origin node_origin(const struct node *node, const char *name)
{
	const struct property *property = property_find(node, name);

	return property ? property->origin : (struct origin){ };
}

/* A path may leave out a node's address. */
static struct node *node_named(const struct node *parent, const char *name)
{
	struct node *child = node_child(parent, name), *other = parent ? parent->children : NULL;

	for (; other && !child; other = other->next)
		if (!strncmp(other->name, name, strlen(name)) && other->name[strlen(name)] == '@')
			child = other;
	return child;
}

struct node *tree_by_path(const struct node *root, const char *path)
{
	char *copy = text("%s", path);

	for (char *name = strtok(copy, "/"); name; name = strtok(NULL, "/"))
		root = node_named(root, name);
	free(copy);
	return (struct node *)root;
}

struct node *tree_by_phandle(const struct node *root, uint32_t phandle)
{
	for (const struct node *node = root; phandle && node; node = node_after(node))
		if (node_cell(node, "phandle", 0, 0) == phandle)
			return (struct node *)node;
	return NULL;
}

struct node *tree_by_label(const struct node *root, const char *label)
{
	const char *path = node_string(node_child(root, "__symbols__"), label);

	return path ? tree_by_path(root, path) : NULL;
}
