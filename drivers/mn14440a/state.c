// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine, which decides what the tube should be doing and takes the supplies and
 * the engine there. To light it: logic, filament, the wiring test, the preheat, a zero word,
 * high voltage, and only then the scan. A step may be taken at any time, and does what is due.
 */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "tube.h"

/* The high voltage stays on through a black picture that is shorter than this. */
#define IDLE_MS			400

/* The first pause after a fault. Each next one is twice as long, to spare the high voltage. */
#define PAUSE_DARK_MS		250
#define PAUSE_LIT_MS		1000
/* With a slow clock and the timer's rounding, this still ends within 10 s. */
#define PAUSE_MAX_MS		8000
/* A fault that comes this long after the last retry starts with the first pause again. */
#define HEALTHY_MS		10000

const char * const mn14440a_state_names[] = {
	[MN14440A_STATE_IDLE] = "idle",
	[MN14440A_STATE_SCANNING] = "scanning",
	[MN14440A_STATE_PREHEATING] = "preheating",
	[MN14440A_STATE_BLANKED] = "blanked",
	[MN14440A_STATE_FAULT] = "fault",
};

/* Record a fault. Returns false if this is only a retry that has met the same one again. */
static bool mn14440a_state_record(struct mn14440a *tube, enum mn14440a_fault fault,
				  const char *details)
{
	return mn14440a_health_set_fault(tube, fault, details,
					 tube->machine.state == MN14440A_STATE_FAULT);
}

static enum mn14440a_state mn14440a_state_pause(struct mn14440a_machine *machine, u32 least_ms)
{
	ktime_t now = ktime_get_raw();

	if (ktime_ms_delta(now, machine->retry_at) > HEALTHY_MS)
		machine->pause_ms = 0;
	machine->pause_ms = clamp_t(u32, 2 * machine->pause_ms, least_ms, PAUSE_MAX_MS);
	machine->retry_at = ktime_add_ms(now, machine->pause_ms);

	return MN14440A_STATE_FAULT;
}

/* For a fault that is not the engine's */
static enum mn14440a_state mn14440a_state_failed(struct mn14440a *tube, enum mn14440a_fault fault,
						 const char *details)
{
	if (mn14440a_state_record(tube, fault, details))
		dev_err_ratelimited(tube->dev, "%s%s\n", mn14440a_faults[fault].sentence, details);

	return mn14440a_state_pause(&tube->machine, PAUSE_DARK_MS);
}

static enum mn14440a_state mn14440a_state_supply_failed(struct mn14440a *tube)
{
	return mn14440a_state_failed(tube, MN14440A_FAULT_SUPPLY,
				     mn14440a_power_failure(tube->power));
}

static int mn14440a_state_lower(struct mn14440a *tube, enum mn14440a_level level)
{
	mn14440a_run_stop(tube);

	return mn14440a_power_lower(tube->power, level);
}

/* If the engine has failed, switch the high voltage off, begin a pause and return true. */
static bool mn14440a_state_engine_failed(struct mn14440a *tube)
{
	enum mn14440a_fault fault = mn14440a_run_take_fault(tube);
	bool was_lit = mn14440a_power_is_high(tube->power);
	int ret;

	if (!fault)
		return false;

	ret = mn14440a_state_lower(tube, MN14440A_FILAMENT_ON);
	if (mn14440a_state_record(tube, fault, ""))
		dev_err_ratelimited(tube->dev, "engine %s stopped: %s; BK high%s\n",
				    tube->engine->name, mn14440a_faults[fault].sentence,
				    ret ? "" : ", high voltage off");
	if (ret)
		mn14440a_state_supply_failed(tube);
	else
		mn14440a_state_pause(&tube->machine, was_lit ? PAUSE_LIT_MS : PAUSE_DARK_MS);

	return true;
}

static enum mn14440a_state mn14440a_state_blank(struct mn14440a *tube)
{
	bool all = tube->machine.off & MN14440A_OFF_SYSTEM;

	if (mn14440a_state_lower(tube, all ? MN14440A_ALL_OFF : MN14440A_LOGIC_ON))
		return mn14440a_state_supply_failed(tube);

	return MN14440A_STATE_BLANKED;
}

static enum mn14440a_state mn14440a_state_idle(struct mn14440a *tube)
{
	ktime_t now = ktime_get_raw();

	if (tube->machine.state == MN14440A_STATE_SCANNING)
		tube->machine.idle_at = ktime_add_ms(now, IDLE_MS);

	if (now >= tube->machine.idle_at && mn14440a_state_lower(tube, MN14440A_FILAMENT_ON))
		return mn14440a_state_supply_failed(tube);

	return MN14440A_STATE_IDLE;
}

/* Do what is due, short of starting the scan. Returns the state that results. */
static enum mn14440a_state mn14440a_state_advance(struct mn14440a *tube)
{
	struct mn14440a_machine *machine = &tube->machine;
	bool light = mn14440a_frames_make_light(tube);
	char details[MN14440A_SENTENCE_SIZE] = "";
	enum mn14440a_fault fault;

	mn14440a_state_engine_failed(tube);
	if (machine->off)
		return mn14440a_state_blank(tube);
	if (ktime_get_raw() < machine->retry_at)
		return MN14440A_STATE_FAULT;

	if (mn14440a_power_raise(tube->power, MN14440A_FILAMENT_ON))
		return mn14440a_state_supply_failed(tube);
	fault = mn14440a_wiring_test(tube, details, sizeof(details));
	if (fault)
		return mn14440a_state_failed(tube, fault, details);
	if (ktime_get_raw() < mn14440a_power_hot_at(tube->power))
		return MN14440A_STATE_PREHEATING;

