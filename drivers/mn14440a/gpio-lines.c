// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO scan's lines and tones, from the device tree. The lines are claimed
 * through gpiolib, but gpiolib is too slow to move them.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/property.h>

#include "gpio-wave.h"
#include "scan.h"

#define GPSET0			0x1c
#define GPCLR0			0x28
#define BANK_LINES		32
#define LANES			3
/* Two GCP pulses must fit this share of the shortest lit time. */
#define GREY_STEP_MIN		30

/* Returns the bit of a line of @chip's first bank, or 0 for any other line. */
static u32 line_bit(struct device *dev, struct device_node *chip, const char *property, int index)
{
	struct of_phandle_args line;

	if (of_parse_phandle_with_args(dev->of_node, property, "#gpio-cells", index, &line))
		return 0;
	of_node_put(line.np);

	if (line.np != chip || line.args[0] >= BANK_LINES) {
		dev_err(dev, "%s must be among GPIO 0 to %d of %pOF\n", property, BANK_LINES - 1,
			chip);
		return 0;
	}

	return BIT(line.args[0]);
}

static int claim_lines(struct mn14440a_wave *wave, struct device *dev, struct device_node *chip)
{
	unsigned int lane, tone;
	int ret;

	ret = PTR_ERR_OR_ZERO(mn14440a_get_line(dev, "gcp", 0, false)) ?:
	      PTR_ERR_OR_ZERO(mn14440a_get_line(dev, "clk", 0, true));
	if (ret)
		return ret;

	wave->bk = line_bit(dev, chip, "bk-gpios", 0);
	wave->lat = line_bit(dev, chip, "lat-gpios", 0);
	wave->gcp = line_bit(dev, chip, "gcp-gpios", 0);
	wave->clk = line_bit(dev, chip, "clk-gpios", 0);
	if (!wave->bk || !wave->lat || !wave->gcp || !wave->clk)
		return -EINVAL;

	if (gpiod_count(dev, "si") != LANES)
		return dev_err_probe(dev, -EINVAL, "si-gpios must have %d lines\n", LANES);

	for (lane = 0; lane < LANES; lane++) {
		u32 bit = line_bit(dev, chip, "si-gpios", lane);

		ret = bit ? PTR_ERR_OR_ZERO(mn14440a_get_line(dev, "si", lane, false)) : -EINVAL;
		if (ret)
			return ret;

		for (tone = 0; tone <= MN14440A_TONE_MAX; tone++)
			if (tone & BIT(lane))
				wave->lanes[tone] |= bit;
	}

	return 0;
}

static int set_up_wave(struct mn14440a_wave *wave, struct device *dev, struct device_node *chip)
{
	struct resource block;
	void __iomem *base;

	if (!of_device_is_compatible(chip, "brcm,bcm2835-gpio") &&
	    !of_device_is_compatible(chip, "brcm,bcm2711-gpio"))
		return dev_err_probe(dev, -ENODEV,
				     "eight tones need the GPIO of a Pi 2, 3, 4 or Zero 2" USE_SPI);

	/* Not requested: the block is pinctrl's, and a write here moves only the lines it names. */
	if (of_address_to_resource(chip, 0, &block))
		return -EINVAL;

	base = devm_ioremap(dev, block.start, resource_size(&block));
	if (!base)
		return -ENOMEM;
	wave->set = base + GPSET0;
	wave->clear = base + GPCLR0;

	if (mn14440a_wave_init(wave))
		return dev_err_probe(dev, -ENODEV,
				     "this CPU has no counter fast enough for eight tones" USE_SPI);

	return claim_lines(wave, dev, chip);
}

static int read_greys(u32 *greys, struct device *dev)
{
	static const u32 datasheet[MN14440A_GREYS] = { 111, 167, 250, 333, 500, 750 };
	static const char name[] = "noritake,tone-permille";
	u32 least = GREY_STEP_MIN;
	unsigned int i;
	bool valid;

	memcpy(greys, datasheet, sizeof(datasheet));
	if (!device_property_present(dev, name))
		return 0;

	valid = device_property_count_u32(dev, name) == MN14440A_GREYS &&
		!device_property_read_u32_array(dev, name, greys, MN14440A_GREYS);
	for (i = 0; valid && i < MN14440A_GREYS; i++) {
		valid = greys[i] >= least && greys[i] <= MN14440A_WHITE - GREY_STEP_MIN;
		least = greys[i] + GREY_STEP_MIN;
	}
	if (!valid)
		return dev_err_probe(dev, -EINVAL,
				     "%s must be %d values from %d to %d, rising by at least %d\n",
				     name, MN14440A_GREYS, GREY_STEP_MIN,
				     MN14440A_WHITE - GREY_STEP_MIN, GREY_STEP_MIN);

	return 0;
}

/**
 * mn14440a_wave_get() - claim the lines, and make a wave that is ready to be measured
 * @wave: zeroed memory
 * @dev: the device, which has claimed BK and LAT, and manages the resources
 *
 * Return: 0 or an error.
 */
int mn14440a_wave_get(struct mn14440a_wave *wave, struct device *dev)
{
	struct device_node *chip = of_parse_phandle(dev->of_node, "bk-gpios", 0);
	int ret = set_up_wave(wave, dev, chip);

	of_node_put(chip);

	return ret ?: read_greys(wave->greys, dev);
}
