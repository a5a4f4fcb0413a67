/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree in memory. Trees live as long as the program. The emulator shares this. */
#ifndef SETUP_TREE_H
#define SETUP_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_CELL		UINT32_MAX

struct config_line;

/* What gave a property its value: a line of config.txt, and perhaps a parameter on that line */
struct origin {
	const struct config_line *line;
	const char *parameter;
	const char *value;
};

struct property {
	struct property *next;
	const char *name;
	char *data;	/* always followed by a NUL */
	size_t size;
	const char *file;	/* where @data is, until property_find() has read it */
	struct origin origin;
	/* The last line that had given it another value */
	const struct config_line *overruled;
};

struct node {
	struct node *parent, *children, *next;
	struct property *properties;
	const char *name;
};

/* NULL if the file cannot be read, or is not a whole compiled tree */
struct node *tree_load(const char *path);
void tree_save(const struct node *root, const char *path);
/* A tree in the form that sysfs gives. It is empty if there is no such directory. */
struct node *tree_from_directory(const char *path);

struct node *tree_by_path(const struct node *root, const char *path);
struct node *tree_by_phandle(const struct node *root, uint32_t phandle);
struct node *tree_by_label(const struct node *root, const char *label);

/* Those that only read a node also take NULL for it. */
struct node *node_after(const struct node *node);
struct node *node_root(const struct node *node);
char *node_path(const struct node *node);
struct node *node_child(const struct node *parent, const char *name);
struct node *node_add(struct node *parent, const char *name);
struct node *node_detach(struct node *parent, const char *name);
void node_merge(struct node *into, const struct node *from);
bool node_has_string(const struct node *node, const char *name, const char *string);
bool node_compatible(const struct node *node, const char *compatible);
/* By its own status, and by that of every node above it too */
bool node_enabled(const struct node *node);
bool node_in_use(const struct node *node);
const char *node_string(const struct node *node, const char *name);
uint32_t node_cell(const struct node *node, const char *name, size_t index, uint32_t otherwise);
/* The node whose phandle is in that cell */
struct node *node_reference(const struct node *node, const char *name, size_t index);
struct origin node_origin(const struct node *node, const char *name);

struct property *property_find(const struct node *node, const char *name);
struct property *property_grow(struct node *node, const char *name, size_t size);
void property_set(struct node *node, const char *name, const void *data, size_t size,
		  struct origin origin);
void property_remove(struct node *node, const char *name);

uint32_t cell_get(const char *at);
void cell_put(char *at, uint32_t value);

#endif
