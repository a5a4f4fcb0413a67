// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts and ends the engine's runs, in a real-time thread. A run is one unbroken scan.
 *
 * The thread can hang, in an SPI transfer or in a call to firmware. So nothing here waits
 * for it without a limit until the tube is unbound, and BK is raised without its help.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kthread.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>

#include "tube.h"

/* A run that is asked to stop has this long to latch a zero word, and is then aborted. */
#define STOP_MS		50
/* A run that makes no progress for this long has hung. RP1's firmware can take a third of it. */
#define PROGRESS_MS	400

enum mn14440a_phase {
	MN14440A_NO_RUN,
	MN14440A_LIT_RUN,	/* it may lower BK */
	MN14440A_DARK_RUN,	/* it is to latch a zero word, and end */
	MN14440A_ABORTED_RUN,	/* BK has been taken from it, and it is to end at once */
};

static bool mn14440a_run_is(struct mn14440a *tube, enum mn14440a_phase phase)
{
	return atomic_read_acquire(&tube->run.phase) == phase;
}

bool mn14440a_may_light(struct mn14440a *tube)
{
	return mn14440a_run_is(tube, MN14440A_LIT_RUN);
}
EXPORT_SYMBOL_GPL(mn14440a_may_light);

bool mn14440a_is_aborted(struct mn14440a *tube)
{
	return mn14440a_run_is(tube, MN14440A_ABORTED_RUN);
}
EXPORT_SYMBOL_GPL(mn14440a_is_aborted);

/* For a run that has stalled: true if its thread is ready to go on, but gets no CPU. */
bool mn14440a_is_starved(struct mn14440a *tube)
{
	return task_is_running(tube->run.thread);
}

/* A run must call this or mn14440a_take() every PROGRESS_MS, or it is aborted. */
void mn14440a_note_progress(struct mn14440a *tube)
{
	WRITE_ONCE(tube->run.progress_at, jiffies);
}

/* Make mn14440a_wait() return, now or when it is next called. */
void mn14440a_wake(struct mn14440a *tube)
{
	atomic_set(&tube->run.woken, true);
	wake_up_process(tube->run.thread);
}
EXPORT_SYMBOL_GPL(mn14440a_wake);

/* Sleep until mn14440a_wake(), or until the run is to end. It may return sooner. */
void mn14440a_wait(struct mn14440a *tube)
{
	set_current_state(TASK_IDLE);
	if (!atomic_xchg(&tube->run.woken, false) && !kthread_should_stop())
		schedule();
	__set_current_state(TASK_RUNNING);
}
EXPORT_SYMBOL_GPL(mn14440a_wait);

/* Tell the observer that there may be a run to start, or one that has ended. */
void mn14440a_run_notify(struct mn14440a *tube)
{
	mod_delayed_work(system_highpri_wq, tube->run.observer, 0);
}

/* Make BK a high GPIO output, as the present slot ends. */
void mn14440a_take_bk(struct mn14440a *tube)
{
	tube->engine->stop(tube->engine_state);
	gpiod_direction_output_raw(tube->lines.gpios[MN14440A_BK], 1);
}

static void mn14440a_run_mark_aborted(struct mn14440a *tube, enum mn14440a_fault fault)
{
	int phase = atomic_read(&tube->run.phase);

	/* The fault goes first, so that whoever sees the run's end sees the fault too. */
	atomic_cmpxchg(&tube->run.fault, MN14440A_NO_FAULT, fault);
	while (phase != MN14440A_NO_RUN &&
	       !atomic_try_cmpxchg(&tube->run.phase, &phase, MN14440A_ABORTED_RUN))
		;
}

/* Darken the tube and end the run. With no @fault, the next run starts as soon as it can. */
void mn14440a_abort(struct mn14440a *tube, enum mn14440a_fault fault)
{
	mn14440a_run_mark_aborted(tube, fault);
	mn14440a_take_bk(tube);
	mn14440a_wake(tube);
	wake_up_all(&tube->run.ended);
	mn14440a_run_notify(tube);
}

static void mn14440a_run_has_hung(struct mn14440a *tube)
{
	mn14440a_abort(tube, mn14440a_is_starved(tube) ? MN14440A_FAULT_STARVED :
							 tube->engine->hung);
}

/* Abort a run that has hung. Returns the jiffies until this should be called again. */
unsigned long mn14440a_run_check_progress(struct mn14440a *tube)
{
	long left = READ_ONCE(tube->run.progress_at) + msecs_to_jiffies(PROGRESS_MS) - jiffies;

	if (left <= 0 && !mn14440a_run_is(tube, MN14440A_NO_RUN))
		mn14440a_run_has_hung(tube);

	return max(left, 1L);
}

/* Returns why the last run failed, if it did. No run starts until this has been called. */
enum mn14440a_fault mn14440a_run_take_fault(struct mn14440a *tube)
{
	return atomic_xchg(&tube->run.fault, MN14440A_NO_FAULT);
}

