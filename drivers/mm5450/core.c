// SPDX-License-Identifier: GPL-2.0-only
/*
 * Serial seven-segment modules built around an MM5450, such as the LTM-8522.
 *
 * Datasheet: that of a three-digit module, which gives no maker, title or part number.
 * The outputs are in its "Table I Serial Data Input Sequence", which Lite-On's
 * LTM-8522 shares, and the times in its "Timing Chart & Timing Conditions".
 */

#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/sysfs.h>

#include "compat/compat.h"
#include "mm5450/properties.h"
#include "text/bus.h"
#include "text/display.h"
#include "text/driver.h"

/* Counting from 1, outputs 25 to 34 are the module's pins 4 to 13. The 35th has no pin. */
#define FIRST_PIN_OUTPUT	25
#define LAST_PIN_OUTPUT		34
#define FIRST_PIN		4

struct mm5450 {
	struct text_display display;
	struct mm5450_wiring wiring;
	struct text_icon spares[LAST_PIN_OUTPUT];
	struct text_bus *bus;
	struct pwm_device *pwm;
	u64 sent;

	/* Protects @map, which sysfs replaces while the worker may be reading it. */
	struct mutex map_lock;
	struct seg7_conversion_map map;
};

static const struct text_protocol mm5450_protocol = {
	.lsb_first = true,
	.select_optional = true,
	.max_hz = MM5450_MAX_HZ,
	.select_ns = 300,	/* TDES and TDH */
};

static const SEG7_DEFAULT_MAP(default_map);

static struct mm5450 *mm5450_from_display(struct text_display *display)
{
	return container_of(display, struct mm5450, display);
}

static int mm5450_dim(struct mm5450 *leds, unsigned int brightness)
{
	struct pwm_state state;

	if (!leds->pwm)
		return 0;

	/* The PWM stays enabled at brightness 0, since a disabled PWM may rest at either level. */
	pwm_init_state(leds->pwm, &state);
	pwm_set_relative_duty_cycle(&state, brightness, MM5450_PWM_LEVELS);
	state.enabled = true;
	return pwm_apply_might_sleep(leds->pwm, &state);
}

static int mm5450_show(struct text_display *display, const struct text_screen *screen, bool resend)
{
	struct mm5450 *leds = mm5450_from_display(display);
	struct text_batch batch = {};
	int ret, sent;
	u64 outputs;

	mutex_lock(&leds->map_lock);
	outputs = mm5450_outputs(&leds->wiring, &leds->map, screen);
	mutex_unlock(&leds->map_lock);

	if (resend || outputs != leds->sent)
		mm5450_commands(&batch, outputs);
	leds->sent = outputs;

	/* Send even if dimming failed, since either one alone can darken the display. */
	ret = mm5450_dim(leds, screen->brightness);
	sent = text_bus_send(leds->bus, &batch);
	return ret ?: sent;
}

static void mm5450_power_off(struct text_display *display)
{
	struct mm5450 *leds = mm5450_from_display(display);

	if (leds->pwm)
		pwm_disable(leds->pwm);
}

static const struct text_display_ops mm5450_ops = {
	.power_off = mm5450_power_off,
	.show = mm5450_show,
};

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mm5450 *leds = mm5450_from_display(text_display_from_dev(dev));

	mutex_lock(&leds->map_lock);
	memcpy(buf, &leds->map, sizeof(leds->map));
	mutex_unlock(&leds->map_lock);
	return sizeof(leds->map);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct mm5450 *leds = mm5450_from_display(text_display_from_dev(dev));

	if (count != sizeof(leds->map))
		return -EINVAL;

	mutex_lock(&leds->map_lock);
	memcpy(&leds->map, buf, count);
	mutex_unlock(&leds->map_lock);
	text_display_update(&leds->display);
	return count;
}
static DEVICE_ATTR_RW(map_seg7);

static struct attribute *mm5450_attrs[] = {
	&dev_attr_map_seg7.attr,
	NULL
};

static const struct attribute_group mm5450_group = {
	.attrs = mm5450_attrs,
};

static int mm5450_name_spares(struct device *dev, struct mm5450 *leds)
{
	unsigned int output = leds->wiring.digits * leds->wiring.segments + 1;
	struct text_display *display = &leds->display;

	display->icons = leds->spares;
	for (; output <= LAST_PIN_OUTPUT; output++) {
		bool pin = output >= FIRST_PIN_OUTPUT;
		const char *name;

		name = devm_kasprintf(dev, GFP_KERNEL, "%s%u", pin ? "pin" : "out",
				      pin ? output - FIRST_PIN_OUTPUT + FIRST_PIN : output);
		if (!name)
			return -ENOMEM;
		leds->spares[display->num_icons++].name = name;
	}
	return 0;
}

/* Without a PWM the display is only on or off. */
static int mm5450_get_dimmer(struct device *dev, struct mm5450 *leds)
{
	struct text_display *display = &leds->display;
	struct pwm_state state;

	if (device_property_present(dev, "pwms")) {
		leds->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(leds->pwm))
			return dev_err_probe(dev, PTR_ERR(leds->pwm), "cannot get pwms\n");

		pwm_init_state(leds->pwm, &state);
		if (!state.period)
			return dev_err_probe(dev, -EINVAL, "pwms must give a period above 0\n");
	}

	display->max_brightness = leds->pwm ? MM5450_PWM_LEVELS : 1;
	display->brightness = min(display->brightness, display->max_brightness);
	return 0;
}

static int mm5450_probe(struct device *dev)
{
	struct mm5450 *leds;
	int ret;

	leds = devm_kzalloc(dev, sizeof(*leds), GFP_KERNEL);
	if (!leds)
		return -ENOMEM;

	ret = mm5450_read_properties(dev, &leds->wiring, &leds->display.brightness);
	if (ret)
		return ret;

	ret = mm5450_name_spares(dev, leds);
	if (ret)
		return ret;

	ret = mm5450_get_dimmer(dev, leds);
	if (ret)
		return ret;

	leds->bus = devm_text_bus_get(dev, &mm5450_protocol);
	if (IS_ERR(leds->bus))
		return PTR_ERR(leds->bus);

	mutex_init(&leds->map_lock);
	leds->map = default_map;
	leds->display.ops = &mm5450_ops;
	leds->display.geometry = mm5450_geometry(&leds->wiring);
	leds->display.attributes = &mm5450_group;
	return devm_text_display_register(dev, &leds->display);
}

static const struct of_device_id mm5450_of_ids[] = {
	{ .compatible = "microchip,mm5450" },
	{ }
};
MODULE_DEVICE_TABLE(of, mm5450_of_ids);

static const struct spi_device_id mm5450_spi_ids[] = {
	{ .name = "mm5450" },
	{ }
};
MODULE_DEVICE_TABLE(spi, mm5450_spi_ids);

static struct text_driver mm5450_driver = {
	.name = "mm5450",
	.of_ids = mm5450_of_ids,
	.spi_ids = mm5450_spi_ids,
	.probe = mm5450_probe,
};
module_text_driver(mm5450_driver);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Seven-segment LED modules with an MM5450");
MODULE_LICENSE("GPL");
