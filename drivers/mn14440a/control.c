// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides what state the tube should be in, and takes the supplies and the scan there.
 * To light it: logic, filament, the wiring test, the preheat, a zero word, high voltage,
 * and only then the scan. A step may be taken at any time, and does whatever is due.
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
/* A fault that comes this long after the last retry is a new one. */
#define HEALTHY_MS		10000

static enum mn14440a_state mn14440a_control_pause(struct mn14440a_control *control, u32 least_ms)
{
	ktime_t now = ktime_get_raw();

	if (ktime_ms_delta(now, control->retry_at) > HEALTHY_MS)
		control->pause_ms = 0;
	control->pause_ms = clamp_t(u32, 2 * control->pause_ms, least_ms, PAUSE_MAX_MS);
	control->retry_at = ktime_add_ms(now, control->pause_ms);

	return MN14440A_STATE_FAULT;
}

static enum mn14440a_state mn14440a_control_failed(struct mn14440a *tube, const char *fault)
{
	mn14440a_health_failed(tube, fault);

	return mn14440a_control_pause(&tube->control, PAUSE_DARK_MS);
}

static enum mn14440a_state mn14440a_control_supply_failed(struct mn14440a *tube)
{
	return mn14440a_control_failed(tube, tube->power.fault);
}

static int mn14440a_control_lower(struct mn14440a *tube, enum mn14440a_level level)
{
	mn14440a_scan_disable(tube);

	return mn14440a_power_lower(&tube->power, level);
}

static enum mn14440a_state mn14440a_control_engine_failed(struct mn14440a *tube)
{
	bool was_lit = tube->power.vdd2.on;
	int ret = mn14440a_control_lower(tube, MN14440A_FILAMENT_ON);

	mn14440a_health_engine_failed(tube, xchg(&tube->scan.fault, NULL));
	if (ret)
		mn14440a_health_failed(tube, tube->power.fault);

	return mn14440a_control_pause(&tube->control, was_lit ? PAUSE_LIT_MS : PAUSE_DARK_MS);
}

static enum mn14440a_state mn14440a_control_blank(struct mn14440a *tube)
{
	bool all = tube->control.off & MN14440A_OFF_SYSTEM;

	if (mn14440a_control_lower(tube, all ? MN14440A_ALL_OFF : MN14440A_LOGIC_ON))
		return mn14440a_control_supply_failed(tube);

	return MN14440A_STATE_BLANKED;
}

static enum mn14440a_state mn14440a_control_idle(struct mn14440a *tube, ktime_t now)
{
	if (tube->health.state == MN14440A_STATE_SCANNING)
		tube->control.idle_at = ktime_add_ms(now, IDLE_MS);

	if (tube->power.vdd2.on && now >= tube->control.idle_at &&
	    mn14440a_control_lower(tube, MN14440A_FILAMENT_ON))
		return mn14440a_control_supply_failed(tube);

	return MN14440A_STATE_IDLE;
}

/* Do what is due, short of enabling the scan. Returns the state that results. */
static enum mn14440a_state mn14440a_control_advance(struct mn14440a *tube)
{
	struct mn14440a_power *power = &tube->power;
	bool light = READ_ONCE(tube->scan.light);
	const char *fault;

	if (READ_ONCE(tube->scan.fault))
		mn14440a_control_engine_failed(tube);
	if (tube->control.off)
		return mn14440a_control_blank(tube);
	if (ktime_get_raw() < tube->control.retry_at)
		return MN14440A_STATE_FAULT;

	if (mn14440a_power_raise(power, MN14440A_FILAMENT_ON))
		return mn14440a_control_supply_failed(tube);
	fault = mn14440a_wiring_test(tube);
	if (fault)
		return mn14440a_control_failed(tube, fault);
	if (ktime_get_raw() < power->hot_at)
		return MN14440A_STATE_PREHEATING;

