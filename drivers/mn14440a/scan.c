// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hands pictures and settings to the engine, and makes its runs in a real-time thread.
 *
 * There are three frames. A writer packs the draft and swaps it with the next.
 * Between two scans of the tube the engine swaps the next with the one shown, so
 * neither side waits for the other. The scan runs only while it is enabled and has
 * something to show.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kthread.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>

#include "tube.h"

/* A run has this long to end by itself. */
#define END_MS		50
/* A run's first frame comes within this time, even if RP1's firmware is slow. */
#define FRAME_MS	250

const struct mn14440a_word mn14440a_zero_word;

bool mn14440a_is_halted(struct mn14440a *tube)
{
	return READ_ONCE(tube->scan.halted);
}
EXPORT_SYMBOL_GPL(mn14440a_is_halted);

/* Whether the run may lower BK */
bool mn14440a_may_light(struct mn14440a *tube)
{
	return READ_ONCE(tube->scan.enabled) && !mn14440a_is_halted(tube);
}
EXPORT_SYMBOL_GPL(mn14440a_may_light);

static bool mn14440a_scan_is_wanted(struct mn14440a_scan *scan)
{
	return READ_ONCE(scan->clearing) || (READ_ONCE(scan->enabled) && READ_ONCE(scan->light));
}

/* Whether the engine has work to do, and so should be seen to move */
bool mn14440a_scan_is_busy(struct mn14440a *tube)
{
	return mn14440a_scan_is_wanted(&tube->scan) ||
	       (READ_ONCE(tube->scan.running) && !mn14440a_is_halted(tube));
}

/* Make mn14440a_wait() return, now or when it is next called. */
void mn14440a_wake(struct mn14440a *tube)
{
	atomic_set(&tube->scan.woken, true);
	wake_up_process(tube->scan.thread);
}
EXPORT_SYMBOL_GPL(mn14440a_wake);

/*
 * Sleep until mn14440a_wake() or a halt, or perhaps less. With @for_news, also wake if there is a
 * new scene, or if a program waits for the next frame. Returns whether there is a new scene.
 */
bool mn14440a_wait(struct mn14440a *tube, bool for_news)
{
	struct mn14440a_scan *scan = &tube->scan;
	bool news;

	set_current_state(TASK_IDLE);
	raw_spin_lock_irq(&scan->lock);
	WRITE_ONCE(scan->listening, for_news);
	news = for_news && (scan->changed || scan->asked);
	raw_spin_unlock_irq(&scan->lock);

	if (!atomic_xchg(&scan->woken, false) && !news)
		schedule();
	__set_current_state(TASK_RUNNING);
	WRITE_ONCE(scan->listening, false);

	return READ_ONCE(scan->changed);
}
EXPORT_SYMBOL_GPL(mn14440a_wait);

/* Call this with the lock held, after changing what the next scene will be. */
static void mn14440a_scan_note_change(struct mn14440a_scan *scan)
{
	lockdep_assert_held(&scan->lock);

	WRITE_ONCE(scan->changed, true);
	if (scan->listening || (!scan->running && mn14440a_scan_is_wanted(scan)))
		wake_up_process(scan->thread);
}

/* Likewise, for a change that can make the tube light or dark */
static void mn14440a_scan_note_light(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;
	bool visible = (scan->fresh ? scan->next : scan->shown)->visible, was_light = scan->light;

	WRITE_ONCE(scan->light, visible && scan->brightness);
	mn14440a_scan_note_change(scan);
	if (scan->light != was_light || (scan->light && !scan->enabled))
		mn14440a_control_wake(tube);
}

/* Make the draft the next frame, and get another draft. */
void mn14440a_scan_show(struct mn14440a *tube)
{
	raw_spin_lock_irq(&tube->scan.lock);
	swap(tube->scan.draft, tube->scan.next);
	tube->scan.fresh = true;
	mn14440a_scan_note_light(tube);
	raw_spin_unlock_irq(&tube->scan.lock);
}

void mn14440a_scan_set_brightness(struct mn14440a *tube, unsigned int brightness)
{
	raw_spin_lock_irq(&tube->scan.lock);
	tube->scan.brightness = brightness;
	mn14440a_scan_note_light(tube);
	raw_spin_unlock_irq(&tube->scan.lock);
}

void mn14440a_scan_set_rate(struct mn14440a *tube, unsigned int rate_hz)
{
	struct mn14440a_scan *scan = &tube->scan;

	raw_spin_lock_irq(&scan->lock);
	WRITE_ONCE(scan->rate_hz, rate_hz);
	mn14440a_scan_note_change(scan);
	raw_spin_unlock_irq(&scan->lock);
}

static void mn14440a_scan_announce(struct irq_work *work)
{
	wake_up_all(&container_of(work, struct mn14440a_scan, announce)->wait);
}

/*
 * Begin a frame, with the newest picture and settings. If the run is to end, this zeroes @scene
 * and returns false. It paces FBIO_WAITFORVSYNC, so call it for each frame, or else wait for news.
 */
