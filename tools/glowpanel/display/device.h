/* SPDX-License-Identifier: GPL-2.0-only */
/* The running kernel's device tree, and the devices made from it */
#ifndef DISPLAY_DEVICE_H
#define DISPLAY_DEVICE_H

#include "setup/tree.h"

#define RUNNING_TREE	"/sys/firmware/devicetree/base"

const struct node *running_tree(void);
/* A device is its directory in sysfs. */
const char *node_device(const struct node *node);
bool device_bound(const char *device);

#endif
