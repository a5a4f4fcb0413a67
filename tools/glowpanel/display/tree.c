// SPDX-License-Identifier: GPL-2.0-only
/*
 * The running kernel's device tree, and the devices made from it.
 */
#include <endian.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "display/header.h"
#include "display/tree.h"

#define TREE	"/sys/firmware/devicetree/base"

static char **nodes;
static size_t node_count;

static int add_node(const char *path, const struct stat *status, int type)
{
	(void)status;
	if (type != FTW_D || strstr(path, "/__"))
		return 0;
	nodes = reallocarray(nodes, node_count + 2, sizeof(*nodes));
	if (!nodes)
		die("out of memory");
	nodes[node_count++] = text("%s", path);
	nodes[node_count] = NULL;
	return 0;
}

char **tree_nodes(void)
{
	if (!nodes) {
		nodes = allocate(1, sizeof(*nodes));
		ftw(TREE, add_node, 16);
		qsort(nodes, node_count, sizeof(*nodes), natural_order);
	}
	return nodes;
}

bool node_has_string(const char *node, const char *property, const char *string)
{
	size_t size;
	const char *list = read_file(text("%s/%s", node, property), &size);

	for (size_t at = 0; list && at < size; at += strlen(list + at) + 1)
		if (!strcmp(list + at, string))
			return true;
	return false;
}

bool node_enabled(const char *node)
{
	const char *status = read_text(node, "status");

	return !status || !strcmp(status, "okay") || !strcmp(status, "ok");
}

long long node_cell(const char *node, const char *property, unsigned int index)
{
	size_t size;
	const uint32_t *cells = (void *)read_file(text("%s/%s", node, property), &size);

	if (!cells || index >= size / sizeof(*cells))
		return -1;
	return be32toh(cells[index]);
}

/* The node whose phandle is in that cell. */
const char *node_reference(const char *node, const char *property, unsigned int index)
{
	long long wanted = node_cell(node, property, index);
	static long long *phandles;
	char **all = tree_nodes();

	if (!phandles) {
		phandles = allocate(node_count + 1, sizeof(*phandles));
		for (size_t i = 0; all[i]; i++)
			phandles[i] = node_cell(all[i], "phandle", 0);
	}
	for (size_t i = 0; wanted > 0 && all[i]; i++)
		if (phandles[i] == wanted)
			return all[i];
	return NULL;
}

static bool drives_header(const char *controller)
{
	return node_has_string(controller, "compatible", "brcm,bcm2835-gpio") ||
	       node_has_string(controller, "compatible", "brcm,bcm2711-gpio") ||
	       node_has_string(controller, "compatible", "raspberrypi,rp1-gpio");
}

/* Entry @index of a list of GPIOs; -1 if there is none, or it is on another chip. */
int node_gpio(const char *node, const char *property, unsigned int index)
{
	unsigned int at = 0;
	const char *chip;

	for (; index; index--) {
		chip = node_reference(node, property, at++);
		if (chip)
			at += node_cell(chip, "#gpio-cells", 0);
	}
	chip = node_reference(node, property, at);
	return chip && drives_header(chip) ? node_cell(node, property, at + 1) : -1;
}

uint64_t gpio_bit(long long gpio)
{
	return gpio >= 0 && gpio < 64 ? UINT64_C(1) << gpio : 0;
}

/* A pin group lists numbers or, on a Pi 5, names. It may be made of smaller groups. */
static uint64_t group_gpios(const char *group)
{
	uint64_t gpios = 0;
	long long gpio;

	for (unsigned int i = 0; (gpio = node_cell(group, "brcm,pins", i)) >= 0; i++)
		gpios |= gpio_bit(gpio);
	for (gpio = 0; gpio < 64; gpio++)
		if (node_has_string(group, "pins", text("gpio%lld", gpio)))
			gpios |= gpio_bit(gpio);
	for (char **part = find("%s/*/name", group); *part; part++)
		gpios |= group_gpios(dir_name(*part));
	return gpios;
}

/* A mask of the GPIOs that a node asks for, as lines or through its pin groups. */
uint64_t node_gpios(const char *node)
{
	const char *group;
	uint64_t gpios = 0;

	for (char **path = find("%s/{gpio,gpios,*-gpio,*-gpios}", node); *path; path++)
		for (unsigned int i = 0; node_cell(node, base_name(*path), i) >= 0; i++)
			gpios |= gpio_bit(node_gpio(node, base_name(*path), i));
	for (unsigned int i = 0; (group = node_reference(node, "pinctrl-0", i)); i++)
		if (drives_header(dir_name(group)))
			gpios |= group_gpios(group);
	return gpios;
}

const char *node_device(const char *node)
{
	static char **links, **targets;

	if (!links) {
		links = find("/sys/bus/{platform,spi,amba,i2c}/devices/*/of_node");
		targets = allocate(list_length(links) + 1, sizeof(*targets));
		for (size_t i = 0; links[i]; i++)
			targets[i] = realpath(links[i], NULL);
	}
	for (size_t i = 0; links[i]; i++)
		if (targets[i] && !strcmp(targets[i], node))
			return dir_name(links[i]);
	return NULL;
}

bool device_bound(const char *device)
{
	return device && exists(text("%s/driver", device));
}

char *gpio_name(int gpio)
{
	if (!header_pin(gpio))
		return text("GPIO %d (not on the header)", gpio);
	return text("GPIO %d (header pin %u)", gpio, header_pin(gpio));
}
