// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: did the firmware load the overlays that config.txt asks for?
 */
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "doctor.h"

#define LINE_LIMIT	98
#define INCLUDE_DEPTH	4
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct config {
	const struct display *displays;
	const char *boot;	/* the directory that the firmware reads */
	bool ignored;		/* this file is not in it */
	const char *section;	/* the filter in force, or NULL */
	unsigned int requests;
};

static bool changed_since_boot(const char *path)
{
	struct sysinfo system;
	struct stat status;

	return !sysinfo(&system) && !stat(path, &status) &&
	       status.st_mtime >= time(NULL) - system.uptime;
}

static bool loaded(const struct config *config, const char *overlay)
{
	for (const struct display *display = config->displays; display; display = display->next)
		if (!strcmp(overlay, text("%s-%s", display->model->module,
					  display_on_spi(display) ? "spi" : "gpio")))
			return true;
	return false;
}

static const char *without_parameters(const char *line)
{
	return text("%.*s", (int)strcspn(line, ",:"), line);
}

static const struct model *requested_model(const char *line)
{
	for (const struct model *model = models; model->module; model++)
		if (strcasestr(without_parameters(line), model->module))
			return model;
	return NULL;
}

static const char *why_not_loaded(const struct config *config, const char *path,
				  const char *line, const struct model *model)
{
	const char *spi = text("dtoverlay=%s-spi", model->module);
	const char *gpio = text("dtoverlay=%s-gpio", model->module);
	const char *request = without_parameters(line);
	const char *file;

	if (config->ignored)
		return text("The firmware does not read this file. Move the line to %s/config.txt.",
			    config->boot);
	if (strcmp(request, spi) && strcmp(request, gpio))
		return text("Write it as %s or %s, with commas before parameters.", spi, gpio);
	file = text("%s/overlays/%s.dtbo", config->boot, strchr(request, '=') + 1);
	if (!exists(file))
		return text("%s is missing. Install glowpanel again, and reboot.", file);
	if (config->section)
		return text("It only applies to %s. Put a line [all] before it, and reboot.",
			    config->section);
	if (changed_since_boot(path) || changed_since_boot(file))
		return "It is newer than this boot. Reboot.";
	return "Reboot. If that does not help, \"sudo vclog --msg\" shows the firmware's reason.";
}

static void check_request(struct config *config, const char *path, unsigned int number,
			  const char *line)
{
	const struct model *model = requested_model(line);
	const char *place = text("%s:%u", path, number);
	const char *equals = strchr(line, '=');

	if (!model || !equals)
		return;
	config->requests++;
	if (!loaded(config, without_parameters(equals + 1)))
		problem(place, text("the overlay in \"%s\" is not loaded", line),
			why_not_loaded(config, path, line, model));
}

static char *trim(char *line)
{
	size_t length = strlen(line);

	while (length && strchr(" \t\r", line[length - 1]))
		line[--length] = '\0';
	return line + strspn(line, " \t");
}

static void read_config(struct config *config, const char *path, unsigned int depth)
{
	char *rest, *start, *line;
	bool ours = false;
	size_t size;

	rest = read_file(path, &size);
	if (!rest)
		return;
	if (memchr(rest, '\0', size)) {
		problem(path, "this is not plain text, and may be UTF-16", "Save it as ASCII.");
		return;
	}
	if (!strncmp(rest, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		rest += strlen(BYTE_ORDER_MARK);

	for (unsigned int number = 1; (start = strsep(&rest, "\n")); number++) {
		line = trim(start);
		if (*line == '[') {
			config->section = strcasecmp(line, "[all]") ? line : NULL;
		} else if (!strncmp(line, "include ", 8) && depth < INCLUDE_DEPTH) {
			read_config(config, text("%s/%s", dir_name(path), trim(line + 8)),
				    depth + 1);
		} else if (!strncasecmp(line, "dtoverlay", 9)) {
			ours = requested_model(line);
			check_request(config, path, number, line);
		} else if (strncmp(line, "dtparam", 7)) {
			continue;
		}
		if (ours && strlen(start) > LINE_LIMIT)
			problem(text("%s:%u", path, number),
				text("the firmware ignores \"%s\", which is past column %d",
				     start + LINE_LIMIT, LINE_LIMIT),
				"Move some parameters to a dtparam= line just below.");
	}
}

void check_overlays(const struct display *displays)
{
	bool moved = exists("/boot/firmware/config.txt");
	struct config config = { .displays = displays };

	config.boot = moved || !exists("/boot/config.txt") ? "/boot/firmware" : "/boot";
	read_config(&config, text("%s/config.txt", config.boot), 0);
	if (moved) {
		struct stat real, old;

		config.ignored = true;
		/* For a while the old name was a link to the new. */
		if (!stat("/boot/firmware/config.txt", &real) && !stat("/boot/config.txt", &old) &&
		    (real.st_dev != old.st_dev || real.st_ino != old.st_ino))
			read_config(&config, "/boot/config.txt", 0);
	}
	if (!displays && !config.requests)
		problem("device tree", "no display's overlay is loaded",
			text("Add a line such as %s to %s/config.txt, and reboot.",
			     "dtoverlay=8md06inkm-spi", config.boot));
}
