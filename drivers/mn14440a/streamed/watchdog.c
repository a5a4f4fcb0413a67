// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watchdog: a timer that checks the hardware while it plays.
 *
 * Hardware that loses time can light a slot for too long. The watchdog then lowers the
 * brightness until the same loss would fit, and raises it again after a minute without such a
 * loss. It stops the scan only if the hardware stands still, if something else has taken it,
 * or if long slots go on at the lowest brightness.
 */

#include <linux/delay.h>
#include <linux/export.h>

#include "compat/compat.h"
#include "streamed.h"

/*
 * A check cannot tell where time was lost, and assumes that all of it went into one slot. So
 * after a loss the checks come about a slot apart, until a new brightness has had time to show.
 */
#define CHECK_MIN_NS		(200 * NSEC_PER_USEC)
#define WARY_NS			(16 * NSEC_PER_MSEC)
/* How long hardware may stand still in the dark, which may only mean a late interrupt */
#define DARK_STALL_NS		(25 * NSEC_PER_MSEC)

/* The next loss may be a little longer than the last: by this, and by an eighth. */
#define ROOM_MARGIN_NS		2000
#define HEALTHY_NS		(60LL * NSEC_PER_SEC)
/* The datasheet allows no long slot, but one or two may be only what a check had to assume. */
#define LONG_SLOTS_MAX		3

/* Enough for firmware that writes to the SMI at each vertical sync to do so */
#define TRIAL_MS		40
/* If a slot was too long in that time, the trial goes on for this long. */
#define LONG_TRIAL_MS		1000

static void mn14440a_watchdog_abort(struct mn14440a_watchdog *watchdog,
				    const struct mn14440a_status *status, enum mn14440a_fault fault)
{
	watchdog->running = false;
	if (watchdog->on_trial) {
		watchdog->verdict = fault;
		return;
	}

	mn14440a_abort(watchdog->tube, fault);
	if (status->lit_at)
		mn14440a_note_lit(watchdog->tube, ktime_get_raw() - status->lit_at);
}

/* Tell the core the greatest brightness that leaves @room_ns, if that or the rate has changed. */
static void mn14440a_watchdog_set_limit(struct mn14440a_watchdog *watchdog)
{
	const struct mn14440a_cell_format *format = watchdog->format;
	unsigned int rate_hz = mn14440a_rate_hz(watchdog->tube), limit = MN14440A_BRIGHTNESS_MAX;
	u32 lit_ns[MN14440A_BRIGHTNESS_MAX + 1];

	if (watchdog->rate_hz == rate_hz)
		return;

	/* Working the lit times out keeps interrupts off for long enough to make a slot late. */
	if (watchdog->room_ns) {
		mn14440a_cells_lit_times(format, rate_hz, lit_ns);
		while (limit > 1 && lit_ns[limit] + watchdog->room_ns > format->model->slot_max_ns)
			limit--;
	}

	watchdog->rate_hz = rate_hz;
	if (!watchdog->on_trial)
		mn14440a_limit_brightness(watchdog->tube, limit);
}

static void mn14440a_watchdog_set_room(struct mn14440a_watchdog *watchdog, u32 room_ns, ktime_t now)
{
	if (room_ns != watchdog->room_ns)
		watchdog->rate_hz = 0;
	watchdog->room_ns = room_ns;
	watchdog->needed_ns = 0;
	watchdog->review_at = now + HEALTHY_NS;
}

/*
 * Make room for a loss, even if the owner's brightness is low enough at present.
 * Returns whether that takes more room than there was.
 */
static bool mn14440a_watchdog_make_room(struct mn14440a_watchdog *watchdog, s64 loss, ktime_t now)
{
	const struct mn14440a_model *model = watchdog->format->model;
	u32 slot_ns = mn14440a_slot_ns(model, mn14440a_rate_hz(watchdog->tube));
	u32 lost_ns = min_t(s64, loss, model->slot_max_ns);
	u32 room_ns = lost_ns + lost_ns / 8 + ROOM_MARGIN_NS;
	bool more = lost_ns > watchdog->room_ns;

	/* Even the brightest slot is dark for the waits before and after LAT. */
	if (slot_ns - model->dark_to_lat_ns - model->lat_to_lit_ns + lost_ns <= model->slot_max_ns)
		return false;

	/* A loss of about the size that there is room for starts the minute again. */
	if (more || 4 * room_ns > 3 * watchdog->room_ns)
		mn14440a_watchdog_set_room(watchdog, more ? room_ns : watchdog->room_ns, now);
	else
		watchdog->needed_ns = max(watchdog->needed_ns, room_ns);

	return more;
}

/* For hardware that plays, but has lost time */
static void mn14440a_watchdog_judge_loss(struct mn14440a_watchdog *watchdog,
					 const struct mn14440a_status *status, ktime_t now)
{
	const struct mn14440a_model *model = watchdog->format->model;
	bool lowest = status->planned_ns <= model->lit_min_ns + watchdog->format->cell_ns;
	bool made_room = mn14440a_watchdog_make_room(watchdog, status->lost_ns, now);
	/* A loss of more than a slot may be several pauses, with more to come. */
	bool burst = !lowest && status->lost_ns > model->slot_max_ns;

	watchdog->wary_until = now + WARY_NS;
	if (!watchdog->on_trial) {
		mn14440a_note_late(watchdog->tube, status->late);
		mn14440a_note_lit(watchdog->tube, status->lit_ns);
	}
	if (status->lit_ns <= model->slot_max_ns)
		return;

	watchdog->review_at = now + HEALTHY_NS;
	watchdog->long_slots++;
	if (!burst && (watchdog->long_slots < LONG_SLOTS_MAX || (made_room && !lowest)))
		return;

	/*
	 * Above the lowest level, these slots came before the new brightness could show. Do not
	 * wait for the frames that are queued: end the run, and the next starts dimmer.
	 */
	if (watchdog->long_slots >= LONG_SLOTS_MAX)
		watchdog->long_slots = 0;
	mn14440a_watchdog_abort(watchdog, status,
				lowest ? MN14440A_FAULT_OVERRUN : MN14440A_NO_FAULT);
}

