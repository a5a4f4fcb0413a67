// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: why a display is missing or dark. It follows the path from the
 * overlay through the module and the probe to what is being shown, and changes nothing.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define WATCH_MS		500
#define LATE_PERCENT_LIMIT	1.0
#define LOG_LINES		4

static unsigned int problems;

void problem(const char *subject, const char *what, const char *remedy)
{
	printf("%s: %s.\n    %s\n", subject, what, remedy);
	problems++;
}

/* The kernel's latest warnings and errors about a device. */
static const char *kernel_log(const char *device)
{
	const char *prefix = text(" %s: ", device), *older_form = text("probe of %s ", device);
	const char *latest[LOG_LINES], *log = "The kernel says:";
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	unsigned int count = 0;
	char record[8192];
	ssize_t length;

	if (fd < 0)
		return "Run this with sudo to see what the kernel says.";
	/* A record is "PRIORITY,...;TEXT\n". EPIPE means that some were overwritten. */
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		char *line;

		if (length < 0)
			continue;
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		line = strchr(record, ';');
		if (line && atoi(record) <= 4 && (strstr(line, prefix) || strstr(line, older_form)))
			latest[count++ % LOG_LINES] = text("%s", line + 1);
	}
	close(fd);
	if (!count)
		return "The kernel's log has no reason. Reboot, and run this again.";
	for (unsigned int i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++)
		log = text("%s\n        %s", log, latest[i % LOG_LINES]);
	return log;
}

static const char *missing_supplier(const struct display *display)
{
	for (char **path = find("%s/{*-supply,pwms}", display->node); *path; path++) {
		const char *supplier = node_reference(display->node, base_name(*path), 0);

		if (supplier && !device_bound(node_device(supplier)))
			return text("%s (%s)", base_name(*path), base_name(supplier));
	}
	return NULL;
}

static void check_stopped(const struct display *display)
{
	bool ready = check_module(display);
	const char *supplier;

	ready &= check_pins(display);
	if (!display->device && display_on_spi(display))
		ready &= check_bus(display);
	if (!ready)
		return;

	supplier = missing_supplier(display);
	if (!display->device)
		problem(display->name, "the kernel made no device from its node",
			text("For the reason, run: dmesg | grep %s", base_name(display->node)));
	else if (supplier)
		problem(display->name, text("the driver is waiting for its %s", supplier),
			"Enable that device and load its driver, or drop it from the overlay.");
	else
		problem(display->name, "the probe failed, or the driver was unbound",
			kernel_log(base_name(display->device)));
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
					 "Add fbcon=map:9 to cmdline.txt, and reboot.");
			break;
		}
	}
	close(fd);
}

static void check_scan(const struct display *display)
{
	struct scan_health health = watch_scan(display, WATCH_MS);

	if (health.late_percent <= LATE_PERCENT_LIMIT)
		return;
	problem(display->name, text("%.1f %% of slots are late, and so stay dark",
				    health.late_percent),
		display_on_spi(display) ?
		"Take busy devices off its bus, and set core_freq_min to core_freq in config.txt." :
		"Keep other interrupts off the scan's CPU, or use the PREEMPT_RT kernel.");
}

static bool check_access(const struct display *display, const char *path)
{
	if (!access(path, W_OK))
		return true;
	problem(display->name, text("cannot write %s: %m", path),
		"Install glowpanel's udev rules, run \"sudo adduser $USER video\", and log in again.");
	return false;
}

static void report_held_dark(const struct display *display)
{
	const char *blank = text("/sys/class/graphics/%s/blank", base_name(display->framebuffer));

	if (read_number(display->light, "bl_power"))
		problem(display->name, "it is switched off",
			text("Write 0 to %s/bl_power.", display->light));
	else
		problem(display->name, "it is blanked, or a fault has stopped the scan",
			text("Write 0 to %s. If it stays dark, see: dmesg | grep %s", blank,
			     display->model->module));
}

/* Returns what is shown, if that is nothing. */
static const char *check_graphic(const struct display *display)
{
	if (read_number(display->light, "brightness") > 0 &&
	    !read_number(display->light, "actual_brightness"))
		report_held_dark(display);
	check_scan(display);
	if (!check_access(display, display->framebuffer))
		return NULL;
	check_console(display);
	return framebuffer_was_black(framebuffer_open(display->framebuffer)) ?
	       "its picture is black" : NULL;
}

static const char *check_text(const struct display *display)
{
	const char *message = read_text(display->light, "message");

	if (check_access(display, text("%s/message", display->light)) &&
	    read_number(display->light, "lcd") == 1)
		check_access(display, "/dev/lcd");
	return message && !message[strspn(message, " ")] ? "it has no text" : NULL;
}

static void check_running(const struct display *display)
{
	unsigned int before = problems;
	const char *empty;

	check_pins(display);
	if (!read_number(display->light, "brightness"))
		problem(display->name, "its brightness is 0",
			text("Write 1 to %lld to %s/brightness.",
			     read_number(display->light, "max_brightness"), display->light));
	empty = display->framebuffer ? check_graphic(display) : check_text(display);
	if (problems == before)
		printf("%s: running%s.\n", display->name, empty ? text(", but %s", empty) : "");
}

int doctor(const struct options *options)
{
	check_overlays(find_displays(NULL));
	for (struct display *display = find_displays(options->display); display;
	     display = display->next) {
		if (display->light)
			check_running(display);
		else
			check_stopped(display);
	}
	if (!problems)
		puts("No fault found. To check the wires and supplies, run: glowpanel test");
	return problems ? 1 : 0;
}
