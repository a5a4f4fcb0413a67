// SPDX-License-Identifier: GPL-2.0-only
/* The attributes for the engine and the settings. health.c has the others. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "tube.h"

static ssize_t engine_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", tube->engine->name);
}
static DEVICE_ATTR_RO(engine);

static ssize_t self_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", tube->verdict->self_test);
}
static DEVICE_ATTR_RO(self_test);

static ssize_t wiring_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const results[] = {
		[MN14440A_WIRING_NONE] = "none",
		[MN14440A_WIRING_FAILED] = "failed",
		[MN14440A_WIRING_PASSED] = "passed",
	};
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", results[READ_ONCE(tube->wiring.result)]);
}
static DEVICE_ATTR_RO(wiring_test);

static ssize_t fallback_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", tube->verdict->cause);
}
static DEVICE_ATTR_RO(fallback);

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", !!(READ_ONCE(tube->control.off) & MN14440A_OFF_FB_BLANK));
}
static DEVICE_ATTR_RO(blanked);

static ssize_t scan_rate_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(tube->scan.rate_hz));
}

static ssize_t scan_rate_hz_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct mn14440a *tube = dev_get_drvdata(dev);
	unsigned int rate_hz;
	int ret;

	ret = kstrtouint(buf, 10, &rate_hz);
	if (ret)
		return ret;

	if (rate_hz < MN14440A_RATE_MIN_HZ || rate_hz > tube->rate_max_hz) {
		dev_err_ratelimited(dev, "scan_rate_hz is %u, but must be %u to %u\n",
				    rate_hz, MN14440A_RATE_MIN_HZ, tube->rate_max_hz);
		return -ERANGE;
	}

	mn14440a_scan_set_rate(tube, rate_hz);

	return count;
}
static DEVICE_ATTR_RW(scan_rate_hz);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", mn14440a_fb_get_dither(tube->fb));
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct mn14440a *tube = dev_get_drvdata(dev);
	bool dither;
	int ret;

	ret = kstrtobool(buf, &dither);
	if (ret)
		return ret;

	mn14440a_fb_set_dither(tube->fb, dither);

	return count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *mn14440a_attrs[] = {
	&dev_attr_engine.attr,
	&dev_attr_self_test.attr,
	&dev_attr_wiring_test.attr,
	&dev_attr_fallback.attr,
	&dev_attr_blanked.attr,
	&dev_attr_scan_rate_hz.attr,
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group mn14440a_group = {
	.attrs = mn14440a_attrs,
};

const struct attribute_group *mn14440a_groups[] = { &mn14440a_group, &mn14440a_health_group, NULL };
