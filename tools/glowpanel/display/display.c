// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the displays in the device tree, and what the drivers have made of them.
 */
#include <string.h>

#include "display/device.h"
#include "display/display.h"
#include "setup/pins.h"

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
	display->name = label && *label ? label : model->name;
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

/* The displays with that label, model or node, of which there must be one; or all, for NULL. */
struct display *find_displays(const char *name)
{
	struct display *first = NULL, **last = &first, *display;
	const char *others = "";

	for (const struct model *model = models; model->name; model++) {
		for (const struct node *node = running_tree(); node; node = node_after(node)) {
			if (!node_compatible(node, model->compatible) || !node_enabled(node))
				continue;
			display = describe(node, model);
			if (name && strcmp(name, display->name) && strcmp(name, model->name) &&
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
