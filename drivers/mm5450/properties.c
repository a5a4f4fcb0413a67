// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks an MM5450 module's values in the device tree. */

#include <linux/string.h>

#include "mm5450/properties.h"

#define DEFAULT_DIGITS	3

static int mm5450_read_wiring(struct device *dev, struct mm5450_wiring *wiring)
{
	static const char segment_names[] = "abcdefgp";
	char digit_names[] = "12345";
	const char *order;
	int ret;

	order = property_string(dev, "microchip,segment-order", segment_names);
	wiring->segments = strlen(order) < MM5450_SEGMENTS ? MM5450_SEGMENTS - 1 : MM5450_SEGMENTS;
	if (!mm5450_parse_order(wiring->segment_of, order, segment_names, wiring->segments))
		return dev_err_probe(dev, -EINVAL,
				     "microchip,segment-order must have each of a to g once, and may have p\n");

	wiring->digits = DEFAULT_DIGITS;
	ret = property_in_range(dev, "microchip,digits", 1, MM5450_OUTPUTS / wiring->segments,
				&wiring->digits);
	if (ret)
		return ret;

	digit_names[wiring->digits] = '\0';
	order = property_string(dev, "microchip,digit-order", digit_names);
	if (!mm5450_parse_order(wiring->digit_of, order, digit_names, wiring->digits))
		return dev_err_probe(dev, -EINVAL,
				     "microchip,digit-order must have each of 1 to %u once\n",
				     wiring->digits);

	return property_rotation(dev, &wiring->upside_down);
}

/* Returns 0, or an error that has been logged. */
int mm5450_read_properties(struct device *dev, struct mm5450_wiring *wiring, u32 *brightness)
{
	int ret;

	ret = mm5450_read_wiring(dev, wiring);
	if (ret)
		return ret;

	*brightness = MM5450_PWM_LEVELS;
	return property_in_range(dev, "default-brightness", 0, MM5450_PWM_LEVELS, brightness);
}
