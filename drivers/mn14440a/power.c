// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches the supplies on in the datasheet's order: logic, filament, high voltage.
 * They go off in reverse.
 *
 * If a switch fails to go off as the tube is unbound, its regulator is kept, and tried
 * until it does. The regulator core would otherwise count it as in use for good, and no
 * later driver could switch it off.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "compat/compat.h"
#include "tube.h"

/* The regulator core logs each failure, so the tries of a stuck switch get further apart. */
#define RETRY_MIN_MS		250
#define RETRY_MAX_MS		8000

/**
 * struct mn14440a_supply - one of the tube's supplies
 * @property: its name in the device tree
 * @regulator: NULL if the supply cannot be switched
 * @on: the state that it was last switched to without an error
 */
struct mn14440a_supply {
	const char *property;
	struct regulator *regulator;
	bool on;
};

/**
 * struct mn14440a_power - a tube's supplies
 * @dev: the tube's device
 * @vdd1: the logic supply
 * @vdd2: the high voltage
 * @filament: the filament's supply, together with @pwm
 * @pwm: drives the filament, or NULL
 * @pwm_on: @pwm is running
 * @duty_percent: of @pwm
 * @preheat_ms: from filament on to high voltage on
 * @discharge_ms: from high voltage off to logic off
 * @hot_at: when the preheating ends
 * @drained_at: when the high voltage has drained
 * @failure: names the switch that failed last, and its error
 * @link: in stuck_list, after the tube has been unbound
 * @retry_ms: the time until the next try then
 */
struct mn14440a_power {
	struct device *dev;
	struct mn14440a_supply vdd1;
	struct mn14440a_supply vdd2;
	struct mn14440a_supply filament;
	struct pwm_device *pwm;
	bool pwm_on;
	u32 duty_percent;
	u32 preheat_ms;
	u32 discharge_ms;
	ktime_t hot_at;
	ktime_t drained_at;
	char failure[64];
	struct list_head link;
	u32 retry_ms;
};

static void mn14440a_power_retry_work(struct work_struct *work);

/* The supplies of unbound tubes that have not gone off yet */
static LIST_HEAD(stuck_list);
static DEFINE_MUTEX(stuck_lock);
static DECLARE_DELAYED_WORK(stuck_work, mn14440a_power_retry_work);

bool mn14440a_power_is_high(const struct mn14440a_power *power)
{
	return power->vdd2.on;
}

ktime_t mn14440a_power_hot_at(const struct mn14440a_power *power)
{
	return power->hot_at;
}

/* After an error: what should follow "cannot switch" */
const char *mn14440a_power_failure(const struct mn14440a_power *power)
{
	return power->failure;
}

static int mn14440a_power_switch(struct mn14440a_power *power, struct mn14440a_supply *supply,
				 bool on)
{
	int ret = 0;

	if (supply->regulator && supply->on != on)
		ret = on ? regulator_enable(supply->regulator) :
			   regulator_disable(supply->regulator);

	if (ret)
		snprintf(power->failure, sizeof(power->failure), "%s %s: %pe", supply->property,
			 on ? "on" : "off", ERR_PTR(ret));
	else
		supply->on = on;

	return ret;
}

static int mn14440a_power_switch_pwm(struct mn14440a_power *power, bool on)
{
	struct pwm_state state;
	int ret;

	if (!power->pwm || power->pwm_on == on)
		return 0;

	pwm_init_state(power->pwm, &state);
	pwm_set_relative_duty_cycle(&state, on ? power->duty_percent : 0, 100);
	state.enabled = on;

	ret = pwm_apply_might_sleep(power->pwm, &state);
	if (ret)
		snprintf(power->failure, sizeof(power->failure), "the filament's PWM %s: %pe",
			 on ? "on" : "off", ERR_PTR(ret));
	else
		power->pwm_on = on;

	return ret;
}

/* The PWM comes on first and goes off last, so that a bridge never feeds the filament DC. */
static int mn14440a_power_heat(struct mn14440a_power *power)
{
	int ret;

	ret = mn14440a_power_switch_pwm(power, true);
	if (ret || power->filament.on)
		return ret;

	ret = mn14440a_power_switch(power, &power->filament, true);
	if (ret) {
		mn14440a_power_switch_pwm(power, false);
		return ret;
	}

	power->hot_at = ktime_add_ms(ktime_get_raw(), power->preheat_ms);

	return 0;
}

static int mn14440a_power_cool(struct mn14440a_power *power)
{
	return mn14440a_power_switch(power, &power->filament, false) ?:
	       mn14440a_power_switch_pwm(power, false);
}

static int mn14440a_power_cut_logic(struct mn14440a_power *power)
{
	s64 wait_us;

	while (power->vdd1.regulator &&
	       (wait_us = ktime_us_delta(power->drained_at, ktime_get_raw())) > 0)
		fsleep(wait_us);

	return mn14440a_power_switch(power, &power->vdd1, false);
}

