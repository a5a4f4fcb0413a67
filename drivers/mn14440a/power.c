// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switches the supplies on in the datasheet's order: logic, filament, high voltage.
 * They go off in reverse.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include "common/property.h"
#include "compat/compat.h"
#include "tube.h"

#define DELAY_MAX_MS		10000

static int mn14440a_power_switch(struct mn14440a_power *power, struct mn14440a_supply *supply,
				 bool on)
{
	int ret = 0;

	if (supply->regulator && supply->on != on)
		ret = on ? regulator_enable(supply->regulator) :
			   regulator_disable(supply->regulator);

	if (ret)
		snprintf(power->fault, sizeof(power->fault),
			 MN14440A_SUPPLY "cannot switch %s-supply %s: %pe", supply->name,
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
		snprintf(power->fault, sizeof(power->fault),
			 MN14440A_SUPPLY "cannot set the filament's PWM: %pe", ERR_PTR(ret));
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

/* Switch on the supplies up to @level. The caller waits for power->hot_at before the last. */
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

static int mn14440a_power_get_supply(struct device *dev, struct mn14440a_supply *supply,
				     const char *name)
{
	supply->name = name;
	supply->regulator = property_supply(dev, name);

	return PTR_ERR_OR_ZERO(supply->regulator);
}

/* Get the supplies, and leave them off. Returns 0, or an error that has been logged. */
int mn14440a_power_get(struct mn14440a_power *power, struct device *dev)
{
	int ret;

	ret = mn14440a_power_get_supply(dev, &power->vdd1, "vdd1");
	if (ret)
		return ret;

	ret = mn14440a_power_get_supply(dev, &power->vdd2, "vdd2");
	if (ret)
		return ret;

	ret = mn14440a_power_get_supply(dev, &power->filament, "filament");
	if (ret)
		return ret;

	if (power->vdd1.regulator && !power->vdd2.regulator)
		return dev_err_probe(dev, -EINVAL,
				     "vdd1-supply needs vdd2-supply, which must go off first\n");

	if (device_property_present(dev, "pwms")) {
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "cannot get pwms\n");
	}

	power->duty_percent = 50;
	power->preheat_ms = power->filament.regulator || power->pwm ? 400 : 0;
	power->discharge_ms = 100;
	ret = property_in_range(dev, "noritake,filament-duty-percent", 1, 100,
				&power->duty_percent);
	if (ret)
		return ret;

	ret = property_in_range(dev, "noritake,preheat-ms", 0, DELAY_MAX_MS, &power->preheat_ms);
	if (ret)
		return ret;

	return property_in_range(dev, "noritake,discharge-ms", 0, DELAY_MAX_MS,
				 &power->discharge_ms);
}
