// SPDX-License-Identifier: GPL-2.0-only
/* Reads the tube's input lines from the device tree, and claims and moves them. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "lines.h"
#include "properties.h"

/* The lines in a controller's first bank, which one register reaches */
#define BANK_LINES		32
#define RP1_BANK_LINES		28
/* So that a wait for BK ends, even if the CPU keeps being held up */
#define AWAIT_RESTARTS		8

/* BCM2835 ARM Peripherals, chapter 6, and RP1 Peripherals, chapter 3 */
#define BCM2835_GPFSEL0		0x00
#define BCM2835_GPSET0		0x1c
#define BCM2835_GPCLR0		0x28
#define BCM2835_GPLEV0		0x34
#define BCM2835_FSEL_PINS	10
#define BCM2835_FSEL_BITS	3
#define BCM2835_FSEL_OUTPUT	1
#define RP1_CTRL(pin)		(8 * (pin) + 4)
#define RP1_FUNCSEL		GENMASK(4, 0)
#define RP1_FUNCSEL_GPIO	5
/* In RP1's second block of registers */
#define RP1_RIO_OUT		0x00
#define RP1_RIO_OE		0x04
#define RP1_RIO_IN		0x08
#define RP1_SET			0x2000
#define RP1_CLEAR		0x3000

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
		return dev_err_probe(dev, PTR_ERR(pinctrl), "cannot reserve the pins\n");

	return 0;
}

/* Claim a line that can be set with interrupts off, and drive it to its idle level. */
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

/* The block is not requested, because the pinctrl driver owns it. */
static void __iomem *mn14440a_lines_map_block(struct device *dev, int index)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "bk-gpios", 0);
	struct resource block;
	int ret = of_address_to_resource(node, index, &block);

	of_node_put(node);

	return ret ? NULL : devm_ioremap(dev, block.start, resource_size(&block));
}

static int mn14440a_lines_map(struct mn14440a_lines *lines, struct device *dev)
{
	bool rp1 = lines->chip == MN14440A_CHIP_RP1;
	void __iomem *block;

	if (lines->chip == MN14440A_CHIP_OTHER)
		return 0;

	lines->functions = mn14440a_lines_map_block(dev, 0);
	block = rp1 ? mn14440a_lines_map_block(dev, 1) : lines->functions;
	if (!lines->functions || !block)
		return dev_err_probe(dev, -ENOMEM, "cannot map the GPIO controller\n");

	lines->set = block + (rp1 ? RP1_SET + RP1_RIO_OUT : BCM2835_GPSET0);
	lines->clear = block + (rp1 ? RP1_CLEAR + RP1_RIO_OUT : BCM2835_GPCLR0);
	lines->levels = block + (rp1 ? RP1_RIO_IN : BCM2835_GPLEV0);

	return 0;
}

/* Only BK and LAT of a tube that is @on_bus may be on any controller. */
static int mn14440a_lines_read_pins(struct mn14440a_lines *lines, struct device *dev, bool on_bus)
{
	struct device_node *chip = NULL;
	struct of_phandle_args args;
	unsigned int line, bank;
	int ret;

	lines->chip = mn14440a_lines_chip(dev);
	bank = lines->chip == MN14440A_CHIP_RP1 ? RP1_BANK_LINES : BANK_LINES;

	mn14440a_for_each_line(line, lines) {
		const struct mn14440a_input *input = &mn14440a_inputs[line];

		ret = of_parse_phandle_with_args(dev->of_node, input->property, "#gpio-cells",
						 input->index, &args);
		if (ret)
			return dev_err_probe(dev, ret, "%s[%u] is missing or taken\n",
					     input->property, input->index);
		/* The node's reference is not needed: it is only compared, and printed. */
		of_node_put(args.np);

		lines->pins[line] = args.args[0];
		if (line == MN14440A_BK)
			chip = args.np;
		if (args.np == chip && args.args[0] < bank)
			continue;
		if (!on_bus)
			return dev_err_probe(dev, -EINVAL,
					     "%s must be among GPIO 0 to %u of %pOF\n",
					     input->property, bank - 1, chip);
		lines->chip = MN14440A_CHIP_OTHER;
	}

	return 0;
}

/* Fill in all but the GPIOs and the registers. Returns 0, or an error that has been logged. */
int mn14440a_lines_read(struct mn14440a_lines *lines, struct device *dev, bool on_bus)
{
	const struct mn14440a_model *model = device_get_match_data(dev);
	int ret, lanes = on_bus ? 1 : gpiod_count(dev, "si");

	ret = mn14440a_check_lanes(dev, model, lanes, on_bus);
	if (ret)
		return ret;

	lines->model = model;
	lines->lanes = lanes;
	lines->wired = BIT(MN14440A_BK) | BIT(MN14440A_LAT);
	if (!on_bus)
		lines->wired |= BIT(MN14440A_CLK) | (BIT(lanes) - 1) << MN14440A_SI1;
	if (lanes > 1 && model->greys.count) {
		lines->wired |= BIT(MN14440A_GCP);
		lines->greys = model->greys;
		ret = mn14440a_read_greys(dev, &lines->greys);
		if (ret)
			return ret;
	}

	return mn14440a_lines_read_pins(lines, dev, on_bus);
}