/* Switch on the supplies up to @level. Wait for mn14440a_power_hot_at() before the last. */
int mn14440a_power_raise(struct mn14440a_power *power, enum mn14440a_level level)
{
	int ret;

	ret = mn14440a_power_switch(power, &power->vdd1, true);
	if (!ret && level >= MN14440A_FILAMENT_ON)
		ret = mn14440a_power_heat(power);
	if (!ret && level >= MN14440A_HIGH_VOLTAGE_ON)
		ret = mn14440a_power_switch(power, &power->vdd2, true);

	return ret;
}

/* Switch off the supplies above @level, as far as that is safe if one of them fails. */
int mn14440a_power_lower(struct mn14440a_power *power, enum mn14440a_level level)
{
	int ret = 0;

	if (power->vdd2.on) {
		ret = mn14440a_power_switch(power, &power->vdd2, false);
		power->drained_at = ktime_add_ms(ktime_get_raw(), power->discharge_ms);
	}
	if (level < MN14440A_FILAMENT_ON)
		ret = mn14440a_power_cool(power) ?: ret;
	if (level < MN14440A_LOGIC_ON && !power->vdd2.on)
		ret = mn14440a_power_cut_logic(power) ?: ret;

	return ret;
}

/* Switch off and free whatever in stuck_list can be. Returns whether any of @dev's is left. */
static bool mn14440a_power_retry(struct device *dev)
{
	struct mn14440a_power *power, *next;
	bool stuck = false;

	mutex_lock(&stuck_lock);
	list_for_each_entry_safe(power, next, &stuck_list, link) {
		if (mn14440a_power_lower(power, MN14440A_ALL_OFF)) {
			stuck |= power->dev == dev;
			power->retry_ms = clamp_t(u32, 2 * power->retry_ms, RETRY_MIN_MS,
						  RETRY_MAX_MS);
			mod_delayed_work(system_long_wq, &stuck_work,
					 msecs_to_jiffies(power->retry_ms));
			continue;
		}

		list_del(&power->link);
		regulator_put(power->filament.regulator);
		regulator_put(power->vdd2.regulator);
		regulator_put(power->vdd1.regulator);
		put_device(power->dev);
		kfree(power);
	}
	mutex_unlock(&stuck_lock);

	return stuck;
}

static void mn14440a_power_retry_work(struct work_struct *work)
{
	mn14440a_power_retry(NULL);
}

static void mn14440a_power_release(void *data)
{
	struct mn14440a_power *power = data;
	struct device *dev = power->dev;

	/* The PWM goes with the device. */
	power->pwm = NULL;

	mutex_lock(&stuck_lock);
	list_add(&power->link, &stuck_list);
	mutex_unlock(&stuck_lock);

	if (mn14440a_power_retry(dev))
		dev_crit(dev, "a supply is still on; it is tried until it goes off, and rmmod waits for that\n");
}

void mn14440a_power_exit(void)
{
	mn14440a_power_retry(NULL);
	while (!list_empty_careful(&stuck_list))
		schedule_timeout_idle(msecs_to_jiffies(RETRY_MIN_MS));
	cancel_delayed_work_sync(&stuck_work);
}

static int mn14440a_power_get_supply(struct device *dev, struct mn14440a_supply *supply,
				     const char *name, const char *property)
{
	struct regulator *regulator;

	/* Without the property, the regulator core would return any regulator of that name. */
	supply->property = property;
	if (!device_property_present(dev, property))
		return 0;

	regulator = regulator_get_optional(dev, name);
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);
	supply->regulator = regulator;

	return 0;
}

static int mn14440a_power_read(struct mn14440a_power *power, struct device *dev)
{
	int ret;

	ret = mn14440a_power_get_supply(dev, &power->vdd1, "vdd1", "vdd1-supply");
	if (ret)
		return ret;

	ret = mn14440a_power_get_supply(dev, &power->vdd2, "vdd2", "vdd2-supply");
	if (ret)
		return ret;

	ret = mn14440a_power_get_supply(dev, &power->filament, "filament", "filament-supply");
	if (ret)
		return ret;

	if (device_property_present(dev, "pwms")) {
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "cannot get pwms\n");
	}

	return 0;
}

/* Get the supplies until @dev is unbound, and leave them off. An error has been logged. */
struct mn14440a_power *mn14440a_power_get(struct device *dev,
					  const struct mn14440a_properties *properties)
{
	struct mn14440a_power *power;
	int ret;

	if (mn14440a_power_retry(dev))
		return ERR_PTR(dev_err_probe(dev, -EBUSY,
					     "a supply is still on, and cannot be switched off\n"));

	power = kzalloc(sizeof(*power), GFP_KERNEL);
	if (!power)
		return ERR_PTR(-ENOMEM);
	power->dev = get_device(dev);
	power->duty_percent = properties->duty_percent;
	power->preheat_ms = properties->preheat_ms;
	power->discharge_ms = properties->discharge_ms;

	ret = devm_add_action_or_reset(dev, mn14440a_power_release, power);
	if (!ret)
		ret = mn14440a_power_read(power, dev);

	return ret ? ERR_PTR(ret) : power;
}
