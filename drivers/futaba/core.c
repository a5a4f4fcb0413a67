// SPDX-License-Identifier: GPL-2.0-only
/*
 * Futaba's character VFD controller as a text display: its pins, its supplies,
 * and the path from a screen to the bus.
 *
 * Datasheets: the controller is described in each tube's own, Futaba's "Vacuum
 * Fluorescent Display Specification", Type No. 8-MD-06INKM and 13-ST-84GINK.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>

#include "futaba/futaba.h"
#include "futaba/properties.h"
#include "text/bus.h"
#include "text/driver.h"

#define RESET_PULSE_US		20	/* tRST is 10 us or 15 us */
#define RESET_READY_US		2500	/* tReady is 2 ms */
#define BOOST_START_MS		115	/* 100 ms, even if a time daemon speeds the clock up */

/* In the order of switching on: VH must never be there without VDD. */
static const char *const supplies[FUTABA_SUPPLIES] = { "vdd", "filament", "vh" };

static const struct text_protocol futaba_protocol = {
	.clock_idles_high = true,
	.lsb_first = true,
	/*
	 * Blanks the last DCRAM address, which no tube uses. After a stray bit it is
	 * read as a write to ADRAM that lights nothing.
	 */
	.no_op = { 0x37, FUTABA_BLANK },
	.max_hz = FUTABA_MAX_HZ,
	.byte_gap_ns = 2000,	/* tDOFF */
	.select_ns = 1000,	/* tCS-CP, tCP-CS and tCSW */
};

static struct futaba *futaba_from_display(struct text_display *display)
{
	return container_of(display, struct futaba, display);
}

static int futaba_show(struct text_display *display, const struct text_screen *screen, bool resend)
{
	struct futaba *vfd = futaba_from_display(display);
	struct text_batch batch = {};
	struct futaba_image image;

	if (vfd->tube.upside_down || screen->motion.by_dots)
		futaba_draw(&image, &vfd->tube, screen);
	else
		futaba_render(&image, &vfd->tube, screen, &vfd->sent);
	if (vfd->add_icons)
		vfd->add_icons(vfd, &image, screen);

	futaba_commands(&batch, &vfd->tube, &image, resend ? NULL : &vfd->sent);
	vfd->sent = image;
	return text_bus_send(vfd->bus, &batch);
}

static void futaba_disable_supplies(struct futaba *vfd, unsigned int count)
{
	while (count--)
		if (vfd->supplies[count])
			regulator_disable(vfd->supplies[count]);
}

static int futaba_power_on(struct text_display *display)
{
	struct futaba *vfd = futaba_from_display(display);
	unsigned int i;
	int ret;

	gpiod_set_value_cansleep(vfd->reset, 1);
	for (i = 0; i < FUTABA_SUPPLIES; i++) {
		ret = vfd->supplies[i] ? regulator_enable(vfd->supplies[i]) : 0;
		if (ret) {
			futaba_disable_supplies(vfd, i);
			return dev_err_probe(display->dev, ret, "cannot enable %s-supply\n",
					     supplies[i]);
		}
	}

	if (vfd->enable) {
		gpiod_set_value_cansleep(vfd->enable, 1);
		msleep(BOOST_START_MS);
	}

	/* With no reset line, this is the time for the board's own power-on reset. */
	fsleep(RESET_PULSE_US);
	gpiod_set_value_cansleep(vfd->reset, 0);
	fsleep(RESET_READY_US);
	return 0;
}

static void futaba_power_off(struct text_display *display)
{
	struct futaba *vfd = futaba_from_display(display);

	gpiod_set_value_cansleep(vfd->enable, 0);
	futaba_disable_supplies(vfd, FUTABA_SUPPLIES);
}

static int futaba_check_effects(struct text_display *display)
{
	return futaba_check_drawing(display->dev, &futaba_from_display(display)->tube, "an effect");
}

static const struct text_display_ops futaba_ops = {
	.power_on = futaba_power_on,
	.power_off = futaba_power_off,
	.show = futaba_show,
	.check_effects = futaba_check_effects,
};

/* Return: the managed regulator of "@name-supply", NULL if there is none, or a logged error. */
static struct regulator *futaba_get_supply(struct device *dev, const char *name)
{
	struct regulator *regulator;
	char property[32];

	/* Without the property, the regulator core would return any regulator of that name. */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return NULL;

	regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(regulator))
		dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);
	return regulator;
}

static int futaba_get_power(struct device *dev, struct futaba *vfd)
{
	unsigned int i;

	for (i = 0; i < FUTABA_SUPPLIES; i++) {
		vfd->supplies[i] = futaba_get_supply(dev, supplies[i]);
		if (IS_ERR(vfd->supplies[i]))
			return PTR_ERR(vfd->supplies[i]);
	}

	vfd->enable = devm_gpiod_get_optional(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(vfd->enable))
		return dev_err_probe(dev, PTR_ERR(vfd->enable), "cannot get enable-gpios\n");

	vfd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(vfd->reset))
		return dev_err_probe(dev, PTR_ERR(vfd->reset), "cannot get reset-gpios\n");

	return 0;
}

/**
 * devm_futaba_register() - take a tube's pins and supplies, and light it
 * @dev: the device being probed
 * @vfd: the tube
 *
 * Return: 0 or an error.
 */
int devm_futaba_register(struct device *dev, struct futaba *vfd)
{
	struct text_display *display = &vfd->display;
	int ret;

	ret = futaba_read_properties(dev, &vfd->tube, &display->brightness, &display->effect);
	if (ret)
		return ret;

	display->ops = &futaba_ops;
	display->geometry.width = futaba_digits(&vfd->tube);
	display->max_brightness = FUTABA_MAX_LEVEL;

	vfd->bus = devm_text_bus_get(dev, &futaba_protocol);
	if (IS_ERR(vfd->bus))
		return PTR_ERR(vfd->bus);

	ret = futaba_get_power(dev, vfd);
	if (ret)
		return ret;

	return devm_text_display_register(dev, display);
}
EXPORT_SYMBOL_GPL(devm_futaba_register);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Futaba character VFD controller");
MODULE_LICENSE("GPL");
