// SPDX-License-Identifier: GPL-2.0-only
/* Reads the tube's seven input lines and its tones from the device tree, and claims the lines. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "lines.h"

#define BANK_LINES		32
/* In thousandths. Any closer, and two GCP pulses would overlap in the shortest lit time. */
#define GREY_STEP_MIN		30

/* BCM2835 ARM Peripherals, chapter 6, and RP1 Peripherals, chapter 3 */
#define BCM2835_FSEL_PINS	10
#define BCM2835_FSEL_BITS	3
#define BCM2835_FSEL_OUTPUT	1
#define RP1_CTRL(pin)		(8 * (pin) + 4)
#define RP1_FUNCSEL		GENMASK(4, 0)
#define RP1_FUNCSEL_GPIO	5

static const struct mn14440a_input {
	const char *id;
	const char *property;
	unsigned int index;
} mn14440a_inputs[MN14440A_LINES] = {
	[MN14440A_BK]  = { "bk",  "bk-gpios",  0 },
	[MN14440A_LAT] = { "lat", "lat-gpios", 0 },
	[MN14440A_GCP] = { "gcp", "gcp-gpios", 0 },
	[MN14440A_CLK] = { "clk", "clk-gpios", 0 },
	[MN14440A_SI1] = { "si",  "si-gpios",  0 },
	[MN14440A_SI2] = { "si",  "si-gpios",  1 },
	[MN14440A_SI3] = { "si",  "si-gpios",  2 },
};

/*
 * Keep other devices off the pins, and set their pulls. For a node with a "default"
 * pin state the driver core has done this already. But that fixes the device's set of
 * states before the probe, and the SMI engine must add its own. So a node for the SMI
 * names its state "gpio" instead, and this selects it.
 */
static int mn14440a_lines_reserve(struct device *dev)
{
	struct pinctrl *pinctrl;

	if (device_property_match_string(dev, "pinctrl-names", MN14440A_STATE_GPIO) < 0)
		return 0;

	pinctrl = devm_pinctrl_get_select(dev, MN14440A_STATE_GPIO);
	if (IS_ERR(pinctrl))
		return dev_err_probe(dev, PTR_ERR(pinctrl),
				     "cannot reserve the pins; SPI0, if on, holds GPIO 7 to 11\n");

	return 0;
}

/* Claim a line that a hard timer can set, and drive it to its idle level. */
static struct gpio_desc *mn14440a_line_get(struct device *dev, enum mn14440a_line line)
{
	const struct mn14440a_input *input = &mn14440a_inputs[line];
	struct gpio_desc *gpio = devm_gpiod_get_index(dev, input->id, input->index, GPIOD_ASIS);
	const char *problem = "is missing or taken";
	int ret = PTR_ERR_OR_ZERO(gpio);

	/* Set the raw level before the checks, so that a wrong flag cannot light the tube. */
	if (!ret)
		ret = gpiod_direction_output_raw(gpio, !!(MN14440A_IDLE & BIT(line)));

	if (!ret && gpiod_is_active_low(gpio)) {
		problem = "must be GPIO_ACTIVE_HIGH";
		ret = -EINVAL;
	} else if (!ret && gpiod_cansleep(gpio)) {
		problem = "must not be on an expander that sleeps";
		ret = -EINVAL;
	}

	if (ret)
		return ERR_PTR(dev_err_probe(dev, ret, "%s[%u] %s\n", input->property,
					     input->index, problem));

	return gpio;
}

/* Which GPIO controller BK is on */
enum mn14440a_chip mn14440a_lines_chip(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "bk-gpios", 0);
	enum mn14440a_chip chip = MN14440A_CHIP_OTHER;

	if (of_device_is_compatible(node, "brcm,bcm2835-gpio") ||
	    of_device_is_compatible(node, "brcm,bcm2711-gpio"))
		chip = MN14440A_CHIP_BCM2835;
	else if (of_device_is_compatible(node, "raspberrypi,rp1-gpio"))
		chip = MN14440A_CHIP_RP1;
	of_node_put(node);

	return chip;
}

/* The region is not requested, because the pinctrl driver owns it. */
static int mn14440a_lines_map(struct mn14440a_lines *lines, struct device *dev)
{
	struct device_node *node;
	struct resource block;
	int ret;

	lines->chip = mn14440a_lines_chip(dev);
	if (lines->chip == MN14440A_CHIP_OTHER)
		return 0;

	node = of_parse_phandle(dev->of_node, "bk-gpios", 0);
	ret = of_address_to_resource(node, 0, &block);
	of_node_put(node);
	if (ret)
		return dev_err_probe(dev, ret, "the GPIO controller has no address\n");

	lines->regs = devm_ioremap(dev, block.start, resource_size(&block));

	return lines->regs ? 0 : -ENOMEM;
}

