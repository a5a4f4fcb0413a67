// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the values in the device tree that text displays have in common. */

#include <linux/export.h>
#include <linux/string.h>

#include "text/properties.h"

/* Leaves room in an LED's name for "::" and an icon. */
#define MAX_LABEL	40
#define MIN_HZ		10000

const char *const text_effect_names[TEXT_EFFECTS] = {
	[TEXT_EFFECT_NONE] = "none",
	[TEXT_EFFECT_SMOOTH] = "smooth",
	[TEXT_EFFECT_ROLL] = "roll",
};

/* @label holds the default. */
int text_read_label(struct device *dev, const char **label)
{
	const char *name = property_string(dev, "label", *label);

	if (!name[0] || name[0] == '.' || strchr(name, '/') || strlen(name) > MAX_LABEL)
		return dev_err_probe(dev, -EINVAL, "label must be a file name of 1 to %u bytes\n",
				     MAX_LABEL);
	*label = name;
	return 0;
}

int text_read_speed(struct device *dev, bool on_spi, u32 max_hz, u32 *hz)
{
	const char *name = on_spi ? "spi-max-frequency" : "clock-frequency";

	if (on_spi && !device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing: give %u to %u\n", name, MIN_HZ,
				     max_hz);
	*hz = max_hz;
	return property_in_range(dev, name, MIN_HZ, max_hz, hz);
}

int text_read_effect(struct device *dev, const char *name, enum text_effect *effect)
{
	int ret = match_string(text_effect_names, TEXT_EFFECTS, property_string(dev, name, "none"));

	if (ret < 0)
		return dev_err_probe(dev, ret, "%s must be none, smooth or roll\n", name);
	*effect = ret;
	return 0;
}
EXPORT_SYMBOL_GPL(text_read_effect);