bool mn14440a_take(struct mn14440a *tube, struct mn14440a_scene *scene)
{
	struct mn14440a_scan *scan = &tube->scan;
	unsigned long flags;

	*scene = (struct mn14440a_scene){ };

	raw_spin_lock_irqsave(&scan->lock, flags);
	if (scan->light && mn14440a_may_light(tube)) {
		if (scan->fresh) {
			swap(scan->shown, scan->next);
			scan->serial++;
		}
		scan->fresh = false;
		scan->asked = false;
		WRITE_ONCE(scan->changed, false);
		WRITE_ONCE(scan->frames, scan->frames + 1);
		WRITE_ONCE(scan->steps, scan->steps + 1);
		*scene = (struct mn14440a_scene){ scan->shown, scan->serial, scan->rate_hz,
						  scan->brightness };
	}
	raw_spin_unlock_irqrestore(&scan->lock, flags);

	/* Only a hard timer goes through irq_work, which a Zero would run at the next tick. */
	if (scene->frame && wq_has_sleeper(&scan->wait)) {
		if (in_hardirq())
			irq_work_queue(&scan->announce);
		else
			wake_up_all(&scan->wait);
	}

	return scene->frame;
}
EXPORT_SYMBOL_GPL(mn14440a_take);

/*
 * Wait until the scan has taken the newest picture. If no run is under way, sleep for a frame's
 * time, so that a program which paces itself here keeps its speed through black pictures.
 */
int mn14440a_scan_wait_for_frame(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;
	unsigned long frames;
	long left;

	if (!mn14440a_scan_is_busy(tube)) {
		ktime_t frame = ns_to_ktime(NSEC_PER_SEC / READ_ONCE(scan->rate_hz));

		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&frame, HRTIMER_MODE_REL);
		return signal_pending(current) ? -ERESTARTSYS : 0;
	}

	raw_spin_lock_irq(&scan->lock);
	frames = scan->frames;
	scan->asked = true;
	if (scan->listening)
		wake_up_process(scan->thread);
	raw_spin_unlock_irq(&scan->lock);

	left = wait_event_interruptible_timeout(scan->wait, READ_ONCE(scan->frames) != frames ||
						!mn14440a_scan_is_busy(tube),
						msecs_to_jiffies(FRAME_MS));

	return left ? min(left, 0L) : -ETIMEDOUT;
}

/* Set @request, unless there is a fault that the control has not seen, and start the watch. */
static void mn14440a_scan_request(struct mn14440a *tube, bool *request)
{
	struct mn14440a_scan *scan = &tube->scan;

	raw_spin_lock_irq(&scan->lock);
	WRITE_ONCE(*request, !scan->fault);
	WRITE_ONCE(scan->steps, scan->steps + 1);
	raw_spin_unlock_irq(&scan->lock);

	mn14440a_watch_now(tube);
	mn14440a_wake(tube);
}

/* Have a disabled scan latch a zero word. If that fails, there is a fault on return. */
void mn14440a_scan_clear(struct mn14440a *tube)
{
	mn14440a_scan_request(tube, &tube->scan.clearing);
	/* Pairs with mn14440a_scan_stop(). */
	wait_event_idle(tube->scan.wait, !smp_load_acquire(&tube->scan.clearing));
}

void mn14440a_scan_enable(struct mn14440a *tube)
{
	if (!READ_ONCE(tube->scan.enabled))
		mn14440a_scan_request(tube, &tube->scan.enabled);
}

/* Raise BK, and if hardware has it, take it back as a slot goes dark. */
void mn14440a_scan_take_bk(struct mn14440a *tube)
{
	if (tube->engine->halt) {
		tube->engine->halt(tube->engine_state);
		gpiod_direction_output_raw(tube->lines.gpios[MN14440A_BK], 1);
	} else {
		gpiod_set_raw_value(tube->lines.gpios[MN14440A_BK], 1);
	}
}

/* End the run, after the present slot or the queued frames. On return BK is high, come what may. */
void mn14440a_scan_disable(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;

	raw_spin_lock_irq(&scan->lock);
	WRITE_ONCE(scan->enabled, false);
	mn14440a_scan_note_change(scan);
	raw_spin_unlock_irq(&scan->lock);

	/* Hardware that has failed is halted already, so the high voltage need not wait. */
	wait_event_timeout(scan->wait, !READ_ONCE(scan->running) ||
			   (READ_ONCE(scan->fault) && tube->engine->halt),
			   msecs_to_jiffies(END_MS));

	if (READ_ONCE(scan->running)) {
		WRITE_ONCE(scan->halted, true);
		mn14440a_scan_take_bk(tube);
		mn14440a_wake(tube);
	}
}

