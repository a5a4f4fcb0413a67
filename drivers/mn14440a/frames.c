// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hands the newest frame and settings to the engine.
 *
 * There are three frames. A writer packs the draft and swaps it with the next.
 * Between two scans of the tube the engine swaps the next with the one shown, so
 * neither side waits for the other.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "tube.h"

/* A run's first frame comes within this time, even if RP1's firmware is slow. */
#define FRAME_MS	250

/* Whether the newest picture would light any dot */
bool mn14440a_frames_make_light(struct mn14440a *tube)
{
	return READ_ONCE(tube->frames.light);
}

/* Call this after changing what the engine will take next. */
static void mn14440a_frames_changed(struct mn14440a *tube)
{
	struct mn14440a_frames *frames = &tube->frames;
	bool light = frames->brightness && (frames->fresh ? frames->next : frames->shown)->visible;

	lockdep_assert_held(&frames->lock);

	WRITE_ONCE(frames->changed, true);
	if (frames->listening)
		mn14440a_wake(tube);
	if (light != frames->light) {
		WRITE_ONCE(frames->light, light);
		mn14440a_run_notify(tube);
	}
}

/* Pack @picture, and make it the next frame. Only one caller may be here at a time. */
void mn14440a_frames_show(struct mn14440a *tube, const struct mn14440a_picture *picture,
			  const struct mn14440a_palette *palette)
{
	struct mn14440a_frames *frames = &tube->frames;

	mn14440a_frame_pack(frames->draft, picture, palette);

	raw_spin_lock_irq(&frames->lock);
	swap(frames->draft, frames->next);
	frames->fresh = true;
	mn14440a_frames_changed(tube);
	raw_spin_unlock_irq(&frames->lock);
}

static void mn14440a_frames_set(struct mn14440a *tube, unsigned int *setting, unsigned int value)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&tube->frames.lock, flags);
	WRITE_ONCE(*setting, value);
	mn14440a_frames_changed(tube);
	raw_spin_unlock_irqrestore(&tube->frames.lock, flags);
}

void mn14440a_frames_set_rate(struct mn14440a *tube, unsigned int rate_hz)
{
	mn14440a_frames_set(tube, &tube->frames.rate_hz, rate_hz);
}

void mn14440a_frames_set_brightness(struct mn14440a *tube, unsigned int brightness)
{
	mn14440a_frames_set(tube, &tube->frames.brightness, brightness);
}

/* Show no frame at a brightness above @limit, which is 1 or more. */
void mn14440a_limit_brightness(struct mn14440a *tube, unsigned int limit)
{
	if (limit == READ_ONCE(tube->frames.limit))
		return;

	mn14440a_frames_set(tube, &tube->frames.limit, limit);
	mn14440a_run_notify(tube);
}

/* The brightness of the next frame. @dimmed tells whether that is less than the owner's. */
unsigned int mn14440a_frames_brightness(struct mn14440a *tube, bool *dimmed)
{
	unsigned int brightness = READ_ONCE(tube->frames.brightness);
	unsigned int limit = READ_ONCE(tube->frames.limit);

	*dimmed = limit < brightness;

	return min(brightness, limit);
}

unsigned int mn14440a_rate_hz(struct mn14440a *tube)
{
	return READ_ONCE(tube->frames.rate_hz);
}

void mn14440a_frames_wake_waiters(struct mn14440a *tube)
{
	wake_up_all(&tube->frames.taken);
}

static void mn14440a_frames_announce(struct irq_work *work)
{
	mn14440a_frames_wake_waiters(container_of(work, struct mn14440a, frames.announce));
}

/*
 * Begin a frame, with the newest picture and settings. If the run is to end, this zeroes
 * @snapshot and returns false. It paces FBIO_WAITFORVSYNC, so either call it for each frame
 * or call mn14440a_wait_for_change().
 */
