/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Optional properties of the device tree, checked. These are inline so that
 * the graphic and the text drivers need no module in common.
 *
 * Each driver reads its values in a properties.c, which touches no hardware. The glowpanel
 * tool compiles those files too, to judge a line of config.txt before the reboot.
 */
#ifndef GLOWPANEL_COMMON_PROPERTY_H
#define GLOWPANEL_COMMON_PROPERTY_H

#include <linux/device.h>
#include <linux/property.h>

/* Return: the property, @absent if there is none, or U32_MAX if it is not one cell. */
static inline u32 property_u32(struct device *dev, const char *name, u32 absent)
{
	u32 value;

	if (!device_property_present(dev, name))
		return absent;
	if (device_property_count_u32(dev, name) != 1)
		return U32_MAX;
	return device_property_read_u32(dev, name, &value) ? U32_MAX : value;
}

/* Return: the property, @absent if there is none, or "" if it is not a string. */
static inline const char *property_string(struct device *dev, const char *name, const char *absent)
{
	const char *value;

	if (!device_property_present(dev, name))
		return absent;
	return device_property_read_string(dev, name, &value) ? "" : value;
}

/**
 * property_in_range() - read a number
 * @dev: the device being probed
 * @name: the property
 * @min: the least value allowed
 * @max: the greatest value allowed
 * @value: holds the default, and receives the property's value
 *
 * Return: 0, or -EINVAL after logging the name and the range.
 */
static inline int property_in_range(struct device *dev, const char *name, u32 min, u32 max,
				    u32 *value)
{
	*value = property_u32(dev, name, *value);
	if (*value == U32_MAX)
		return dev_err_probe(dev, -EINVAL, "%s must be one cell, %u to %u\n",
				     name, min, max);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
				     name, *value, min, max);
	return 0;
}

static inline int property_rotation(struct device *dev, bool *upside_down)
{
	u32 degrees = property_u32(dev, "rotation", 0);

	if (degrees && degrees != 180)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0 or 180\n");
	*upside_down = degrees;
	return 0;
}

#endif
