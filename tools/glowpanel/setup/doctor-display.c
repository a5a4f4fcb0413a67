// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: why a display in the device tree has no driver, or shows nothing.
 */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup/internal.h"

static const char *missing_supplier(const struct display *display)
{
	for (const struct property *prop = display->node->properties; prop; prop = prop->next) {
		const struct node *supplier = is_supply(prop) || !strcmp(prop->name, "pwms") ?
					      node_reference(display->node, prop->name, 0) : NULL;

		if (supplier && !device_bound(node_device(supplier)))
			return text("%s (%s)", prop->name, supplier->name);
	}
	return NULL;
}

static void check_stopped(const struct display *display)
{
	bool ready = check_module(display, display->model->module);
	const char *supplier;

	ready &= check_running_setup(display);
	ready &= check_pins(display);
	if (!display->device && display_on_spi(display))
		ready &= check_bus(display);
	if (!ready)
		return;

	supplier = missing_supplier(display);
	if (!display->device)
		problem(display->name, "the kernel made no device from its node",
			text("For the reason, run: dmesg | grep %s", display->node->name));
	else if (supplier)
		problem(display->name, text("the driver is waiting for its %s", supplier),
			"Enable that device and load its driver, or drop it from the overlay.");
	else if (check_stopped_engine(display))
		problem(display->name, "the probe failed, or the driver was unbound",
			kernel_complaints(base_name(display->device)));
}

static bool console_is_bound(void)
{
	for (char **dir = find("/sys/class/vtconsole/*"); *dir; dir++)
		if (strstr(read_text(*dir, "name") ?: "", "frame buffer"))
			return read_number(*dir, "bind") == 1;
	return false;
}

static void check_console(const struct display *display)
{
	unsigned int number = atoi(display->framebuffer + strlen("/dev/fb"));
	int fd = open(display->framebuffer, O_RDONLY);

	for (unsigned int tty = 1; tty <= MAX_NR_CONSOLES && console_is_bound(); tty++) {
		struct fb_con2fbmap map = { .console = tty };

		if (!ioctl(fd, FBIOGET_CON2FBMAP, &map) && map.framebuffer == number) {
			problem(display->name,
				text("the console (tty%u) is on %s, and draws over pictures", tty,
				     display->framebuffer),
				number ? text("Move it back with: con2fbmap %u 0", tty) :
					 "Send it away with: echo 0 | sudo tee /sys/class/vtconsole/vtcon1/bind");
			break;
		}
	}
	close(fd);
}

static bool check_access(const struct display *display, const char *path)
{
	if (!access(path, W_OK))
		return true;
	problem(display->name, text("cannot write %s: %m", path),
		"Install glowpanel's udev rules, run \"sudo adduser $USER video\", and log in again.");
	return false;
}

static void check_state(const struct display *display)
{
	const char *blank = text("/sys/class/graphics/%s/blank", base_name(display->framebuffer));
	const char *state = display_state(display), *device = base_name(display->device);
	struct finding fault = last_fault(display);

	if (wiring_result(display))
		remark(display->name, text("its wiring test has %s", wiring_result(display)));
	if (state)
		remark(display->name, text("its state is %s", state));
	if (fault.what && state && !strcmp(state, "fault"))
		problem(display->name, text("a fault has stopped the scan: %s", fault.what),
			fault.remedy ?: kernel_complaints(device));
	else if (fault.what)
		remark(display->name, text("its last fault was: %s", fault.what));

	if (read_number(display->light, "bl_power") > 0)
		problem(display->name, "it is switched off",
			text("Write 0 to %s/bl_power.", display->light));
	else if (display_blanked(display))
		problem(display->name, "it is blanked", text("Write 0 to %s.", blank));
	else if (!state && read_number(display->light, "brightness") > 0 &&
		 !read_number(display->light, "actual_brightness"))
		problem(display->name, "it is warming up, or a fault has stopped the scan",
			kernel_complaints(device));
}

static bool is_black(struct panel *panel)
{
	struct content *page = allocate(1, sizeof(*page));

	panel->ops->read(panel, page);
	for (size_t i = 0; i < page->size; i++)
		if (page->bytes[i] && !(page->depth == 32 && i % 4 == 3))
			return false;
	return true;
}

/* Returns what is shown, if that is nothing. */
static const char *check_graphic(struct display *display)
{
	check_running_engine(display);
	check_state(display);
	check_scan(display);
	if (!check_access(display, display->framebuffer))
		return NULL;
	check_console(display);
	return is_black(panel_open(display)) ? "its picture is black" : NULL;
}

static const char *check_text(const struct display *display)
{
	const char *message = read_text(display->light, "message");

	if (check_access(display, text("%s/message", display->light)) &&
	    read_number(display->light, "lcd") == 1)
		check_access(display, "/dev/lcd");
	return message && !message[strspn(message, " ")] ? "it has no text" : NULL;
}

static void check_running(struct display *display)
{
	unsigned int before = problem_count();
	const char *empty;

	check_running_setup(display);
	if (led_has_trigger(display->light))
		remark(display->name, "a trigger switches it on and off");
	else if (!read_number(display->light, "brightness"))
		problem(display->name, "its brightness is 0",
			text("Write 1 to %lld to %s/brightness.",
			     read_number(display->light, "max_brightness"), display->light));
	empty = display->framebuffer ? check_graphic(display) : check_text(display);
	if (problem_count() == before)
		remark(display->name, empty ? text("running, but %s", empty) : "running");
}

void check_display(struct display *display)
{
	if (display->light) {
		check_running(display);
		return;
	}
	check_stopped(display);
	if (display->model->supply_pins.vdd2)
		problem(display->name, "it is a hazard, since no driver keeps BK high",
			"Keep the high voltage off until the driver runs. With BK low, it can\n"
			"destroy the tube.");
}

/* As root, "echo Hello >/dev/lcd" makes a file if the driver has not made its device yet. */
void check_device_files(void)
{
	struct stat status;

	for (char **path = find("/dev/{lcd,fb*}"); *path; path++)
		if (!lstat(*path, &status) && S_ISREG(status.st_mode))
			problem(*path, "it is an ordinary file, so what it is given is not shown",
				"Something wrote to it as root before the driver had loaded.\n"
				"Reboot, and make that wait for the device.");
}