/* Read the lines and claim them. Returns 0, or an error that has been logged. */
int mn14440a_lines_get(struct mn14440a_lines *lines, struct device *dev, bool on_bus)
{
	unsigned int line;
	int ret;

	ret = mn14440a_lines_reserve(dev);
	if (ret)
		return ret;

	/* BK goes high first, even if the rest of the node is wrong. */
	lines->gpios[MN14440A_BK] = mn14440a_line_get(dev, MN14440A_BK);
	if (IS_ERR(lines->gpios[MN14440A_BK]))
		return PTR_ERR(lines->gpios[MN14440A_BK]);

	ret = mn14440a_lines_read(lines, dev, on_bus);
	if (ret)
		return ret;

	mn14440a_for_each_line(line, lines) {
		if (line != MN14440A_BK)
			lines->gpios[line] = mn14440a_line_get(dev, line);
		if (IS_ERR(lines->gpios[line]))
			return PTR_ERR(lines->gpios[line]);
	}

	return mn14440a_lines_map(lines, dev);
}

/* Make each line a GPIO output at its idle level again, BK first. */
void mn14440a_lines_take_back(const struct mn14440a_lines *lines)
{
	unsigned int line;

	mn14440a_for_each_line(line, lines)
		gpiod_direction_output_raw(lines->gpios[line], !!(MN14440A_IDLE & BIT(line)));
}
EXPORT_SYMBOL_GPL(mn14440a_lines_take_back);

/* The write is posted, and may arrive later. mn14440a_line_is_high() waits for it. */
void mn14440a_line_set(const struct mn14440a_lines *lines, enum mn14440a_line line, bool high)
{
	if (lines->chip == MN14440A_CHIP_OTHER)
		gpiod_set_raw_value(lines->gpios[line], high);
	else
		writel_relaxed(BIT(lines->pins[line]), high ? lines->set : lines->clear);
}

/* This reads the pin itself, also while the SMI or the PIO drives it. */
bool mn14440a_line_is_high(const struct mn14440a_lines *lines, enum mn14440a_line line)
{
	if (lines->chip == MN14440A_CHIP_OTHER)
		return gpiod_get_raw_value(lines->gpios[line]) > 0;

	return readl(lines->levels) & BIT(lines->pins[line]);
}
EXPORT_SYMBOL_GPL(mn14440a_line_is_high);

/* Spin until BK has that level. Returns false if it is seen not to for the time of two slots. */
bool mn14440a_lines_await_bk(const struct mn14440a_lines *lines, bool high)
{
	u64 now, before = ktime_get_raw_fast_ns(), since = before;
	unsigned int restarts = 0;

	for (; mn14440a_line_is_high(lines, MN14440A_BK) != high; before = now) {
		now = ktime_get_raw_fast_ns();
		/* If this CPU was held up for as long as a slot is dark, BK may have moved. */
		if (now > before + lines->model->lat_to_lit_ns && restarts++ < AWAIT_RESTARTS)
			since = now;
		if (now > since + 2 * lines->model->slot_max_ns)
			return false;
	}

	return true;
}
EXPORT_SYMBOL_GPL(mn14440a_lines_await_bk);

/*
 * Make BK a high GPIO output, by writing the pinctrl driver's registers. That driver is slow, and
 * takes locks, which in a panic a stopped CPU may hold. Only a panic may do this on a BCM2835,
 * where BK shares its register with other pins.
 */
void mn14440a_lines_seize_bk(const struct mn14440a_lines *lines)
{
	u32 pin = lines->pins[MN14440A_BK], shift = pin % BCM2835_FSEL_PINS * BCM2835_FSEL_BITS;
	void __iomem *reg;

	mn14440a_line_set(lines, MN14440A_BK, true);

	if (lines->chip == MN14440A_CHIP_BCM2835) {
		reg = lines->functions + BCM2835_GPFSEL0 + pin / BCM2835_FSEL_PINS * sizeof(u32);
		writel((readl(reg) & ~(GENMASK(BCM2835_FSEL_BITS - 1, 0) << shift)) |
		       BCM2835_FSEL_OUTPUT << shift, reg);
	} else if (lines->chip == MN14440A_CHIP_RP1) {
		writel(BIT(pin), lines->set - RP1_RIO_OUT + RP1_RIO_OE);
		reg = lines->functions + RP1_CTRL(pin);
		writel((readl(reg) & ~RP1_FUNCSEL) | RP1_FUNCSEL_GPIO, reg);
	}
}
EXPORT_SYMBOL_GPL(mn14440a_lines_seize_bk);
