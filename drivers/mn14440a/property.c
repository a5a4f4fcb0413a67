// SPDX-License-Identifier: GPL-2.0-only
/*
 * Numbers from the device tree, checked.
 */

#include <linux/device.h>
#include <linux/property.h>

#include "property.h"

/**
 * mn14440a_read_u32() - read an optional property
 * @dev: the device
 * @name: the property
 * @min: the least value allowed
 * @max: the greatest value allowed
 * @value: holds the default, and receives the property's value
 *
 * Return: 0, or -EINVAL after logging the name and the range.
 */
int mn14440a_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, %u to %u\n",
				     name, min, max);

	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
				     name, *value, min, max);

	return 0;
}