	/* With nothing to show, latching zeros is also how to find out that a fault is over. */
	if (!mn14440a_power_is_high(tube->power) &&
	    (light || machine->state == MN14440A_STATE_FAULT)) {
		mn14440a_run_latch_zeros(tube);
		if (mn14440a_state_engine_failed(tube))
			return MN14440A_STATE_FAULT;
	}

	if (!light)
		return mn14440a_state_idle(tube);
	if (mn14440a_power_raise(tube->power, MN14440A_HIGH_VOLTAGE_ON))
		return mn14440a_state_supply_failed(tube);

	return MN14440A_STATE_SCANNING;
}

static void mn14440a_state_enter(struct mn14440a *tube, enum mn14440a_state state)
{
	enum mn14440a_state was = tube->machine.state;

	WRITE_ONCE(tube->machine.state, state);
	/* Without a framebuffer, this is only the end of a probe that has failed. */
	if (state == was || !tube->fb)
		return;

	sysfs_notify(&tube->dev->kobj, NULL, "state");

	/* A fault has logged its own beginning. Blanking is up to users, and must not flood. */
	if (was == MN14440A_STATE_FAULT)
		dev_notice_ratelimited(tube->dev, "the state went from fault to %s\n",
				       mn14440a_state_names[state]);
	else if (state != MN14440A_STATE_FAULT && max(was, state) > MN14440A_STATE_SCANNING)
		dev_info_ratelimited(tube->dev, "the state went from %s to %s\n",
				     mn14440a_state_names[was], mn14440a_state_names[state]);
}

static unsigned long mn14440a_state_jiffies_until(ktime_t time)
{
	return msecs_to_jiffies(max_t(s64, ktime_ms_delta(time, ktime_get_raw()), 0) + 1);
}

static void mn14440a_state_step(struct mn14440a *tube)
{
	struct mn14440a_machine *machine = &tube->machine;
	unsigned int brightness;
	unsigned long delay;
	bool dimmed;

	lockdep_assert_held(&machine->lock);

	/* Log before the scan starts, since a console prints with interrupts off. */
	mn14440a_state_enter(tube, mn14440a_state_advance(tube));
	brightness = mn14440a_frames_brightness(tube, &dimmed);
	mn14440a_health_log(tube, dimmed ? brightness : 0);
	mn14440a_frames_wake_waiters(tube);

	if (machine->state == MN14440A_STATE_SCANNING) {
		mn14440a_run_start(tube);
		delay = mn14440a_run_check_progress(tube);
	} else if (machine->state == MN14440A_STATE_FAULT) {
		delay = mn14440a_state_jiffies_until(machine->retry_at);
	} else if (machine->state == MN14440A_STATE_PREHEATING) {
		delay = mn14440a_state_jiffies_until(mn14440a_power_hot_at(tube->power));
	} else if (mn14440a_power_is_high(tube->power)) {
		delay = mn14440a_state_jiffies_until(machine->idle_at);
	} else {
		return;
	}

	/* Not mod_delayed_work(), which would postpone a step that has been asked for meanwhile. */
	queue_delayed_work(system_highpri_wq, &machine->work, delay);
}

static void mn14440a_state_work(struct work_struct *work)
{
	struct mn14440a *tube = container_of(work, struct mn14440a, machine.work.work);

	mutex_lock(&tube->machine.lock);
	mn14440a_state_step(tube);
	mutex_unlock(&tube->machine.lock);
}

/* Take the first step, so that the attributes are true by the time that they can be read. */
void mn14440a_state_start(struct mn14440a *tube)
{
	mn14440a_run_notify(tube);
	flush_delayed_work(&tube->machine.work);
}

/*
 * Add or remove @reason, one of MN14440A_OFF_*. Going off is complete on return, and any change
 * ends the pause after a fault. A supply that fails is a fault, and no error: after an error the
 * caller's class would go back to the old setting, while a retry went on to the new one.
 */
void mn14440a_state_set_off(struct mn14440a *tube, unsigned int reason, bool off)
{
	struct mn14440a_machine *machine = &tube->machine;

	mutex_lock(&machine->lock);
	if (off != !!(machine->off & reason)) {
		WRITE_ONCE(machine->off, machine->off ^ reason);
		machine->pause_ms = 0;
		machine->retry_at = 0;
		/* Whatever the work was waiting for is out of date. */
		cancel_delayed_work(&machine->work);
		mn14440a_state_step(tube);
	}
	mutex_unlock(&machine->lock);
}

unsigned int mn14440a_state_actual_brightness(struct mn14440a *tube)
{
	bool dimmed;

	if (READ_ONCE(tube->machine.state) > MN14440A_STATE_SCANNING)
		return 0;

	return mn14440a_frames_brightness(tube, &dimmed);
}

static void mn14440a_state_release(void *data)
{
	struct mn14440a *tube = data;

	/* In this order, the tube is safe before anything waits for a hung bus. */
	mn14440a_state_set_off(tube, MN14440A_OFF_SYSTEM, true);
	mn14440a_run_exit(tube);
	cancel_delayed_work_sync(&tube->machine.work);
	mn14440a_frames_exit(tube);
}

/* Set up the state machine and all that it drives. It takes no step until there is a reason. */
int mn14440a_state_init(struct mn14440a *tube)
{
	int ret;

	mutex_init(&tube->machine.lock);
	INIT_DELAYED_WORK(&tube->machine.work, mn14440a_state_work);
	mn14440a_health_init(tube);

	ret = mn14440a_frames_init(tube);
	if (ret)
		return ret;

	ret = mn14440a_run_init(tube, &tube->machine.work);
	if (ret)
		return ret;

	return devm_add_action_or_reset(tube->dev, mn14440a_state_release, tube);
}
