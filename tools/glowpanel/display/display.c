// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the displays in the device tree, and what the drivers have made of them.
 */
#include "display/internal.h"

/* Where users know DEVICE/CLASS/NAME: /sys/class/CLASS/NAME */
static char *class_dir(const struct display *display, const char *path)
{
	return text("/sys/class%s", path + strlen(display->device));
}

/* Finds the files that its driver has now, in place of any that it had before. */
void display_find_files(struct display *display)
{
	g_auto(GStrv) framebuffers = find("%s/graphics/fb*", display->device);
	g_auto(GStrv) lights = find("%s/{backlight,leds}/{*,.?*}/brightness", display->device);
	size_t icons = 0;

	g_clear_pointer(&display->light, g_free);
	g_free(display->framebuffer);
	g_strfreev(display->icons);
	display->framebuffer = *framebuffers ? text("/dev/%s", base_name(*framebuffers)) : NULL;
	display->icons = allocate(g_strv_length(lights) + 1, sizeof(*display->icons));

	/* A label can be any file name, so a device is known by its attributes. */
	for (char **light = lights; *light; light++) {
		g_autofree char *dir = g_path_get_dirname(*light);
		g_autofree char *message = text("%s/message", dir);
		g_autofree char *power = text("%s/bl_power", dir);

		if (exists(message) || exists(power))
			display->light = class_dir(display, dir);
		else
			display->icons[icons++] = class_dir(display, dir);
	}
	qsort(display->icons, icons, sizeof(*display->icons), natural_order);
}

static struct display *describe(const struct node *node, const struct model *model)
{
	struct display *display = allocate(1, sizeof(*display));
	const char *label = node_string(node, "label");

	display->model = model;
	display->node = node;
	display->name = label && *label ? label : model->name;
	display->device = node_device(node);
	if (device_bound(display->device))
		display_find_files(display);
	if (display->light)
		display->name = g_path_get_basename(display->light);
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
struct display *choose_display(const char *name)
{
	struct display *display = find_displays(name);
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

bool display_blanked(const struct display *display)
{
	return read_number(display->device, "blanked") == 1;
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
