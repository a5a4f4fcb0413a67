// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins of the emulated Pi 5. Debian's 6.1 and 6.12 have no driver for RP1's GPIO, so this
 * stands in for Raspberry Pi's, and is as slow: it paces each write, and reads three registers to
 * change a pin's function. Pin groups are in the older Pis' form, without their pulls.
 * Where the kernel can, it is strict as Raspberry Pi's is: a pin in a function is not a GPIO.
 */

#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>

#include "features.h"

/* Those beyond the header can be claimed, as on a board, but have no registers here. */
#define PINS		54
#define HEADER_PINS	28
#define CTRL(pin)	(8 * (pin) + 4)
#define FUNCSEL_GPIO	5
#define FUNCSEL_NONE	0x1f

#define RIO_OUT		0x0
#define RIO_OE		0x4
#define RIO_IN		0x8
#define RIO_SET		0x2000
#define RIO_CLEAR	0x3000

/* With these ahead of it, a write takes 200 ns. */
#define PACING_WRITES	7
#define FUNCTION_READS	3

/* In the order of brcm,function's values */
enum { INPUT, OUTPUT, ALT5, ALT4, ALT0 };
static const char *const functions[] = {
	"gpio_in", "gpio_out", "alt5", "alt4", "alt0", "alt1", "alt2", "alt3"
};

static void __iomem *bank, *rio;
static struct pinctrl_pin_desc pins[PINS];
static char **names;

static void rp1_write(unsigned int pin, u32 value, void __iomem *reg)
{
	unsigned long flags;

	if (pin >= HEADER_PINS)
		return;

	local_irq_save(flags);
	for (int i = 0; i < PACING_WRITES; i++)
		writel_relaxed(0, rio + RIO_IN);
	writel_relaxed(value, reg);
	local_irq_restore(flags);
}

static u32 rp1_function(unsigned int pin)
{
	return pin < HEADER_PINS ? readl(bank + CTRL(pin)) : FUNCSEL_GPIO;
}

static void rp1_set_function(unsigned int pin, u32 function)
{
	for (int i = 0; i < FUNCTION_READS; i++)
		rp1_function(pin);
	rp1_write(pin, function, bank + CTRL(pin));
}

static void rp1_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	rp1_write(pin, BIT(pin), rio + RIO_OUT + (value ? RIO_SET : RIO_CLEAR));
}

static int __maybe_unused rp1_gpio_set_result(struct gpio_chip *chip, unsigned int pin, int value)
{
	rp1_gpio_set(chip, pin, value);
	return 0;
}

static int rp1_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	return !!(readl(rio + RIO_IN) & BIT(pin));
}

static void rp1_gpio_select(unsigned int pin, bool output)
{
	rp1_write(pin, BIT(pin), rio + RIO_OE + (output ? RIO_SET : RIO_CLEAR));
	rp1_set_function(pin, FUNCSEL_GPIO);
}

static int rp1_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	rp1_gpio_select(pin, false);
	return 0;
}

static int rp1_gpio_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	rp1_gpio_set(chip, pin, value);
	rp1_gpio_select(pin, true);
	return 0;
}

static int rp1_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	if (rp1_function(pin) != FUNCSEL_GPIO)
		return -EINVAL;
	return readl(rio + RIO_OE) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static struct gpio_chip rp1_chip = {
	.label = "pinctrl-rp1",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = PINS,
	.request = gpiochip_generic_request,
	.free = gpiochip_generic_free,
	.get = rp1_gpio_get,
#ifdef HAVE_GPIO_CHIP_SET_RESULT
	.set = rp1_gpio_set_result,
#else
	.set = rp1_gpio_set,
#endif
	.direction_input = rp1_gpio_input,
	.direction_output = rp1_gpio_output,
	.get_direction = rp1_gpio_get_direction,
};

/* Each pin is a group. */
static int rp1_group_count(struct pinctrl_dev *pinctrl)
{
	return PINS;
}

static const char *rp1_group_name(struct pinctrl_dev *pinctrl, unsigned int pin)
{
	return names[pin];
}

static int rp1_group_pins(struct pinctrl_dev *pinctrl, unsigned int pin, const unsigned int **list,
			  unsigned int *count)
{
	*list = &pins[pin].number;
	*count = 1;
	return 0;
}

static int rp1_node_to_map(struct pinctrl_dev *pinctrl, struct device_node *node,
			   struct pinctrl_map **maps, unsigned int *map_count)
{
	int count = of_property_count_u32_elems(node, "brcm,pins");
	int function_count = of_property_count_u32_elems(node, "brcm,function");
	bool each = function_count > 1;

	if (count < 1 || function_count != (each ? count : 1))
		return -EINVAL;
	*map_count = count;
	*maps = kcalloc(count, sizeof(**maps), GFP_KERNEL);
	if (!*maps)
		return -ENOMEM;

