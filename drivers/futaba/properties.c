// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks a Futaba tube's values in the device tree. */

#include "futaba/properties.h"

int futaba_check_drawing(struct device *dev, const struct futaba_tube *tube, const char *what)
{
	if (futaba_can_draw(tube))
		return 0;

	dev_err_ratelimited(dev, "%s needs a glyph for each character, and this tube holds %u glyphs for %u characters\n",
			    what, tube->num_glyphs, futaba_digits(tube));
	return -EOPNOTSUPP;
}

static int futaba_read_tube(struct device *dev, struct futaba_tube *tube)
{
	u32 digits = futaba_digits(tube);
	int ret;

	ret = property_in_range(dev, "futaba,digits", tube->has_relatives ? 1 : digits,
				tube->has_relatives ? FUTABA_GRIDS : digits, &digits);
	if (ret)
		return ret;
	tube->grids = tube->first_digit + digits;

	tube->rom = futaba_rom_get(property_u32(dev, "futaba,rom", tube->usual_rom));
	if (!tube->rom)
		return dev_err_probe(dev, -EINVAL, "futaba,rom must be 2, 3 or 7\n");

	ret = property_rotation(dev, &tube->upside_down);
	if (ret || !tube->upside_down)
		return ret;
	return futaba_check_drawing(dev, tube, "rotation");
}

/* @tube holds the tube as its datasheet has it, and is completed. */
int futaba_read_properties(struct device *dev, struct futaba_tube *tube, u32 *brightness,
			   enum text_effect *effect)
{
	int ret;

	ret = futaba_read_tube(dev, tube);
	if (ret)
		return ret;

	*brightness = FUTABA_DEFAULT_LEVEL;
	ret = property_in_range(dev, "default-brightness", 0, FUTABA_MAX_LEVEL, brightness);
	if (ret)
		return ret;

	ret = text_read_effect(dev, "futaba,effect", effect);
	if (ret || *effect == TEXT_EFFECT_NONE)
		return ret;
	return futaba_check_drawing(dev, tube, "an effect");
}