/* For hardware that stands still, or has been taken */
static void mn14440a_watchdog_judge_fault(struct mn14440a_watchdog *watchdog,
					  const struct mn14440a_status *status, ktime_t now)
{
	struct mn14440a *tube = watchdog->tube;

	if (!status->dark) {
		mn14440a_watchdog_abort(watchdog, status, status->fault);
	} else if (!watchdog->dark_since) {
		/* If the thread has not run by the end, it is starved, and the hardware is well. */
		watchdog->dark_since = now;
		mn14440a_wake(tube);
	} else if (now - watchdog->dark_since >= DARK_STALL_NS) {
		mn14440a_watchdog_abort(watchdog, status, mn14440a_is_starved(tube) ?
					MN14440A_FAULT_STARVED : status->fault);
	}
}

/* Check the hardware, and act on what is found. Returns the time until the next check. */
static u32 mn14440a_watchdog_check(struct mn14440a_watchdog *watchdog)
{
	struct mn14440a_status status = { };
	ktime_t now = ktime_get_raw();

	lockdep_assert_held(&watchdog->lock);

	/* A panic's notifier aborts the run, but may not wake its thread. */
	if (mn14440a_is_aborted(watchdog->tube)) {
		watchdog->running = false;
		mn14440a_wake(watchdog->tube);
	}
	if (!watchdog->running)
		return 0;

	mn14440a_note_progress(watchdog->tube);
	watchdog->check(watchdog, &status);
	if (!status.dark)
		watchdog->dark_since = 0;

	if (status.fault) {
		mn14440a_watchdog_judge_fault(watchdog, &status, now);
	} else if (status.lost_ns) {
		mn14440a_watchdog_judge_loss(watchdog, &status, now);
	} else if (now > watchdog->review_at) {
		watchdog->long_slots = 0;
		mn14440a_watchdog_set_room(watchdog, watchdog->needed_ns, now);
	}
	mn14440a_watchdog_set_limit(watchdog);

	watchdog->interval_ns = now < watchdog->wary_until ? CHECK_MIN_NS :
				min_t(u32, 2 * watchdog->interval_ns, MN14440A_CHECK_MAX_NS);

	return status.next_ns ?: watchdog->interval_ns;
}

static enum hrtimer_restart mn14440a_watchdog_timer(struct hrtimer *timer)
{
	struct mn14440a_watchdog *watchdog = container_of(timer, struct mn14440a_watchdog, timer);
	unsigned long flags;
	u32 next_ns;

	spin_lock_irqsave(&watchdog->lock, flags);
	next_ns = mn14440a_watchdog_check(watchdog);
	spin_unlock_irqrestore(&watchdog->lock, flags);

	hrtimer_set_expires(timer, ktime_get() + next_ns);

	return next_ns ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/* Call this as the hardware begins to play, and before taking the first frame. */
void mn14440a_watchdog_start(struct mn14440a_watchdog *watchdog)
{
	spin_lock_irq(&watchdog->lock);
	watchdog->running = true;
	watchdog->dark_since = 0;
	watchdog->interval_ns = CHECK_MIN_NS;
	mn14440a_watchdog_set_limit(watchdog);
	spin_unlock_irq(&watchdog->lock);

	hrtimer_start(&watchdog->timer, CHECK_MIN_NS, HRTIMER_MODE_REL);
}
EXPORT_SYMBOL_GPL(mn14440a_watchdog_start);

/* Check the hardware for the last time, and take BK back from it. */
void mn14440a_watchdog_stop(struct mn14440a_watchdog *watchdog)
{
	spin_lock_irq(&watchdog->lock);
	mn14440a_watchdog_check(watchdog);
	mn14440a_take_bk(watchdog->tube);
	watchdog->running = false;
	spin_unlock_irq(&watchdog->lock);

	hrtimer_cancel(&watchdog->timer);
}
EXPORT_SYMBOL_GPL(mn14440a_watchdog_stop);

/*
 * Check hardware that plays in the dark, and reports its slots as if they were lit at the lowest
 * brightness. Returns the fault for which a real scan would be stopped. If it would only be
 * dimmed, the first run starts dimmed.
 */
enum mn14440a_fault mn14440a_watchdog_trial(struct mn14440a_watchdog *watchdog)
{
	unsigned int ms = 0;

	watchdog->on_trial = true;
	mn14440a_watchdog_start(watchdog);
	do {
		msleep(TRIAL_MS);
		ms += TRIAL_MS;
	} while (READ_ONCE(watchdog->long_slots) && ms < LONG_TRIAL_MS);
	mn14440a_watchdog_stop(watchdog);

	watchdog->on_trial = false;
	watchdog->long_slots = 0;
	watchdog->rate_hz = 0;

	return watchdog->verdict;
}

void mn14440a_watchdog_init(struct mn14440a_watchdog *watchdog, struct mn14440a *tube,
			    const struct mn14440a_cell_format *format, mn14440a_check check)
{
	watchdog->tube = tube;
	watchdog->format = format;
	watchdog->check = check;
	spin_lock_init(&watchdog->lock);
	/* Not a hard timer: under PREEMPT_RT the GPIO and DMA drivers' locks can sleep. */
	hrtimer_setup(&watchdog->timer, mn14440a_watchdog_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}
EXPORT_SYMBOL_GPL(mn14440a_watchdog_init);
