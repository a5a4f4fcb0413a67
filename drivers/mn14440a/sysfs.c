// SPDX-License-Identifier: GPL-2.0-only
/* The attributes, which Documentation/ABI/testing/sysfs-driver-mn14440a describes */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "tube.h"

/* Defines a read-only attribute that prints the arguments, in which "tube" is the device's. */
#define MN14440A_ATTR_RO(name, ...)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct mn14440a *tube = dev_get_drvdata(dev);					\
											\
	return sysfs_emit(buf, __VA_ARGS__);						\
}											\
static DEVICE_ATTR_RO(name)

static const char *mn14440a_result(bool passed, bool tried)
{
	if (passed)
		return "passed";

	return tried ? "failed" : "none";
}

static const char *mn14440a_seen(struct mn14440a *tube, unsigned int lane)
{
	return READ_ONCE(tube->wiring.seen[lane]) ?: "none";
}

MN14440A_ATTR_RO(engine, "%s\n", tube->engine->name);
MN14440A_ATTR_RO(self_test, "%s\n",
		 mn14440a_result(tube->verdict->passed,
				 tube->verdict->refusal == MN14440A_REFUSE_SELF_TEST));
MN14440A_ATTR_RO(fallback, "%s\n", tube->verdict->sentence);
MN14440A_ATTR_RO(fallback_cause, "%s\n", mn14440a_refusals[tube->verdict->refusal].word);
MN14440A_ATTR_RO(wiring_test, "%s\n",
		 mn14440a_result(READ_ONCE(tube->wiring.passed), tube->wiring.wired));
MN14440A_ATTR_RO(wiring_seen, "%s %s %s\n", mn14440a_seen(tube, 0), mn14440a_seen(tube, 1),
		 mn14440a_seen(tube, 2));
MN14440A_ATTR_RO(state, "%s\n", mn14440a_state_names[READ_ONCE(tube->machine.state)]);
MN14440A_ATTR_RO(blanked, "%d\n", !!(READ_ONCE(tube->machine.off) & MN14440A_OFF_FB_BLANK));
MN14440A_ATTR_RO(brightness_limit, "%u\n", READ_ONCE(tube->frames.limit));
MN14440A_ATTR_RO(late_slots, "%lu\n", atomic_long_read(&tube->health.late.slots));
MN14440A_ATTR_RO(longest_lit_us, "%d\n", atomic_read(&tube->health.longest_lit_us));
MN14440A_ATTR_RO(wanted_core_mhz, "%u\n", READ_ONCE(tube->health.core_mhz));

static ssize_t last_fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);
	ssize_t length;

	spin_lock(&tube->health.lock);
	length = sysfs_emit(buf, "%s\n", tube->health.last_fault);
	spin_unlock(&tube->health.lock);

	return length;
}
static DEVICE_ATTR_RO(last_fault);

static ssize_t scan_rate_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", mn14440a_rate_hz(dev_get_drvdata(dev)));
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

	if (rate_hz < tube->model->rate_min_hz || rate_hz > tube->rate_max_hz) {
		dev_err_ratelimited(dev, "scan_rate_hz is %u, but must be %u to %u\n",
				    rate_hz, tube->model->rate_min_hz, tube->rate_max_hz);
		return -ERANGE;
	}

	mn14440a_frames_set_rate(tube, rate_hz);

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
	&dev_attr_fallback.attr,
	&dev_attr_fallback_cause.attr,
	&dev_attr_wiring_test.attr,
	&dev_attr_wiring_seen.attr,
	&dev_attr_state.attr,
	&dev_attr_blanked.attr,
	&dev_attr_brightness_limit.attr,
	&dev_attr_late_slots.attr,
	&dev_attr_longest_lit_us.attr,
	&dev_attr_wanted_core_mhz.attr,
	&dev_attr_last_fault.attr,
	&dev_attr_scan_rate_hz.attr,
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group mn14440a_group = { .attrs = mn14440a_attrs };
const struct attribute_group *mn14440a_groups[] = { &mn14440a_group, NULL };

/* A device that was refused has no attributes, so the driver has one for the latest refusal. */
static DEFINE_MUTEX(last_refusal_lock);
static char last_refusal[2 * MN14440A_SENTENCE_SIZE];

/* Log why @engine cannot run, and keep that for the attribute. With no @refusal, forget it. */
void mn14440a_tell_refusal(struct device *dev, const char *engine, enum mn14440a_refusal refusal,
			   const char *sentence)
{
	size_t length;

	if (refusal)
		dev_err(dev, "engine %s cannot run: %s\n", engine, sentence);

	mutex_lock(&last_refusal_lock);
	length = str_has_prefix(last_refusal, dev_name(dev));
	if (refusal)
		scnprintf(last_refusal, sizeof(last_refusal), "%s %s %s %s", dev_name(dev), engine,
			  mn14440a_refusals[refusal].word, sentence);
	else if (length && last_refusal[length] == ' ')
		last_refusal[0] = '\0';
	mutex_unlock(&last_refusal_lock);
}

static ssize_t last_refusal_show(struct device_driver *driver, char *buf)
{
	ssize_t length;

	mutex_lock(&last_refusal_lock);
	length = sysfs_emit(buf, "%s\n", last_refusal);
	mutex_unlock(&last_refusal_lock);

	return length;
}
static DRIVER_ATTR_RO(last_refusal);

static struct attribute *mn14440a_driver_attrs[] = { &driver_attr_last_refusal.attr, NULL };
static const struct attribute_group mn14440a_driver_group = { .attrs = mn14440a_driver_attrs };
const struct attribute_group *mn14440a_driver_groups[] = { &mn14440a_driver_group, NULL };
