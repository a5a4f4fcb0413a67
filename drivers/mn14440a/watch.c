// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watch: a timer that runs while the tube may be lit, and the one place that
 * decides to stop the scan. It stops it when
 *
 *  - it stands still: at once, unless it is sure to be waiting in the dark;
 *  - something else has taken its hardware; or
 *  - slots are lit for too long, again and again.
 *
 * Anything less is only counted.
 */

#include <linux/export.h>
#include <linux/sched.h>

#include "compat/compat.h"
#include "tube.h"

/*
 * Hardware that stalls can stay lit until the next look. A look cannot tell where time
 * was lost, and assumes that all of it went into one slot. So after a loss the looks
 * come about a slot apart, which tells a slow scan from a dangerous one.
 */
#define LOOK_MIN_NS		(200 * NSEC_PER_USEC)
/* How long hardware may wait in the dark */
#define DARK_WAIT_NS		(25 * NSEC_PER_MSEC)

/* While no hardware plays, the tube is dark unless the engine is at work. */
#define IDLE_LOOK_NS		(100 * NSEC_PER_MSEC)
#define IDLE_WAIT_NS		(400 * NSEC_PER_MSEC)

/* In one second */
#define LONG_SLOTS_MAX		10

/* For a scan that would wait in the dark because of @fault. Returns it if that has lasted. */
static const char *mn14440a_watch_bear(struct mn14440a *tube, const char *fault, u32 limit_ns)
{
	unsigned long steps = READ_ONCE(tube->scan.steps);
	struct task_struct *thread = tube->scan.thread;
	struct mn14440a_watch *watch = &tube->watch;

	if (!fault || steps != watch->steps) {
		watch->steps = steps;
		watch->still_ns = 0;
		return NULL;
	}

	/* If the thread cannot run either, the engine is not to blame. */
	if (!watch->still_ns) {
		watch->thread_ns = thread->se.sum_exec_runtime;
		mn14440a_wake(tube);
	}

	watch->still_ns += watch->wait_ns;
	if (watch->still_ns < limit_ns)
		return NULL;
	if (thread->se.sum_exec_runtime == watch->thread_ns)
		return MN14440A_STARVED "a real-time process leaves it no time on the CPU";

	return fault;
}

static const char *mn14440a_watch_count_long_slots(struct mn14440a *tube, ktime_t now)
{
	unsigned long slots = READ_ONCE(tube->health.overlong.slots);
	struct mn14440a_watch *watch = &tube->watch;
	long more = slots - watch->long_slots;

	if (more <= 0 || more >= LONG_SLOTS_MAX || now - watch->counted_at > NSEC_PER_SEC) {
		watch->long_slots = slots;
		watch->counted_at = now;
	}
	if (more < LONG_SLOTS_MAX)
		return NULL;

	return tube->engine->overrun ?: MN14440A_OVERRUN "slots keep being lit for too long";
}

static void mn14440a_watch_arm(struct mn14440a_watch *watch, u32 wait_ns)
{
	watch->wait_ns = wait_ns;
	hrtimer_start(&watch->timer, mn14440a_slew_expiry(&watch->slew, watch->slew.now + wait_ns),
		      HRTIMER_MODE_ABS);
}

static void mn14440a_watch_look(struct mn14440a *tube)
{
	const struct mn14440a_engine *engine = tube->engine;
	struct mn14440a_watch *watch = &tube->watch;
	ktime_t now = mn14440a_slew_read(&watch->slew);
	bool playing = watch->playing && !mn14440a_is_halted(tube);
	struct mn14440a_sight sight = { };
	const char *fault = NULL;
	u32 wait_ns;

	lockdep_assert_held(&watch->lock);

	if (playing) {
		fault = engine->look(tube->engine_state, &sight);
		if (!fault || sight.waits_dark)
			fault = mn14440a_watch_bear(tube, fault, DARK_WAIT_NS);
		wait_ns = sight.slipped ? 0 : 2 * watch->wait_ns;
		wait_ns = sight.wait_ns ?: clamp_t(u32, wait_ns, LOOK_MIN_NS,
						   MN14440A_LOOK_MAX_NS);
	} else {
		if (mn14440a_scan_is_busy(tube))
			fault = engine->stuck ?: MN14440A_STALLED "the scan has stopped";
		else if (watch->playing)
			mn14440a_wake(tube);
		fault = mn14440a_watch_bear(tube, fault, IDLE_WAIT_NS);
		wait_ns = IDLE_LOOK_NS;
	}

	fault = fault ?: mn14440a_watch_count_long_slots(tube, now);
	if (fault) {
		mn14440a_scan_stop(tube, fault);
		if (sight.lit_at)
			mn14440a_note_lit(tube, ktime_get_raw() - sight.lit_at);
	} else if (playing || READ_ONCE(tube->scan.enabled) || mn14440a_scan_is_busy(tube)) {
		mn14440a_watch_arm(watch, wait_ns);
	}

	/* There is no framebuffer yet during the self-test, whose slots are not really lit. */
	if (tube->fb && mn14440a_health_has_warning(tube))
		mn14440a_control_wake(tube);
}

/* Look now, and go on looking for as long as the scan is enabled or busy. */
void mn14440a_watch_now(struct mn14440a *tube)
{
	unsigned long flags;

	spin_lock_irqsave(&tube->watch.lock, flags);
	mn14440a_watch_look(tube);
	spin_unlock_irqrestore(&tube->watch.lock, flags);
}

static enum hrtimer_restart mn14440a_watch_timer(struct hrtimer *timer)
{
	mn14440a_watch_now(container_of(timer, struct mn14440a, watch.timer));

	return HRTIMER_NORESTART;
}

/* The hardware has begun to play, and is to be looked at. */
void mn14440a_watch_begin(struct mn14440a *tube)
{
	struct mn14440a_watch *watch = &tube->watch;

	spin_lock_irq(&watch->lock);
	watch->playing = true;
	watch->still_ns = 0;
	mn14440a_slew_read(&watch->slew);
	mn14440a_watch_arm(watch, LOOK_MIN_NS);
	spin_unlock_irq(&watch->lock);
}
EXPORT_SYMBOL_GPL(mn14440a_watch_begin);

/* Take a last look at the hardware, halt it, and take BK back. */
void mn14440a_watch_end(struct mn14440a *tube)
{
	struct mn14440a_watch *watch = &tube->watch;

	spin_lock_irq(&watch->lock);
	mn14440a_watch_look(tube);
	mn14440a_scan_take_bk(tube);
	watch->playing = false;
	spin_unlock_irq(&watch->lock);
}
EXPORT_SYMBOL_GPL(mn14440a_watch_end);

void mn14440a_watch_init(struct mn14440a *tube)
{
	spin_lock_init(&tube->watch.lock);
	/* Not a hard timer: under PREEMPT_RT the GPIO and DMA drivers' locks can sleep. */
	hrtimer_setup(&tube->watch.timer, mn14440a_watch_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}
