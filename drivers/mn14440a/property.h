/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MN14440A_PROPERTY_H
#define MN14440A_PROPERTY_H

#include <linux/types.h>

struct device;

int mn14440a_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

#endif
