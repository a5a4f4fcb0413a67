// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs each driver's properties.c on a node in memory, so that the tool refuses just the
 * values that the driver would. The first half stands in for the kernel.
 */
#include <stdarg.h>
#include <sys/sysinfo.h>

#include "setup/internal.h"
#include "futaba/properties.h"
#include "mm5450/properties.h"
#include "mn14440a/properties.h"

bool device_property_present(struct device *dev, const char *name)
{
	const struct property *property = property_find(dev->node, name);

	dev->blamed = property ?: dev->blamed;
	return property;
}

int device_property_count_u32(struct device *dev, const char *name)
{
	return device_property_present(dev, name) ? (int)dev->blamed->size / 4 : -EINVAL;
}

int device_property_read_u32_array(struct device *dev, const char *name, u32 *values, size_t count)
{
	if (device_property_count_u32(dev, name) < (int)count)
		return -EINVAL;
	while (count--)
		values[count] = node_cell(dev->node, name, count, 0);
	return 0;
}

int device_property_read_string(struct device *dev, const char *name, const char **value)
{
	*value = node_string(dev->node, name);
	return device_property_present(dev, name) ? 0 : -EINVAL;
}

int dev_err_probe(struct device *dev, int error, const char *format, ...)
{
	char message[160];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	dev->complaint = text("%.*s", (int)strcspn(message, "\n"), message);
	return error;
}

int check_graphic_tube(struct device *dev, const struct model *model)
{
	const struct mn14440a_model *tube = model->tube;
	bool on_bus = is_spi_bus(dev->node->parent);
	struct mn14440a_properties properties = { };
	struct mn14440a_greys greys = tube->greys;
	int ret, choice, lanes = 1;
	u32 cpu;

	while (!on_bus && node_gpio(dev->node, "si-gpios", lanes) >= 0)
		lanes++;
	ret = mn14440a_check_lanes(dev, tube, lanes, on_bus) ?:
	      mn14440a_read_properties(dev, tube, &properties);
	if (on_bus)
		return ret ?: mn14440a_check_speed(dev, tube);
	if (lanes > 1 && greys.count)
		ret = ret ?: mn14440a_read_greys(dev, &greys);
	choice = ret ?: mn14440a_read_choice(dev, false);
	if (choice == MN14440A_CHOOSE_CPU)
		return mn14440a_read_cpu(dev, get_nprocs_conf(), &cpu);
	return min(choice, 0);
}

static int check_text(struct device *dev, u32 max_hz)
{
	const char *label = "default";
	u32 hz;

	return text_read_speed(dev, is_spi_bus(dev->node->parent), max_hz, &hz) ?:
	       text_read_label(dev, &label);
}

int check_futaba(struct device *dev, const struct model *model)
{
	struct futaba_tube tube = *model->futaba;
	enum text_effect effect;
	u32 brightness;

	return futaba_read_properties(dev, &tube, &brightness, &effect) ?:
	       check_text(dev, FUTABA_MAX_HZ);
}

int check_mm5450(struct device *dev, const struct model *model)
{
	struct mm5450_wiring wiring;
	u32 brightness;

	(void)model;
	return mm5450_read_properties(dev, &wiring, &brightness) ?: check_text(dev, MM5450_MAX_HZ);
}
