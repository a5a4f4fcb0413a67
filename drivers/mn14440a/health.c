// SPDX-License-Identifier: GPL-2.0-only
/*
 * The record of how the scan has gone: its last fault, and its late and long slots.
 * Engines count those where nothing may be printed, so the state machine logs them later.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/math64.h>

#include "tube.h"

#define WARN_INTERVAL	(60 * HZ)

/* Returns false if the state machine is @retrying, and has met the same fault again. */
bool mn14440a_health_set_fault(struct mn14440a *tube, enum mn14440a_fault fault,
			       const char *details, bool retrying)
{
	struct mn14440a_health *health = &tube->health;
	char text[sizeof(health->last_fault)];

	scnprintf(text, sizeof(text), "%s %s%s", mn14440a_faults[fault].word,
		  mn14440a_faults[fault].sentence, details);
	if (retrying && !strcmp(health->last_fault, text))
		return false;

	spin_lock(&health->lock);
	scnprintf(health->last_fault, sizeof(health->last_fault), "%s", text);
	spin_unlock(&health->lock);
	sysfs_notify(&tube->dev->kobj, NULL, "last_fault");

	return true;
}

/* Count slots that were longer from LAT to LAT than the datasheet allows. */
void mn14440a_note_late(struct mn14440a *tube, unsigned int slots)
{
	atomic_long_add(slots, &tube->health.late.slots);
}
EXPORT_SYMBOL_GPL(mn14440a_note_late);

/* Record how long BK was low, or at worst may have been. Returns whether that is too long. */
bool mn14440a_note_lit(struct mn14440a *tube, s64 lit_ns)
{
	/* Rounded up, so that a time over the limit never reads as the limit */
	int us = DIV_ROUND_UP((u32)min_t(s64, lit_ns, S32_MAX), (u32)NSEC_PER_USEC);
	int longest = atomic_read(&tube->health.longest_lit_us);

	while (us > longest && !atomic_try_cmpxchg(&tube->health.longest_lit_us, &longest, us))
		;

	if (lit_ns <= tube->model->slot_max_ns)
		return false;

	atomic_long_inc(&tube->health.overlong.slots);

	return true;
}
EXPORT_SYMBOL_GPL(mn14440a_note_lit);

/* Record that the core clock moves under the scan, and needs core_freq=@mhz in config.txt. */
void mn14440a_note_core_clock(struct mn14440a *tube, unsigned int mhz)
{
	WRITE_ONCE(tube->health.core_mhz, mhz);
}

/* Returns the count if it has risen and a warning is due, and otherwise 0. */
static unsigned long mn14440a_health_to_warn_of(struct mn14440a_count *count)
{
	unsigned long slots = atomic_long_read(&count->slots);
	u64 now = get_jiffies_64();

	if ((long)(slots - count->warned) <= 0 || now < count->warn_at)
		return 0;

	count->warned = slots;
	count->warn_at = now + WARN_INTERVAL;

	return slots;
}

/* Log what is new. @dimmed_to is the brightness if the engine has lowered it, and otherwise 0. */
void mn14440a_health_log(struct mn14440a *tube, unsigned int dimmed_to)
{
	struct mn14440a_health *health = &tube->health;
	unsigned long slots;

	slots = mn14440a_health_to_warn_of(&health->overlong);
	if (slots)
		dev_warn(tube->dev, "slots were, or may have been, lit for over %u us: %lu so far, the longest %d us; only the monostable can prevent that\n",
			 tube->model->slot_max_ns / 1000, slots,
			 atomic_read(&health->longest_lit_us));

	if (dimmed_to && dimmed_to != health->dimmed_to)
		dev_warn_ratelimited(tube->dev, "dimmed to brightness %u, since engine %s loses time and could light a slot for too long\n",
				     dimmed_to, tube->engine->name);
	else if (!dimmed_to && health->dimmed_to)
		dev_notice_ratelimited(tube->dev, "no longer dimmed\n");
	health->dimmed_to = dimmed_to;

	slots = mn14440a_health_to_warn_of(&health->late);
	if (slots) {
		dev_warn(tube->dev, "slots were late, and stayed dark meanwhile: %lu so far\n",
			 slots);
		/* Printing that can make one more slot late. Do not warn about that one. */
		health->late.warned++;
	}
}

void mn14440a_health_init(struct mn14440a *tube)
{
	spin_lock_init(&tube->health.lock);
}
