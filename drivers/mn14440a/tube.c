// SPDX-License-Identifier: GPL-2.0-only
/*
 * The probe, whatever engine scans the tube: the engine's claim, the supplies, the
 * engine's test, and then the backlight and the framebuffer.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "common/property.h"
#include "tube.h"

/* Not backlight_get_brightness(): that would follow the blanking of HDMI's framebuffer too. */
static int mn14440a_tube_update_backlight(struct backlight_device *backlight)
{
	struct mn14440a *tube = bl_get_data(backlight);

	mn14440a_scan_set_brightness(tube, backlight->props.brightness);
	mn14440a_control_set_off(tube, MN14440A_OFF_BACKLIGHT, backlight->props.power);

	return 0;
}

static int mn14440a_tube_actual_brightness(struct backlight_device *backlight)
{
	struct mn14440a *tube = bl_get_data(backlight);

	if (READ_ONCE(tube->control.off) ||
	    (READ_ONCE(tube->scan.light) && !READ_ONCE(tube->scan.enabled)))
		return 0;

	return backlight->props.brightness;
}

static const struct backlight_ops mn14440a_backlight_ops = {
	.update_status = mn14440a_tube_update_backlight,
	.get_brightness = mn14440a_tube_actual_brightness,
};

static int mn14440a_tube_register_backlight(struct mn14440a *tube)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = MN14440A_BRIGHTNESS_MAX,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
	};
	u32 brightness = tube->engine->brightness;
	struct backlight_device *backlight;
	struct device *dev = tube->dev;
	const char *name;
	int ret;

	ret = property_in_range(dev, "default-brightness", 0, props.max_brightness, &brightness);
	if (ret)
		return ret;

	props.brightness = brightness;
	mn14440a_scan_set_brightness(tube, brightness);

	name = property_string(dev, "label", KBUILD_MODNAME);
	if (!name[strspn(name, ".")] || strchr(name, '/'))
		return dev_err_probe(dev, -EINVAL, "label must be a file name\n");

	backlight = backlight_device_get_by_name(name);
	if (backlight) {
		put_device(&backlight->dev);
		return dev_err_probe(dev, -EEXIST, "the name %s is taken: set label\n", name);
	}

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, name, dev, tube,
							      &mn14440a_backlight_ops, &props));
}

static int mn14440a_tube_register(struct mn14440a *tube)
{
	u32 rate_hz = min_t(u32, tube->rate_max_hz, MN14440A_RATE_DEFAULT_HZ);
	int ret;

	ret = property_in_range(tube->dev, "noritake,scan-rate-hz", MN14440A_RATE_MIN_HZ,
				tube->rate_max_hz, &rate_hz);
	if (ret)
		return ret;
	mn14440a_scan_set_rate(tube, rate_hz);

	ret = mn14440a_tube_register_backlight(tube);
	if (ret)
		return ret;

	ret = mn14440a_fb_register(tube, tube->engine->on_off ? NULL : tube->lines.greys);
	if (ret)
		return ret;

	/* So that wiring_test has a result by the time that it can be read */
	mn14440a_control_wake(tube);
	if (tube->wiring.result)
		flush_delayed_work(&tube->control.work);

	return 0;
}

/* Claim the lines and drive them to their idle levels. Returns them, or a logged error. */
const struct mn14440a_lines *mn14440a_claim_lines(struct mn14440a *tube)
{
	int ret = mn14440a_lines_get(&tube->lines, tube->dev, tube->engine->on_off);

	return ret ? ERR_PTR(ret) : &tube->lines;
}
EXPORT_SYMBOL_GPL(mn14440a_claim_lines);

static int mn14440a_tube_test(struct mn14440a *tube)
{
	const struct mn14440a_engine *engine = tube->engine;
	int ret;

	/* Only hardware has a self-test. The other engines measure themselves. */
	if (engine->look)
		tube->verdict->self_test = "failed";

	ret = engine->test(tube->engine_state);
	if (ret < 0)
		return ret;

	if (engine->look) {
		tube->verdict->self_test = "passed";
		dev_info(tube->dev, "engine %s passed its self-test\n", engine->name);
	}

	/* If the machine is too slow for any rate, the engine scans as fast as it can. */
	tube->rate_max_hz = ret < MN14440A_RATE_MIN_HZ ? MN14440A_RATE_DEFAULT_HZ : ret;

	return 0;
}

static int mn14440a_tube_probe(struct device *dev, const struct mn14440a_engine *engine,
			       struct mn14440a_verdict *verdict)
{
	struct mn14440a *tube;
	int ret;

	tube = devm_kzalloc(dev, sizeof(*tube), GFP_KERNEL);
	if (!tube)
		return -ENOMEM;

	tube->dev = dev;
	tube->engine = engine;
	tube->verdict = verdict;
	tube->engine_state = devm_kzalloc(dev, engine->size, GFP_KERNEL);
	if (!tube->engine_state)
		return -ENOMEM;

	/* First, so that BK is high even while the probe waits for a supply. */
	ret = engine->claim(tube->engine_state, tube, dev);
	if (ret)
		return ret;

	ret = mn14440a_wiring_get(&tube->wiring, dev);
	if (ret)
		return ret;

	ret = mn14440a_power_get(&tube->power, dev);
	if (ret)
		return ret;

	ret = mn14440a_control_init(tube);
	if (ret)
		return ret;

	ret = mn14440a_power_raise(&tube->power, MN14440A_FILAMENT_ON);
	if (ret)
		return dev_err_probe(dev, ret, "%s\n", mn14440a_fault_sentence(tube->power.fault));

	ret = mn14440a_tube_test(tube);
	if (ret)
		return ret;

	dev_set_drvdata(dev, tube);

	return mn14440a_tube_register(tube);
}

/* Set up a tube that @engine scans, or if that refuses and there is one, @or_else. */
int mn14440a_probe(struct device *dev, const struct mn14440a_engine *engine,
		   const struct mn14440a_engine *or_else)
{
	struct mn14440a_verdict *verdict = devm_kzalloc(dev, sizeof(*verdict), GFP_KERNEL);
	void *group = devres_open_group(dev, NULL, GFP_KERNEL);
	int ret;

	if (!verdict || !group)
		return -ENOMEM;
	verdict->self_test = "none";

	/* An error with no cause, such as a bad property, is not the engine's. */
	ret = mn14440a_tube_probe(dev, engine, verdict);
	if (!verdict->cause[0])
		return ret;

	dev_err(dev, "engine %s cannot run: %s\n", engine->name, verdict->cause);
	if (!or_else)
		return ret;

	devres_release_group(dev, group);
	dev_warn(dev, "trying engine %s instead, which takes most of a CPU\n", or_else->name);

	return mn14440a_tube_probe(dev, or_else, verdict);
}

int mn14440a_suspend(struct device *dev)
{
	mn14440a_control_set_off(dev_get_drvdata(dev), MN14440A_OFF_SYSTEM, true);

	return 0;
}

static int mn14440a_resume(struct device *dev)
{
	mn14440a_control_set_off(dev_get_drvdata(dev), MN14440A_OFF_SYSTEM, false);

	return 0;
}

const struct dev_pm_ops mn14440a_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(mn14440a_suspend, mn14440a_resume)
};
