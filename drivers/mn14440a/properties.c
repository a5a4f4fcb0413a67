// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks the tube's values in the device tree. */

#include <linux/math.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "properties.h"
#include "pulsed/timing.h"

#define DELAY_MAX_MS		10000
/* In thousandths. Any closer, and two GCP pulses would overlap in the shortest lit time. */
#define GREY_STEP_MIN		30
/* The range of SPI clocks is given in these steps. */
#define SPEED_STEP_HZ		10000
#define CEILING_STEP_HZ		100000

/* Returns an enum mn14440a_choice. The default is the CPU, or the PIO if the pins are @rp1's. */
int mn14440a_read_choice(struct device *dev, bool rp1)
{
	static const char *const names[] = { "auto", "smi", "pio", "cpu" };
	const char *name = property_string(dev, "noritake,engine", rp1 ? "pio" : "cpu");
	int choice = match_string(names, ARRAY_SIZE(names), name);

	if (choice < 0)
		return dev_err_probe(dev, choice,
				     "noritake,engine must be auto, smi, pio or cpu\n");

	return rp1 && choice == MN14440A_CHOOSE_AUTO ? MN14440A_CHOOSE_PIO : choice;
}

/* Whether the tube can be scanned on so many data wires. One that is @on_bus has only MOSI. */
int mn14440a_check_lanes(struct device *dev, const struct mn14440a_model *model, int lanes,
			 bool on_bus)
{
	if (lanes == model->lanes || (lanes == 1 && !model->grid_lane))
		return 0;

	if (on_bus)
		return dev_err_probe(dev, -EINVAL,
				     "SPI has one data wire, and this tube's grids need a second\n");

	return dev_err_probe(dev, -EINVAL, "si-gpios must have %u lines%s\n", model->lanes,
			     model->grid_lane ? "" : ", or 1");
}

/* @greys holds the defaults. */
int mn14440a_read_greys(struct device *dev, struct mn14440a_greys *greys)
{
	static const char name[] = "noritake,tone-permille";
	u32 least = GREY_STEP_MIN, *light = greys->light;
	unsigned int i;
	bool valid;

	if (!device_property_present(dev, name))
		return 0;

	valid = device_property_count_u32(dev, name) == greys->count &&
		!device_property_read_u32_array(dev, name, light, greys->count);
	for (i = 0; valid && i < greys->count; i++) {
		valid = light[i] >= least && light[i] <= MN14440A_WHITE - GREY_STEP_MIN;
		least = light[i] + GREY_STEP_MIN;
	}
	if (!valid)
		return dev_err_probe(dev, -EINVAL,
				     "%s must be %u values from %d to %d, rising by at least %d\n",
				     name, greys->count, GREY_STEP_MIN,
				     MN14440A_WHITE - GREY_STEP_MIN, GREY_STEP_MIN);

	return 0;
}

/* Which of the machine's @cpus should scan */
int mn14440a_read_cpu(struct device *dev, unsigned int cpus, u32 *cpu)
{
	*cpu = cpus - 1;

	return property_in_range(dev, "noritake,cpu", 0, cpus - 1, cpu);
}

/* The SPI clock must be below the datasheet's limit, and fast enough for the least rate. */
int mn14440a_check_speed(struct device *dev, const struct mn14440a_model *model)
{
	u32 most_hz = rounddown(NSEC_PER_SEC / (2 * model->clk_half_ns) - 1, CEILING_STEP_HZ);
	u32 least_hz, hz = 0;
	struct mn14440a_costs costs;

	for (least_hz = most_hz; ; least_hz -= SPEED_STEP_HZ) {
		costs = mn14440a_timing_spi_costs(model, least_hz - SPEED_STEP_HZ);
		if (mn14440a_timing_rate_max_hz(model, &costs) < model->rate_min_hz)
			break;
	}

	return property_in_range(dev, "spi-max-frequency", least_hz, most_hz, &hz);
}

static int mn14440a_read_picture(struct device *dev, struct mn14440a_properties *properties)
{
	static const char *const formats[] = { "rgb565", "xrgb8888", "grey8", "mono" };
	static const u8 depths[] = { 16, 32, 8, 1 };
	const char *format = property_string(dev, "noritake,format", formats[0]);
	int ret;

	ret = match_string(formats, ARRAY_SIZE(formats), format);
	if (ret < 0)
		return dev_err_probe(dev, ret,
				     "noritake,format must be rgb565, xrgb8888, grey8 or mono\n");
	properties->depth = depths[ret];

	ret = property_in_range(dev, "default-brightness", 0, MN14440A_BRIGHTNESS_MAX,
				&properties->brightness);
	if (ret)
		return ret;

	ret = property_in_range(dev, "noritake,dither", 0, 1, &properties->dither);
	if (ret)
		return ret;

	return property_rotation(dev, &properties->upside_down);
}

static int mn14440a_read_supplies(struct device *dev, struct mn14440a_properties *properties)
{
	bool switched = device_property_present(dev, "filament-supply") ||
			device_property_present(dev, "pwms");
	int ret;

	if (device_property_present(dev, "vdd1-supply") &&
	    !device_property_present(dev, "vdd2-supply"))
		return dev_err_probe(dev, -EINVAL,
				     "vdd1-supply needs vdd2-supply, which must go off first\n");

	properties->duty_percent = 50;
	ret = property_in_range(dev, "noritake,filament-duty-percent", 1, 100,
				&properties->duty_percent);
	if (ret)
		return ret;

	properties->preheat_ms = switched ? 400 : 0;
	ret = property_in_range(dev, "noritake,preheat-ms", 0, DELAY_MAX_MS,
				&properties->preheat_ms);
	if (ret)
		return ret;

	properties->discharge_ms = 100;

	return property_in_range(dev, "noritake,discharge-ms", 0, DELAY_MAX_MS,
				 &properties->discharge_ms);
}

int mn14440a_read_properties(struct device *dev, const struct mn14440a_model *model,
			     struct mn14440a_properties *properties)
{
	const char *label = property_string(dev, "label", model->name);
	int ret;

	if (!label[strspn(label, ".")] || strchr(label, '/'))
		return dev_err_probe(dev, -EINVAL, "label must be a file name\n");
	properties->label = label;

	properties->rate_hz = model->rate_default_hz;
	ret = property_in_range(dev, "noritake,scan-rate-hz", model->rate_min_hz,
				model->rate_max_hz, &properties->rate_hz);
	if (ret)
		return ret;

	ret = mn14440a_read_picture(dev, properties);
	if (ret)
		return ret;

	return mn14440a_read_supplies(dev, properties);
}