bool mn14440a_take(struct mn14440a *tube, struct mn14440a_snapshot *snapshot)
{
	struct mn14440a_frames *frames = &tube->frames;
	unsigned long flags;

	*snapshot = (struct mn14440a_snapshot){ };
	mn14440a_note_progress(tube);

	raw_spin_lock_irqsave(&frames->lock, flags);
	if (frames->light && mn14440a_may_light(tube)) {
		if (frames->fresh) {
			swap(frames->shown, frames->next);
			frames->serial++;
		}
		frames->fresh = false;
		frames->asked = false;
		WRITE_ONCE(frames->changed, false);
		WRITE_ONCE(frames->count, frames->count + 1);
		*snapshot = (struct mn14440a_snapshot){
			frames->shown, frames->serial, frames->rate_hz,
			min(frames->brightness, frames->limit)
		};
	}
	raw_spin_unlock_irqrestore(&frames->lock, flags);

	/* Only a hard timer goes through irq_work, which a Zero would run at the next tick. */
	if (snapshot->frame && wq_has_sleeper(&frames->taken)) {
		if (in_hardirq())
			irq_work_queue(&frames->announce);
		else
			mn14440a_frames_wake_waiters(tube);
	}

	return snapshot->frame;
}
EXPORT_SYMBOL_GPL(mn14440a_take);

/*
 * Like mn14440a_wait(), but also returns for a new picture or setting, and for a program that
 * waits for the next frame. Returns whether there is something new to take.
 */
bool mn14440a_wait_for_change(struct mn14440a *tube)
{
	struct mn14440a_frames *frames = &tube->frames;
	bool due;

	raw_spin_lock_irq(&frames->lock);
	WRITE_ONCE(frames->listening, true);
	due = frames->changed || frames->asked;
	raw_spin_unlock_irq(&frames->lock);

	if (!due)
		mn14440a_wait(tube);
	WRITE_ONCE(frames->listening, false);

	return READ_ONCE(frames->changed) || !mn14440a_may_light(tube);
}

/*
 * Wait until the engine has taken the newest picture. If the tube is dark, sleep for a frame's
 * time, so that a program which paces itself here keeps its speed through black pictures.
 */
int mn14440a_frames_wait(struct mn14440a *tube)
{
	struct mn14440a_frames *frames = &tube->frames;
	unsigned long count;
	long left;

	if (!mn14440a_may_light(tube)) {
		ktime_t frame = ns_to_ktime(NSEC_PER_SEC / mn14440a_rate_hz(tube));

		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&frame, HRTIMER_MODE_REL);
		return signal_pending(current) ? -ERESTARTSYS : 0;
	}

	raw_spin_lock_irq(&frames->lock);
	count = frames->count;
	frames->asked = true;
	if (frames->listening)
		mn14440a_wake(tube);
	raw_spin_unlock_irq(&frames->lock);

	left = wait_event_interruptible_timeout(frames->taken, READ_ONCE(frames->count) != count ||
						!mn14440a_may_light(tube),
						msecs_to_jiffies(FRAME_MS));

	return left ? min(left, 0L) : -ETIMEDOUT;
}

static struct mn14440a_frame *mn14440a_frames_new(struct mn14440a *tube)
{
	struct mn14440a_frame *frame;

	frame = devm_kmalloc(tube->dev, mn14440a_frame_size(tube->model), GFP_KERNEL);
	if (frame)
		mn14440a_frame_init(frame, tube->model);

	return frame;
}

/* Start with a black picture. */
int mn14440a_frames_init(struct mn14440a *tube)
{
	struct mn14440a_frames *frames = &tube->frames;

	raw_spin_lock_init(&frames->lock);
	init_waitqueue_head(&frames->taken);
	init_irq_work(&frames->announce, mn14440a_frames_announce);
	frames->rate_hz = tube->model->rate_default_hz;
	frames->limit = MN14440A_BRIGHTNESS_MAX;

	frames->draft = mn14440a_frames_new(tube);
	frames->next = mn14440a_frames_new(tube);
	frames->shown = mn14440a_frames_new(tube);

	return frames->draft && frames->next && frames->shown ? 0 : -ENOMEM;
}

/* Once the last run has ended */
void mn14440a_frames_exit(struct mn14440a *tube)
{
	irq_work_sync(&tube->frames.announce);
}
