/* SPDX-License-Identifier: GPL-2.0-only */
/* A node is its directory in sysfs, and GPIOs are lines of the header's chip. */
#ifndef DISPLAY_TREE_H
#define DISPLAY_TREE_H

#include "util.h"

char **tree_nodes(void);
bool node_has_string(const char *node, const char *property, const char *string);
bool node_enabled(const char *node);
long long node_cell(const char *node, const char *property, unsigned int index);
const char *node_reference(const char *node, const char *property, unsigned int index);
int node_gpio(const char *node, const char *property, unsigned int index);
uint64_t gpio_bit(long long gpio);
uint64_t node_gpios(const char *node);
const char *node_device(const char *node);
bool device_bound(const char *device);
char *gpio_name(int gpio);

#endif
