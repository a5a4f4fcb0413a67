// SPDX-License-Identifier: GPL-2.0-only
/* The tube's state, its last fault and its counts: all that is logged or shown of them. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/sysfs.h>

#include "tube.h"

#define WARN_INTERVAL	(60 * HZ)

static const char * const mn14440a_state_names[] = {
	[MN14440A_STATE_IDLE] = "idle",
	[MN14440A_STATE_SCANNING] = "scanning",
	[MN14440A_STATE_PREHEATING] = "preheating",
	[MN14440A_STATE_BLANKED] = "blanked",
	[MN14440A_STATE_FAULT] = "fault",
};

void mn14440a_health_set_state(struct mn14440a *tube, enum mn14440a_state state)
{
	enum mn14440a_state was = tube->health.state;

	/* Without a framebuffer, this is only the end of a probe that has failed. */
	if (state == was || !tube->fb)
		return;

	WRITE_ONCE(tube->health.state, state);
	sysfs_notify(&tube->dev->kobj, NULL, "state");

	/* A fault has logged its own beginning. Blanking is up to users, and must not flood. */
	if (was == MN14440A_STATE_FAULT)
		dev_notice_ratelimited(tube->dev, "the state went from fault to %s\n",
				       mn14440a_state_names[state]);
	else if (state != MN14440A_STATE_FAULT && max(was, state) > MN14440A_STATE_SCANNING)
		dev_info_ratelimited(tube->dev, "the state went from %s to %s\n",
				     mn14440a_state_names[was], mn14440a_state_names[state]);
}

/* Returns false if this is only a retry that has met the same fault. */
static bool mn14440a_health_record(struct mn14440a *tube, const char *fault)
{
	struct mn14440a_health *health = &tube->health;

	if (health->state == MN14440A_STATE_FAULT && !strcmp(health->last_fault, fault))
		return false;

	raw_spin_lock_irq(&health->lock);
	strscpy(health->last_fault, fault, sizeof(health->last_fault));
	raw_spin_unlock_irq(&health->lock);
	sysfs_notify(&tube->dev->kobj, NULL, "last_fault");

	return true;
}

void mn14440a_health_engine_failed(struct mn14440a *tube, const char *fault)
{
	if (mn14440a_health_record(tube, fault))
		dev_err_ratelimited(tube->dev, "engine %s stopped: %s; BK high%s\n",
				    tube->engine->name, mn14440a_fault_sentence(fault),
				    tube->power.vdd2.on ? "" : ", high voltage off");
}

/* For a fault that is not the engine's */
void mn14440a_health_failed(struct mn14440a *tube, const char *fault)
{
	if (mn14440a_health_record(tube, fault))
		dev_err_ratelimited(tube->dev, "%s\n", mn14440a_fault_sentence(fault));
}

/* Count a slot that was longer than the datasheet allows. */
void mn14440a_note_late(struct mn14440a *tube)
{
	struct mn14440a_health *health = &tube->health;
	unsigned long flags;

	raw_spin_lock_irqsave(&health->lock, flags);
	WRITE_ONCE(health->late.slots, health->late.slots + 1);
	raw_spin_unlock_irqrestore(&health->lock, flags);
}
EXPORT_SYMBOL_GPL(mn14440a_note_late);

/* Record how long BK was low, or at worst may have been. */
void mn14440a_note_lit(struct mn14440a *tube, s64 lit_ns)
{
	struct mn14440a_health *health = &tube->health;
	unsigned long flags;

	if (likely(lit_ns <= min_t(u32, READ_ONCE(health->longest_lit_ns), MN14440A_SLOT_MAX_NS)))
		return;

	raw_spin_lock_irqsave(&health->lock, flags);
	if (lit_ns > health->longest_lit_ns)
		WRITE_ONCE(health->longest_lit_ns, min_t(s64, lit_ns, U32_MAX));
	if (lit_ns > MN14440A_SLOT_MAX_NS)
		WRITE_ONCE(health->overlong.slots, health->overlong.slots + 1);
	raw_spin_unlock_irqrestore(&health->lock, flags);
}
EXPORT_SYMBOL_GPL(mn14440a_note_lit);

/* Rounded up, so that a time over the limit never reads as the limit. */
static u32 mn14440a_health_longest_lit_us(struct mn14440a *tube)
{
	return DIV_ROUND_UP_ULL((u64)READ_ONCE(tube->health.longest_lit_ns), NSEC_PER_USEC);
}

static bool mn14440a_health_is_due(const struct mn14440a_count *count)
{
	return (long)(READ_ONCE(count->slots) - READ_ONCE(count->warned)) > 0 &&
	       jiffies - READ_ONCE(count->warned_at) >= WARN_INTERVAL;
}

/* The counts are taken where nothing may be printed, so the watch asks this. */
bool mn14440a_health_has_warning(struct mn14440a *tube)
{
	return mn14440a_health_is_due(&tube->health.late) ||
	       mn14440a_health_is_due(&tube->health.overlong);
}

void mn14440a_health_warn(struct mn14440a *tube)
{
	struct mn14440a_count *late = &tube->health.late, *overlong = &tube->health.overlong;
	unsigned long slots;

	if (mn14440a_health_is_due(overlong)) {
		slots = READ_ONCE(overlong->slots);
		WRITE_ONCE(overlong->warned, slots);
		WRITE_ONCE(overlong->warned_at, jiffies);
		dev_warn(tube->dev, "slots were lit for over %lu us: %lu so far, the longest %u us; %s\n",
			 MN14440A_SLOT_MAX_NS / NSEC_PER_USEC, slots,
			 mn14440a_health_longest_lit_us(tube), tube->engine->remedy);
	}

	if (mn14440a_health_is_due(late)) {
		slots = READ_ONCE(late->slots);
		/* On SPI this message makes one more slot late. Do not warn about that one. */
		WRITE_ONCE(late->warned, slots + 1);
		WRITE_ONCE(late->warned_at, jiffies);
		dev_warn(tube->dev, "slots were late, and stayed dark meanwhile: %lu so far\n",
			 slots);
	}
}

/* Start the counts afresh, while nothing is being counted. */
void mn14440a_health_init(struct mn14440a *tube)
{
	raw_spin_lock_init(&tube->health.lock);
	tube->health.late = (struct mn14440a_count){ .warned_at = jiffies - WARN_INTERVAL };
	tube->health.overlong = tube->health.late;
	tube->health.longest_lit_ns = 0;
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", mn14440a_state_names[READ_ONCE(tube->health.state)]);
}
static DEVICE_ATTR_RO(state);

static ssize_t last_fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);
	char fault[sizeof(tube->health.last_fault)];

	raw_spin_lock_irq(&tube->health.lock);
	memcpy(fault, tube->health.last_fault, sizeof(fault));
	raw_spin_unlock_irq(&tube->health.lock);

	return sysfs_emit(buf, "%s\n", fault);
}
static DEVICE_ATTR_RO(last_fault);

static ssize_t late_slots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mn14440a *tube = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%lu\n", READ_ONCE(tube->health.late.slots));
}
static DEVICE_ATTR_RO(late_slots);

static ssize_t longest_lit_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", mn14440a_health_longest_lit_us(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(longest_lit_us);

static struct attribute *mn14440a_health_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_last_fault.attr,
	&dev_attr_late_slots.attr,
	&dev_attr_longest_lit_us.attr,
	NULL
};

const struct attribute_group mn14440a_health_group = {
	.attrs = mn14440a_health_attrs,
};
