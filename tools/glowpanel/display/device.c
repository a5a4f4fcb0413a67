// SPDX-License-Identifier: GPL-2.0-only
/*
 * The running kernel's device tree, and the devices made from it.
 */
#include "display/device.h"
#include "util.h"

const struct node *running_tree(void)
{
	static const struct node *root;

	root = root ?: tree_from_directory(RUNNING_TREE);
	return root;
}

const char *node_device(const struct node *node)
{
	const char *path = text(RUNNING_TREE "%s", node_path(node));
	static char **links, **targets;

	if (!links) {
		links = find("/sys/bus/{platform,spi,amba,i2c}/devices/*/of_node");
		targets = allocate(list_length(links) + 1, sizeof(*targets));
		for (size_t i = 0; links[i]; i++)
			targets[i] = realpath(links[i], NULL);
	}
	for (size_t i = 0; links[i]; i++)
		if (targets[i] && !strcmp(targets[i], path))
			return dir_name(links[i]);
	return NULL;
}

bool device_bound(const char *device)
{
	return device && exists(text("%s/driver", device));
}