/* Each line's number, without claiming it. Returns 0, or an error that has been logged. */
int mn14440a_lines_read_pins(u32 *pins, struct device *dev)
{
	struct device_node *chip = NULL;
	struct of_phandle_args args;
	unsigned int line;
	int ret;

	for (line = 0; line < MN14440A_LINES; line++) {
		const struct mn14440a_input *input = &mn14440a_inputs[line];

		ret = of_parse_phandle_with_args(dev->of_node, input->property, "#gpio-cells",
						 input->index, &args);
		if (ret && line >= MN14440A_SI1)
			return dev_err_probe(dev, ret, "si-gpios must have %d lines\n",
					     MN14440A_LANES);
		if (ret)
			return dev_err_probe(dev, ret, "%s[0] is missing or taken\n",
					     input->property);
		/*
		 * The node's reference is not needed: it is only compared, and
		 * printed in an error.
		 */
		of_node_put(args.np);

		if (line == MN14440A_BK)
			chip = args.np;
		if (args.np != chip || args.args[0] >= BANK_LINES)
			return dev_err_probe(dev, -EINVAL,
					     "%s must be among GPIO 0 to %d of %pOF\n",
					     input->property, BANK_LINES - 1, chip);
		pins[line] = args.args[0];
	}

	return 0;
}

static int mn14440a_lines_read_greys(u32 *greys, struct device *dev)
{
	static const u32 datasheet[MN14440A_GREYS] = MN14440A_DATASHEET_GREYS;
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

/* Claim the lines, BK first, and read the tones. Returns 0, or an error that has been logged. */
int mn14440a_lines_get(struct mn14440a_lines *lines, struct device *dev, bool on_off)
{
	unsigned int line;
	int ret;

	ret = mn14440a_lines_reserve(dev);
	if (ret)
		return ret;

	for (line = 0; line < MN14440A_LINES; line++) {
		if (line == MN14440A_GCP && on_off)
			return 0;
		if (line == MN14440A_SI1 && gpiod_count(dev, "si") != MN14440A_LANES)
			return dev_err_probe(dev, -EINVAL, "si-gpios must have %d lines\n",
					     MN14440A_LANES);

		lines->gpios[line] = mn14440a_line_get(dev, line);
		if (IS_ERR(lines->gpios[line]))
			return PTR_ERR(lines->gpios[line]);
	}

	ret = mn14440a_lines_read_pins(lines->pins, dev);
	if (ret)
		return ret;

	ret = mn14440a_lines_read_greys(lines->greys, dev);
	if (ret)
		return ret;

	return mn14440a_lines_map(lines, dev);
}

/* Make each of the seven lines a GPIO output at its idle level again, BK first. */
void mn14440a_lines_take_back(const struct mn14440a_lines *lines)
{
	unsigned int line;

	for (line = 0; line < MN14440A_LINES; line++)
		gpiod_direction_output_raw(lines->gpios[line], !!(MN14440A_IDLE & BIT(line)));
}
EXPORT_SYMBOL_GPL(mn14440a_lines_take_back);

/*
 * Make BK a high GPIO output, in a panic. The pinctrl drivers change a pin's function
 * under a lock, which a stopped CPU may hold, so this writes the register itself.
 */
void mn14440a_lines_seize_bk(const struct mn14440a_lines *lines)
{
	u32 pin = lines->pins[MN14440A_BK], shift = pin % BCM2835_FSEL_PINS * BCM2835_FSEL_BITS;
	void __iomem *reg;

	gpiod_set_raw_value(lines->gpios[MN14440A_BK], 1);

	if (lines->chip == MN14440A_CHIP_BCM2835) {
		reg = lines->regs + BCM2835_GPFSEL0 + pin / BCM2835_FSEL_PINS * sizeof(u32);
		writel((readl(reg) & ~(GENMASK(BCM2835_FSEL_BITS - 1, 0) << shift)) |
		       BCM2835_FSEL_OUTPUT << shift, reg);
	} else if (lines->chip == MN14440A_CHIP_RP1) {
		reg = lines->regs + RP1_CTRL(pin);
		writel((readl(reg) & ~RP1_FUNCSEL) | RP1_FUNCSEL_GPIO, reg);
	}
}