static void mn14440a_run_begin(struct mn14440a *tube, enum mn14440a_phase phase)
{
	if (!mn14440a_run_is(tube, MN14440A_NO_RUN) || atomic_read(&tube->run.fault))
		return;

	mn14440a_note_progress(tube);
	atomic_set(&tube->run.phase, phase);
	mn14440a_wake(tube);
}

/* Start a run that shows the picture, unless one is under way. */
void mn14440a_run_start(struct mn14440a *tube)
{
	mn14440a_run_begin(tube, MN14440A_LIT_RUN);
}

static bool mn14440a_run_await_end(struct mn14440a *tube, unsigned int ms)
{
	return wait_event_timeout(tube->run.ended, mn14440a_run_is(tube, MN14440A_NO_RUN) ||
				  atomic_read(&tube->run.fault), msecs_to_jiffies(ms));
}

/* Make a run that only latches a zero word. If that fails, there is a fault on return. */
void mn14440a_run_latch_zeros(struct mn14440a *tube)
{
	if (mn14440a_run_await_end(tube, PROGRESS_MS)) {
		mn14440a_run_begin(tube, MN14440A_DARK_RUN);
		if (mn14440a_run_await_end(tube, PROGRESS_MS))
			return;
	}
	mn14440a_run_has_hung(tube);
}

/* End the run, after the present slot or the queued frames. On return BK is high, come what may. */
void mn14440a_run_stop(struct mn14440a *tube)
{
	if (atomic_cmpxchg(&tube->run.phase, MN14440A_LIT_RUN,
			   MN14440A_DARK_RUN) == MN14440A_LIT_RUN) {
		mn14440a_wake(tube);
		mn14440a_run_await_end(tube, STOP_MS);
	}

	if (!mn14440a_run_is(tube, MN14440A_NO_RUN)) {
		mn14440a_run_mark_aborted(tube, MN14440A_NO_FAULT);
		mn14440a_take_bk(tube);
		mn14440a_wake(tube);
	}
}

static int mn14440a_run_thread(void *data)
{
	struct mn14440a *tube = data;
	enum mn14440a_fault fault;

	while (!kthread_should_stop()) {
		if (mn14440a_run_is(tube, MN14440A_NO_RUN)) {
			mn14440a_wait(tube);
			continue;
		}

		/* What goes wrong after an abort is only its consequence. */
		fault = tube->engine->run(tube->engine_state);
		if (!mn14440a_is_aborted(tube))
			atomic_cmpxchg(&tube->run.fault, MN14440A_NO_FAULT, fault);
		atomic_set_release(&tube->run.phase, MN14440A_NO_RUN);
		wake_up_all(&tube->run.ended);
		mn14440a_run_notify(tube);
	}

	return 0;
}

/* Takes no lock and wakes nobody, since a CPU that holds a lock may have been stopped. */
static int mn14440a_run_going_down(struct mn14440a *tube)
{
	mn14440a_run_mark_aborted(tube, MN14440A_FAULT_PANIC);
	tube->engine->stop(tube->engine_state);
	mn14440a_lines_seize_bk(&tube->lines);

	return NOTIFY_DONE;
}

static int mn14440a_run_on_panic(struct notifier_block *block, unsigned long event, void *data)
{
	return mn14440a_run_going_down(container_of(block, struct mn14440a, run.on_panic));
}

static int mn14440a_run_on_restart(struct notifier_block *block, unsigned long event, void *data)
{
	return mn14440a_run_going_down(container_of(block, struct mn14440a, run.on_restart));
}

/* For a tube that has its lines */
int mn14440a_run_init(struct mn14440a *tube, struct delayed_work *observer)
{
	struct mn14440a_run *run = &tube->run;

	run->observer = observer;
	init_waitqueue_head(&run->ended);

	run->thread = kthread_run(mn14440a_run_thread, tube, "mn14440a/%s", dev_name(tube->dev));
	if (IS_ERR(run->thread))
		return PTR_ERR(run->thread);
	sched_set_fifo(run->thread);

	run->on_panic.notifier_call = mn14440a_run_on_panic;
	run->on_restart.notifier_call = mn14440a_run_on_restart;
	run->on_panic.priority = INT_MAX;
	run->on_restart.priority = INT_MAX;
	atomic_notifier_chain_register(&panic_notifier_list, &run->on_panic);
	register_restart_handler(&run->on_restart);

	return 0;
}

/* After mn14440a_run_stop(). Waits for the run to end, however long the bus takes. */
void mn14440a_run_exit(struct mn14440a *tube)
{
	wait_event_idle(tube->run.ended, mn14440a_run_is(tube, MN14440A_NO_RUN));
	kthread_stop(tube->run.thread);
	unregister_restart_handler(&tube->run.on_restart);
	atomic_notifier_chain_unregister(&panic_notifier_list, &tube->run.on_panic);
}
