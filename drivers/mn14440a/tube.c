// SPDX-License-Identifier: GPL-2.0-only
/*
 * The probe, whatever engine scans the tube: the engine's claim, the supplies, the
 * engine's test, and then the backlight and the framebuffer.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "tube.h"

/* Not backlight_get_brightness(): that would follow the blanking of HDMI's framebuffer too. */
static int mn14440a_tube_update_backlight(struct backlight_device *backlight)
{
	struct mn14440a *tube = bl_get_data(backlight);

	mn14440a_frames_set_brightness(tube, backlight->props.brightness);
	mn14440a_state_set_off(tube, MN14440A_OFF_BACKLIGHT, backlight->props.power);

	return 0;
}

static int mn14440a_tube_actual_brightness(struct backlight_device *backlight)
{
	return mn14440a_state_actual_brightness(bl_get_data(backlight));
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
		.brightness = tube->properties.brightness,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
	};
	const char *name = tube->properties.label;
	struct backlight_device *backlight;
	struct device *dev = tube->dev;

	mn14440a_frames_set_brightness(tube, props.brightness);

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
	u32 rate_hz = min_t(u32, tube->rate_max_hz, tube->properties.rate_hz);
	int ret;

	/* An engine's greatest rate is known only after its test, so more is not an error. */
	if (rate_hz < tube->properties.rate_hz)
		dev_notice(tube->dev, "engine %s scans at its greatest rate, %u Hz, and not at %u\n",
			   tube->engine->name, rate_hz, tube->properties.rate_hz);
	mn14440a_frames_set_rate(tube, rate_hz);

	ret = mn14440a_tube_register_backlight(tube);
	if (ret)
		return ret;

	ret = mn14440a_fb_register(tube);
	if (ret)
		return ret;

	mn14440a_state_start(tube);

	return 0;
}

/*
 * Claim the lines and drive them to their idle levels. A tube that is @on_bus has only BK and LAT.
 * Returns them, or a logged error.
 */
const struct mn14440a_lines *mn14440a_claim_lines(struct mn14440a *tube, bool on_bus)
{
	int ret = mn14440a_lines_get(&tube->lines, tube->dev, on_bus);

	return ret ? ERR_PTR(ret) : &tube->lines;
}
EXPORT_SYMBOL_GPL(mn14440a_claim_lines);

/* Record why the engine cannot be used. @details may be NULL. Returns -ENODEV. */
int mn14440a_refuse(struct mn14440a *tube, enum mn14440a_refusal refusal, const char *details, ...)
{
	struct mn14440a_verdict *verdict = tube->verdict;
	va_list args;
	struct va_format rest = { .fmt = details ?: "", .va = &args };

	verdict->refusal = refusal;
	va_start(args, details);
	scnprintf(verdict->sentence, sizeof(verdict->sentence), "%s%s%pV",
		  mn14440a_refusals[refusal].sentence, details ? ": " : "", &rest);
	va_end(args);

	return -ENODEV;
}
EXPORT_SYMBOL_GPL(mn14440a_refuse);

void mn14440a_self_test_passed(struct mn14440a *tube)
{
	tube->verdict->passed = true;
	dev_info(tube->dev, "engine %s passed its self-test\n", tube->engine->name);
}
EXPORT_SYMBOL_GPL(mn14440a_self_test_passed);

static int mn14440a_tube_probe(struct device *dev, const struct mn14440a_engine *engine,
			       struct mn14440a_verdict *verdict)
{
	struct mn14440a *tube;
	int ret;

	tube = devm_kzalloc(dev, sizeof(*tube), GFP_KERNEL);
	if (!tube)
		return -ENOMEM;

	tube->dev = dev;
	tube->model = device_get_match_data(dev);
	tube->engine = engine;
	tube->verdict = verdict;
	tube->engine_state = devm_kzalloc(dev, engine->size, GFP_KERNEL);
	if (!tube->engine_state)
		return -ENOMEM;

	if (!tube->model)
		return -ENODEV;

	/* First, so that BK is high even while the probe waits for a supply. */
	ret = engine->claim(tube->engine_state, tube, dev);
	if (ret)
		return ret;

	tube->properties.brightness = engine->brightness;
	tube->properties.dither = !tube->lines.greys.count;
	ret = mn14440a_read_properties(dev, tube->model, &tube->properties);
	if (ret)
		return ret;

	ret = mn14440a_wiring_get(tube);
	if (ret)
		return ret;

	tube->power = mn14440a_power_get(dev, &tube->properties);
	if (IS_ERR(tube->power))
		return PTR_ERR(tube->power);

	ret = mn14440a_state_init(tube);
	if (ret)
		return ret;

	ret = mn14440a_power_raise(tube->power, MN14440A_FILAMENT_ON);
	if (ret)
		return dev_err_probe(dev, ret, "cannot switch %s\n",
				     mn14440a_power_failure(tube->power));

	ret = engine->test(tube->engine_state);
	if (ret < 0)
		return ret;

	/* If the machine is too slow for any rate, the engine scans as fast as it can. */
	tube->rate_max_hz = ret < tube->model->rate_min_hz ? tube->model->rate_default_hz :
			    min_t(unsigned int, ret, tube->model->rate_max_hz);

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

	/* An error with no refusal, such as a bad property, is not the engine's. */
	ret = mn14440a_tube_probe(dev, engine, verdict);
	mn14440a_tell_refusal(dev, engine->name, verdict->refusal, verdict->sentence);
	if (!verdict->refusal || !or_else)
		return ret;

	devres_release_group(dev, group);
	dev_warn(dev, "trying engine %s instead, which takes most of a CPU\n", or_else->name);
	mn14440a_tell_refusal(dev, or_else->name, MN14440A_NO_REFUSAL, "");

	return mn14440a_tube_probe(dev, or_else, verdict);
}

int mn14440a_suspend(struct device *dev)
{
	mn14440a_state_set_off(dev_get_drvdata(dev), MN14440A_OFF_SYSTEM, true);

	return 0;
}

static int mn14440a_resume(struct device *dev)
{
	mn14440a_state_set_off(dev_get_drvdata(dev), MN14440A_OFF_SYSTEM, false);

	return 0;
}

const struct dev_pm_ops mn14440a_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(mn14440a_suspend, mn14440a_resume)
};