/* Stop the scan because of @fault. It cannot begin again until the control has seen it. */
void mn14440a_scan_stop(struct mn14440a *tube, const char *fault)
{
	struct mn14440a_scan *scan = &tube->scan;
	unsigned long flags;
	bool in_use;

	/* The other engines raise BK themselves, at the end of the slot. */
	WRITE_ONCE(scan->halted, true);
	if (tube->engine->halt)
		mn14440a_scan_take_bk(tube);

	raw_spin_lock_irqsave(&scan->lock, flags);
	in_use = scan->enabled || scan->running;
	WRITE_ONCE(scan->fault, scan->fault ?: fault);
	WRITE_ONCE(scan->enabled, false);
	/* mn14440a_scan_clear() must see the fault once it sees this. */
	smp_store_release(&scan->clearing, false);
	raw_spin_unlock_irqrestore(&scan->lock, flags);

	mn14440a_wake(tube);
	wake_up_all(&scan->wait);
	if (in_use)
		mn14440a_control_wake(tube);
}

/* Make a run if one is wanted, and return whether it was. */
static bool mn14440a_scan_run(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;
	bool wanted, clearing;
	const char *fault;

	raw_spin_lock_irq(&scan->lock);
	clearing = scan->clearing;
	wanted = mn14440a_scan_is_wanted(scan);
	if (wanted) {
		WRITE_ONCE(scan->halted, false);
		WRITE_ONCE(scan->running, true);
		WRITE_ONCE(scan->steps, scan->steps + 1);
	}
	raw_spin_unlock_irq(&scan->lock);
	if (!wanted)
		return false;

	/* What goes wrong after a halt is only its consequence. */
	__set_current_state(TASK_RUNNING);
	fault = tube->engine->run(tube->engine_state);
	if (fault && !mn14440a_is_halted(tube))
		mn14440a_scan_stop(tube, fault);

	raw_spin_lock_irq(&scan->lock);
	WRITE_ONCE(scan->running, false);
	if (clearing && !scan->halted)
		WRITE_ONCE(scan->clearing, false);
	raw_spin_unlock_irq(&scan->lock);
	wake_up_all(&scan->wait);

	return true;
}

static int mn14440a_scan_thread(void *tube)
{
	for (;;) {
		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;
		if (!mn14440a_scan_run(tube))
			schedule();
	}
	__set_current_state(TASK_RUNNING);

	return 0;
}

/* For a panic or a restart. Takes no lock, since a CPU that holds it may have been stopped. */
static int mn14440a_scan_halt_at_once(struct mn14440a *tube)
{
	WRITE_ONCE(tube->scan.enabled, false);
	WRITE_ONCE(tube->scan.halted, true);
	if (tube->engine->halt)
		tube->engine->halt(tube->engine_state);
	mn14440a_lines_seize_bk(&tube->lines);

	return NOTIFY_DONE;
}

static int mn14440a_scan_on_panic(struct notifier_block *block, unsigned long event, void *data)
{
	return mn14440a_scan_halt_at_once(container_of(block, struct mn14440a, scan.on_panic));
}

static int mn14440a_scan_on_restart(struct notifier_block *block, unsigned long event, void *data)
{
	return mn14440a_scan_halt_at_once(container_of(block, struct mn14440a, scan.on_restart));
}

static struct mn14440a_frame *mn14440a_scan_new_frame(struct device *dev)
{
	struct mn14440a_frame *frame = devm_kmalloc(dev, sizeof(*frame), GFP_KERNEL);

	if (frame)
		mn14440a_frame_init(frame);

	return frame;
}

/* Set up a disabled scan with a black picture, for a tube that has its lines. */
int mn14440a_scan_init(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;

	raw_spin_lock_init(&scan->lock);
	init_waitqueue_head(&scan->wait);
	init_irq_work(&scan->announce, mn14440a_scan_announce);
	mn14440a_watch_init(tube);

	scan->draft = mn14440a_scan_new_frame(tube->dev);
	scan->next = mn14440a_scan_new_frame(tube->dev);
	scan->shown = mn14440a_scan_new_frame(tube->dev);
	if (!scan->draft || !scan->next || !scan->shown)
		return -ENOMEM;

	scan->thread = kthread_run(mn14440a_scan_thread, tube, "mn14440a/%s", dev_name(tube->dev));
	if (IS_ERR(scan->thread))
		return PTR_ERR(scan->thread);
	/* The watch may try to wake it after it has ended. */
	get_task_struct(scan->thread);
	sched_set_fifo(scan->thread);

	scan->on_panic.notifier_call = mn14440a_scan_on_panic;
	scan->on_restart.notifier_call = mn14440a_scan_on_restart;
	scan->on_panic.priority = INT_MAX;
	scan->on_restart.priority = INT_MAX;
	atomic_notifier_chain_register(&panic_notifier_list, &scan->on_panic);
	register_restart_handler(&scan->on_restart);

	return 0;
}

/* For a disabled scan. Waits for its run to end, however long the bus takes. */
void mn14440a_scan_exit(struct mn14440a *tube)
{
	struct mn14440a_scan *scan = &tube->scan;

	kthread_stop(scan->thread);
	hrtimer_cancel(&tube->watch.timer);
	put_task_struct(scan->thread);
	unregister_restart_handler(&scan->on_restart);
	atomic_notifier_chain_unregister(&panic_notifier_list, &scan->on_panic);
	irq_work_sync(&scan->announce);
}
