// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes device trees: compiled ones through libfdt, and the directories of sysfs. */
#include <dirent.h>
#include <libfdt.h>
#include <sys/stat.h>

#include "setup/setup.h"
#include "util.h"

#define BLOB_MAX	(1024 * 1024)
#define DEPTH_MAX	64

static struct node *new_root(void)
{
	struct node *root = allocate(1, sizeof(*root));

	root->name = "";
	return root;
}

static void unflatten(struct node *node, const void *blob, int offset, int depth)
{
	const char *name;
	int at, size;

	fdt_for_each_property_offset(at, blob, offset) {
		const void *data = fdt_getprop_by_offset(blob, at, &name, &size);

		if (data)
			property_set(node, name, data, size, (struct origin){ });
	}
	fdt_for_each_subnode(at, blob, offset)
		if (depth < DEPTH_MAX)
			unflatten(node_add(node, fdt_get_name(blob, at, NULL) ?: ""), blob, at,
				  depth + 1);
}

struct node *tree_load(const char *path)
{
	struct node *root = NULL;
	struct stat status;
	size_t size;
	void *blob;

	if (stat(path, &status) || !S_ISREG(status.st_mode) || status.st_size > BLOB_MAX)
		return NULL;
	blob = read_file(path, &size);
	if (blob && size >= sizeof(struct fdt_header) && !fdt_check_full(blob, size)) {
		root = new_root();
		unflatten(root, blob, 0, 0);
	}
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
	void *blob = allocate(1, BLOB_MAX);
	FILE *file;

	if (fdt_create(blob, BLOB_MAX) || fdt_finish_reservemap(blob) || flatten(root, blob) ||
	    fdt_finish(blob))
		die("the tree for %s is too large", path);

	file = fopen(path, "wb");
	if (!file || fwrite(blob, fdt_totalsize(blob), 1, file) != 1 || fclose(file))
		die("%s: %m", path);
	free(blob);
}

/* Every command reads the running tree, and needs few of its properties. So they wait. */
static void list_directory(struct node *node, const char *path)
{
	struct property **end = &node->properties;
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		const char *file = text("%s/%s", path, entries[i]->d_name), *name = base_name(file);

		if (entries[i]->d_type != DT_DIR) {
			*end = allocate(1, sizeof(**end));
			**end = (struct property){ .name = name, .file = file };
			end = &(*end)->next;
		} else if (*name != '.') {
			list_directory(node_add(node, name), file);
		}
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

struct node *tree_from_directory(const char *path)
{
	struct node *root = new_root();

	list_directory(root, path);
	return root;
}
