// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the displays in the device tree, and what the drivers have made of them.
 */
#include <string.h>

#include "display/display.h"
#include "display/tree.h"
#include "futaba/13st84gink.h"

static const struct wire mn14440a_wires[] = {
	{ "CLK", "16", RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK },
	{ "SI1-3", "17, 18 and 19", RESTS_LOW, "si-gpios", 0, SPI_DATA },
	{ "SI1", "17", RESTS_LOW, "si-gpios", 0, NOT_SPI },
	{ "SI2", "18", RESTS_LOW, "si-gpios", 1, NOT_SPI },
	{ "SI3", "19", RESTS_LOW, "si-gpios", 2, NOT_SPI },
	{ "BK", "10", RESTS_HIGH, "bk-gpios", 0, NOT_SPI },
	{ "LAT", "11", RESTS_LOW, "lat-gpios", 0, NOT_SPI },
	{ "GCP", "12", RESTS_LOW, "gcp-gpios", 0, NOT_SPI },
	{ "SO1", "15", OUTPUT, "so1-gpios", 0, NOT_SPI },
	{ "SO2", "14", OUTPUT, "so2-gpios", 0, NOT_SPI },
	{ "SO3", "13", OUTPUT, "so3-gpios", 0, NOT_SPI },
	{ }
};

static const struct wire futaba_wires[] = {
	{ "CP", NULL, RESTS_HIGH, "clk-gpios", 0, SPI_CLOCK },
	{ "DA", NULL, RESTS_LOW, "data-gpios", 0, SPI_DATA },
	{ "CS", NULL, RESTS_HIGH, "cs-gpios", 0, SPI_SELECT },
	{ "RESET", NULL, RESTS_LOW, "reset-gpios", 0, NOT_SPI },
	{ "EN", NULL, RESTS_LOW, "enable-gpios", 0, NOT_SPI },
	{ }
};

static const struct wire mm5450_wires[] = {
	{ "CLOCK", "16", RESTS_LOW, "clk-gpios", 0, SPI_CLOCK },
	{ "DATA", "15", RESTS_LOW, "data-gpios", 0, SPI_DATA },
	{ "ENABLE", "14", RESTS_HIGH, "cs-gpios", 0, SPI_SELECT },
	{ }
};

const struct model models[] = {
	{ "mn14440a", "noritake,mn14440a", "Noritake MN14440A", GRAPHIC, mn14440a_wires, 0 },
	{ "8md06inkm", "futaba,8-md-06inkm", "Futaba 8-MD-06INKM", DOT_MATRIX, futaba_wires, 0 },
	{ "13st84gink", "futaba,13-st-84gink", "Futaba 13-ST-84GINK", DOT_MATRIX, futaba_wires,
	  ST84_COLON_PLACES },
	{ "mm5450", "microchip,mm5450", "MM5450 LED module", SEVEN_SEGMENT, mm5450_wires, 0 },
	{ }
};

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

static struct display *describe(const char *node, const struct model *model)
{
	struct display *display = allocate(1, sizeof(*display));
	const char *label = read_text(node, "label");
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

/* The displays with that name or module, of which there must be one; or all, for NULL. */
struct display *find_displays(const char *name)
{
	struct display *first = NULL, **last = &first, *display;
	const char *others = "";

	for (const struct model *model = models; model->module; model++) {
		for (char **node = tree_nodes(); *node; node++) {
			if (!node_has_string(*node, "compatible", model->compatible) ||
			    !node_enabled(*node))
				continue;
			display = describe(*node, model);
			if (name && strcmp(name, display->name) && strcmp(name, model->module)) {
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
	return !strncmp(base_name(dir_name(display->node)), "spi", 3);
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
