/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree in memory. Trees live as long as the program. */
#ifndef GLOWPANEL_TREE_H
#define GLOWPANEL_TREE_H

#include <stdbool.h>
#include <stdint.h>

struct property {
	struct property *next;
	char *name;
	char *data;	/* always followed by a NUL */
	size_t size;
};

struct node {
	struct node *parent, *children, *next;
	struct property *properties;
	char *name;
};

struct node *tree_load(const char *path);
void tree_save(const struct node *root, const char *path);
struct node *tree_by_path(struct node *root, const char *path);
struct node *tree_by_phandle(struct node *root, uint32_t phandle);

struct node *node_after(const struct node *node);
struct node *node_child(const struct node *parent, const char *name);
struct node *node_add(struct node *parent, const char *name);
struct node *node_detach(struct node *parent, const char *name);
void node_merge(struct node *into, const struct node *from);
bool node_compatible(const struct node *node, const char *compatible);
uint32_t node_cell(const struct node *node, const char *name, size_t index, uint32_t otherwise);

struct property *property_find(const struct node *node, const char *name);
struct property *property_grow(struct node *node, const char *name, size_t size);
void property_set(struct node *node, const char *name, const void *data, size_t size);
void property_remove(struct node *node, const char *name);

uint32_t cell_get(const char *at);
void cell_put(char *at, uint32_t value);

#endif
