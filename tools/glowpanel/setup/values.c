// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs each driver's properties.c on a node in memory, so that the tool refuses just the
 * values that the driver would. The first half stands in for the kernel.
 */
#include <stdarg.h>
#include <sys/sysinfo.h>

#include "futaba/13st84gink.h"
#include "futaba/8md06inkm.h"
#include "futaba/properties.h"
#include "mm5450/properties.h"
#include "mn14440a/properties.h"
#include "setup/pins.h"
#include "setup/values.h"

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

int check_mn14440a(struct device *dev)
{
	const struct mn14440a_model *model = &mn14440a_model_mn14440a;
	struct mn14440a_properties properties = { };
	struct mn14440a_greys greys = model->greys;
	int ret = mn14440a_read_properties(dev, model, &properties);
	u32 cpu;

	if (is_spi_bus(dev->node->parent))
		return ret ?: mn14440a_check_speed(dev, model);
	if (node_gpio(dev->node, "si-gpios", 1) >= 0)
		ret = ret ?: mn14440a_read_greys(dev, &greys);
	ret = ret ?: min(mn14440a_read_choice(dev, false), 0);
	if (!ret && mn14440a_read_choice(dev, false) == MN14440A_CHOOSE_CPU)
		ret = mn14440a_read_cpu(dev, get_nprocs_conf(), &cpu);
	return ret;
}

static int check_text(struct device *dev, u32 max_hz)
{
	const char *label = "default";
	u32 hz;

	return text_read_speed(dev, is_spi_bus(dev->node->parent), max_hz, &hz) ?:
	       text_read_label(dev, &label);
}

static int check_futaba(struct device *dev, struct futaba_tube tube)
{
	enum text_effect effect;
	u32 brightness;

	return futaba_read_properties(dev, &tube, &brightness, &effect) ?:
	       check_text(dev, FUTABA_MAX_HZ);
}

int check_8md06inkm(struct device *dev)
{
	return check_futaba(dev, md06_tube);
}

int check_13st84gink(struct device *dev)
{
	return check_futaba(dev, st84_tube);
}

int check_mm5450(struct device *dev)
{
	struct mm5450_wiring wiring;
	u32 brightness;

	return mm5450_read_properties(dev, &wiring, &brightness) ?: check_text(dev, MM5450_MAX_HZ);
}