	/* This also shows whether a fault is over, when there is nothing to show. */
	if (!power->vdd2.on && (light || tube->health.state == MN14440A_STATE_FAULT)) {
		mn14440a_scan_clear(tube);
		if (READ_ONCE(tube->scan.fault))
			return mn14440a_control_engine_failed(tube);
	}

	if (!light)
		return mn14440a_control_idle(tube, ktime_get_raw());
	if (mn14440a_power_raise(power, MN14440A_HIGH_VOLTAGE_ON))
		return mn14440a_control_supply_failed(tube);

	return MN14440A_STATE_SCANNING;
}

static void mn14440a_control_wake_at(struct mn14440a_control *control, ktime_t time)
{
	s64 wait_ms = max_t(s64, ktime_ms_delta(time, ktime_get_raw()), 0);

	/* Not mod_delayed_work(), which would postpone what mn14440a_control_wake() has queued. */
	queue_delayed_work(system_highpri_wq, &control->work, msecs_to_jiffies(wait_ms + 1));
}

static void mn14440a_control_step(struct mn14440a *tube)
{
	struct mn14440a_control *control = &tube->control;
	enum mn14440a_state state;

	lockdep_assert_held(&control->lock);

	/* Log before the scan begins, since a console prints with interrupts off. */
	state = mn14440a_control_advance(tube);
	mn14440a_health_set_state(tube, state);
	mn14440a_health_warn(tube);

	if (state == MN14440A_STATE_SCANNING)
		mn14440a_scan_enable(tube);
	else if (state == MN14440A_STATE_FAULT)
		mn14440a_control_wake_at(control, control->retry_at);
	else if (state == MN14440A_STATE_PREHEATING)
		mn14440a_control_wake_at(control, tube->power.hot_at);
	else if (tube->power.vdd2.on)
		mn14440a_control_wake_at(control, control->idle_at);
}

static void mn14440a_control_work(struct work_struct *work)
{
	struct mn14440a *tube = container_of(work, struct mn14440a, control.work.work);

	mutex_lock(&tube->control.lock);
	mn14440a_control_step(tube);
	mutex_unlock(&tube->control.lock);
}

/* Have a step taken soon. Safe in an ordinary timer. */
void mn14440a_control_wake(struct mn14440a *tube)
{
	mod_delayed_work(system_highpri_wq, &tube->control.work, 0);
}

/*
 * Add or remove @reason, one of MN14440A_OFF_*. Going off is complete on return, and any change
 * ends the pause after a fault. A supply that fails is a fault, and no error: after an error the
 * caller's class would go back to the old setting, while a retry went on to the new one.
 */
void mn14440a_control_set_off(struct mn14440a *tube, unsigned int reason, bool off)
{
	struct mn14440a_control *control = &tube->control;

	mutex_lock(&control->lock);
	if (off != !!(control->off & reason)) {
		WRITE_ONCE(control->off, control->off ^ reason);
		control->pause_ms = 0;
		control->retry_at = 0;
		/* Whatever the work was waiting for is out of date. */
		cancel_delayed_work(&control->work);
		mn14440a_control_step(tube);
	}
	mutex_unlock(&control->lock);
}

static void mn14440a_control_release(void *data)
{
	struct mn14440a *tube = data;

	/* In this order, the tube is safe before anything waits for a hung bus. */
	mn14440a_control_set_off(tube, MN14440A_OFF_SYSTEM, true);
	mn14440a_scan_exit(tube);
	cancel_delayed_work_sync(&tube->control.work);
}

/* Set up the health, the scan and the control, which does nothing until it is woken. */
int mn14440a_control_init(struct mn14440a *tube)
{
	int ret;

	mutex_init(&tube->control.lock);
	INIT_DELAYED_WORK(&tube->control.work, mn14440a_control_work);
	mn14440a_health_init(tube);

	ret = mn14440a_scan_init(tube);
	if (ret)
		return ret;

	return devm_add_action_or_reset(tube->dev, mn14440a_control_release, tube);
}