	for (int i = 0; i < count; i++) {
		u32 pin = PINS, function = INPUT;

		of_property_read_u32_index(node, "brcm,pins", i, &pin);
		of_property_read_u32_index(node, "brcm,function", each ? i : 0, &function);
		if (pin >= PINS || function >= ARRAY_SIZE(functions)) {
			kfree(*maps);
			return -EINVAL;
		}
		(*maps)[i].type = PIN_MAP_TYPE_MUX_GROUP;
		(*maps)[i].data.mux = (struct pinctrl_map_mux){ names[pin], functions[function] };
	}
	return 0;
}

static void rp1_free_map(struct pinctrl_dev *pinctrl, struct pinctrl_map *maps, unsigned int count)
{
	kfree(maps);
}

static const struct pinctrl_ops rp1_pinctrl_ops = {
	.get_groups_count = rp1_group_count,
	.get_group_name = rp1_group_name,
	.get_group_pins = rp1_group_pins,
	.dt_node_to_map = rp1_node_to_map,
	.dt_free_map = rp1_free_map,
};

static int rp1_function_count(struct pinctrl_dev *pinctrl)
{
	return ARRAY_SIZE(functions);
}

static const char *rp1_function_name(struct pinctrl_dev *pinctrl, unsigned int function)
{
	return functions[function];
}

static int rp1_function_groups(struct pinctrl_dev *pinctrl, unsigned int function,
			       const char *const **groups, unsigned int *count)
{
	*groups = (const char *const *)names;
	*count = PINS;
	return 0;
}

/* SPI0, SPI1 and PWM keep the pins that they have on the older Pis. */
static int rp1_set_mux(struct pinctrl_dev *pinctrl, unsigned int function, unsigned int pin)
{
	if (function == INPUT || function == OUTPUT)
		rp1_gpio_select(pin, function == OUTPUT);
	else if ((function == ALT0 && pin >= 7 && pin <= 13) ||
		 (function == ALT4 && pin >= 16 && pin <= 21))
		rp1_set_function(pin, 0);
	else if (function == ALT5 && (pin == 18 || pin == 19))
		rp1_set_function(pin, 3);
	else
		rp1_set_function(pin, FUNCSEL_NONE);
	return 0;
}

/* A GPIO keeps its level. A pin in any other function becomes an input. */
static int rp1_free(struct pinctrl_dev *pinctrl, unsigned int pin)
{
	if (rp1_function(pin) != FUNCSEL_GPIO)
		rp1_gpio_select(pin, false);
	return 0;
}

static void rp1_free_gpio(struct pinctrl_dev *pinctrl, struct pinctrl_gpio_range *range,
			  unsigned int pin)
{
	rp1_free(pinctrl, pin);
}

static bool __maybe_unused rp1_function_is_gpio(struct pinctrl_dev *pinctrl, unsigned int function)
{
	return function == INPUT || function == OUTPUT;
}

static const struct pinmux_ops rp1_pinmux_ops = {
#ifdef HAVE_PINMUX_FUNCTION_IS_GPIO
	.strict = true,
	.function_is_gpio = rp1_function_is_gpio,
#endif
	.get_functions_count = rp1_function_count,
	.get_function_name = rp1_function_name,
	.get_function_groups = rp1_function_groups,
	.set_mux = rp1_set_mux,
	.free = rp1_free,
	.gpio_disable_free = rp1_free_gpio,
};

static struct pinctrl_desc rp1_desc = {
	.name = "pinctrl-rp1",
	.owner = THIS_MODULE,
	.pins = pins,
	.npins = PINS,
	.pctlops = &rp1_pinctrl_ops,
	.pmxops = &rp1_pinmux_ops,
};

static int rp1_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pinctrl_dev *pinctrl;

	bank = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(bank))
		return PTR_ERR(bank);
	rio = devm_platform_ioremap_resource(pdev, 1);
	if (IS_ERR(rio))
		return PTR_ERR(rio);

	names = devm_kasprintf_strarray(dev, "gpio", PINS);
	if (IS_ERR(names))
		return PTR_ERR(names);
	for (unsigned int i = 0; i < PINS; i++)
		pins[i] = (struct pinctrl_pin_desc)PINCTRL_PIN(i, names[i]);

	pinctrl = devm_pinctrl_register(dev, &rp1_desc, NULL);
	if (IS_ERR(pinctrl))
		return PTR_ERR(pinctrl);

	rp1_chip.parent = dev;
	return devm_gpiochip_add_data(dev, &rp1_chip, NULL);
}

static const struct of_device_id rp1_gpio_of_match[] = {
	{ .compatible = "raspberrypi,rp1-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, rp1_gpio_of_match);

static struct platform_driver rp1_gpio_driver = {
	.driver.name = "pinctrl-rp1",
	.driver.of_match_table = rp1_gpio_of_match,
	.probe = rp1_gpio_probe,
};
module_platform_driver(rp1_gpio_driver);

MODULE_DESCRIPTION("RP1's GPIO on the emulated Raspberry Pi 5");
MODULE_LICENSE("GPL");
