// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the displays in the device tree, and what the drivers have made of them.
 */
#include <string.h>

#include "display/device.h"
#include "display/display.h"
#include "futaba/13st84gink.h"
#include "setup/pins.h"
#include "setup/values.h"

static const struct wire mn14440a_wires[] = {
	{ "CLK", "16", RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "clk_pin", false },
	{ "SI1-3", "17, 18 and 19", RESTS_LOW, "si-gpios", 0, SPI_DATA, "si1_pin", false },
	{ "SI1", "17", RESTS_LOW, "si-gpios", 0, NOT_SPI, "si1_pin", false },
	{ "SI2", "18", RESTS_LOW, "si-gpios", 1, NOT_SPI, "si2_pin", false },
	{ "SI3", "19", RESTS_LOW, "si-gpios", 2, NOT_SPI, "si3_pin", false },
	{ "BK", "10", RESTS_HIGH, "bk-gpios", 0, NOT_SPI, "bk_pin", false },
	{ "LAT", "11", RESTS_LOW, "lat-gpios", 0, NOT_SPI, "lat_pin", false },
	{ "GCP", "12", RESTS_LOW, "gcp-gpios", 0, NOT_SPI, "gcp_pin", false },
	{ "SO1", "15", OUTPUT, "so1-gpios", 0, NOT_SPI, "so1_pin", true },
	{ "SO2", "14", OUTPUT, "so2-gpios", 0, NOT_SPI, "so2_pin", true },
	{ "SO3", "13", OUTPUT, "so3-gpios", 0, NOT_SPI, "so3_pin", true },
	{ }
};

static const struct wire futaba_wires[] = {
	{ "CP", NULL, RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK, "cp_pin", false },
	{ "DA", NULL, RESTS_LOW, "data-gpios", 0, SPI_DATA, "da_pin", false },
	{ "CS", NULL, RESTS_HIGH, "cs-gpios", 0, SPI_SELECT, "cs_pin", false },
	{ "RESET", NULL, RESTS_LOW, "reset-gpios", 0, NOT_SPI, "reset_pin", true },
	{ "EN", NULL, RESTS_LOW, "enable-gpios", 0, NOT_SPI, "en_pin", true },
	{ }
};

static const struct wire mm5450_wires[] = {
	{ "CLOCK", "16", RESTS_LOW, "clk-gpios", 0, SPI_CLOCK, "clock_pin", false },
	{ "DATA", "15", RESTS_LOW, "data-gpios", 0, SPI_DATA, "data_pin", false },
	{ "ENABLE", "14", RESTS_HIGH, "cs-gpios", 0, SPI_SELECT, "enable_pin", false },
	{ }
};

const struct model models[] = {
	{ "mn14440a", "noritake,mn14440a", "Noritake MN14440A", GRAPHIC, mn14440a_wires, 0,
	  check_mn14440a, { "mn14440a", "mn14440a,clk_pin=17,gcp_pin=16", "mn14440a-gpio" } },
	{ "8md06inkm", "futaba,8-md-06inkm", "Futaba 8-MD-06INKM", DOT_MATRIX, futaba_wires, 0,
	  check_8md06inkm,
	  { "8md06inkm-spi", "8md06inkm-gpio", "8md06inkm-gpio,cs_pin=24,cp_pin=25" } },
	{ "13st84gink", "futaba,13-st-84gink", "Futaba 13-ST-84GINK", DOT_MATRIX, futaba_wires,
	  ST84_COLON_PLACES, check_13st84gink,
	  { "13st84gink-spi", "13st84gink-gpio", "13st84gink-gpio,cp_pin=12" } },
	{ "mm5450", "microchip,mm5450", "MM5450 LED module", SEVEN_SEGMENT, mm5450_wires, 0,
	  check_mm5450,
	  { "mm5450-spi", "mm5450-gpio", "mm5450-gpio,enable_pin=17,data_pin=27,clock_pin=23" } },
	{ }
};

const struct model *node_model(const struct node *node)
{
	for (const struct model *model = models; model->module; model++)
		if (node_compatible(node, model->compatible))
			return model;
	return NULL;
}

/* Where users know it: /sys/class/CLASS/NAME for DEVICE/CLASS/NAME. */
static char *class_dir(const char *path)
{
	return text("/sys/class/%s/%s", base_name(dir_name(path)), base_name(path));
}

static char **find_icons(const char *device)
{
	char **leds = find("%s/leds/*", device), **end = leds;

	for (char **led = leds; *led; led++)
		if (!exists(text("%s/message", *led)))
			*end++ = class_dir(*led);
	*end = NULL;
	return leds;
}

static struct display *describe(const struct node *node, const struct model *model)
{
	struct display *display = allocate(1, sizeof(*display));
	const char *label = node_string(node, "label");
	char **found;

	display->model = model;
	display->node = node;
	display->name = label && *label ? label : model->module;
	display->device = node_device(node);
	if (!device_bound(display->device))
		return display;

	found = find("%s/graphics/fb*", display->device);
	if (*found)
		display->framebuffer = text("/dev/%s", base_name(*found));

	/* A label can be any file name, so a device is known by its attributes. */
	found = find("%s/{backlight/{*,.*}/bl_power,leds/*/message}", display->device);
	if (*found) {
		display->light = class_dir(dir_name(*found));
		display->name = base_name(display->light);
	}

	display->icons = find_icons(display->device);
	return display;
}

/* The displays with that name, module or node, of which there must be one; or all, for NULL. */
struct display *find_displays(const char *name)
{
	struct display *first = NULL, **last = &first, *display;
	const char *others = "";

	for (const struct model *model = models; model->module; model++) {
		for (const struct node *node = running_tree(); node; node = node_after(node)) {
			if (!node_compatible(node, model->compatible) || !node_enabled(node))
				continue;
			display = describe(node, model);
			if (name && strcmp(name, display->name) && strcmp(name, model->module) &&
			    strcmp(name, node_path(node))) {
				others = text("%s %s", others, display->name);
				continue;
			}
			*last = display;
			last = &display->next;
		}
	}
	if (name && !first)
		die("no display is called '%s'; %s%s", name,
		    *others ? "there is:" : "try glowpanel doctor", others);
	return first;
}

/* The display with that name, or for NULL the only one. */
const struct display *choose_display(const char *name)
{
	const struct display *display = find_displays(name);
	const char *names = "";

	if (!display)
		die("there are no displays; try glowpanel doctor, or --preview");
	if (display->next) {
		for (; display; display = display->next)
			names = text("%s %s", names, display->name);
		die("there are several displays; choose one with --display:%s", names);
	}
	return display;
}

bool display_on_spi(const struct display *display)
{
	return is_spi_bus(display->node->parent);
}

/* Writing 0 to such an LED would remove the trigger, settings and all. */
bool led_has_trigger(const char *dir)
{
	char *triggers = read_text(dir, "trigger");
	bool has = triggers && !strstr(triggers, "[none]");

	free(triggers);
	return has;
}

const char *icon_name(const char *dir)
{
	return strrchr(dir, ':') + 1;
}
