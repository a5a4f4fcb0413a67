// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: did the firmware load the overlays that config.txt asks for?
 */
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "setup/internal.h"

/* A dtoverlay= line that asks for one of our displays */
struct request {
	const struct config_line *line;
	const char *name;
	const char *file;
	const struct node *dtbo;	/* NULL if the file is missing or damaged */
	const struct model *model;
	const char *meant;		/* the name of ours that @name is near to, or NULL */
	bool unread;			/* it is in a file that the firmware does not read */
	struct request *next;
};

struct config {
	const struct display *displays;
	const char *boot;		/* the directory that the firmware reads */
	const char *overlays;		/* how the overlays' paths begin */
	struct request *requests, **end;
};

static bool changed_since_boot(const char *path)
{
	struct sysinfo system;
	struct stat status;

	return !sysinfo(&system) && !stat(path, &status) &&
	       status.st_mtime >= time(NULL) - system.uptime;
}

static char **shipped_names(void)
{
	size_t count = 0;
	char **names, **end;

	while (models[count].name)
		count++;
	names = allocate(MAX_OVERLAYS * count + 1, sizeof(*names));
	end = names;
	for (const struct model *model = models; model->name; model++)
		for (const char *const *overlay = model->overlays; *overlay; overlay++)
			*end++ = text("%s", *overlay);
	return names;
}

static bool is_shipped(const struct request *request)
{
	return !strcmp(request->name, nearest(request->name, shipped_names()) ?: "");
}

/* A part's own name, such as 8-MD-06INKM, has dashes that its overlays' lack. */
static const char *without_dashes(const char *name)
{
	char *bare = text("%s", name), *end = bare;

	for (; *name; name++)
		if (isalnum(*name))
			*end++ = *name;
	*end = '\0';
	return bare;
}

/* As against the name of an owner's own overlay */
static bool is_slip(const struct request *request)
{
	return request->meant || !strcasecmp(without_dashes(request->name), request->model->name);
}

/* The overlay of ours that would have made this display */
static const char *shipped_overlay(const struct display *display)
{
	if (display_on_spi(display))
		return text("%s-spi", display->model->name);
	if (property_find(display->node, "noritake,engine"))
		return display->model->name;
	return text("%s-gpio", display->model->name);
}

/* A parameter can change the address that follows '@'. */
static bool same_node_name(const char *a, const char *b)
{
	size_t length = strcspn(a, "@");

	return !strncmp(a, b, length + 1);
}

/* Whether a line other than @request may have been obeyed; for @model, unless that is NULL. */
static bool has_rival(const struct config *config, const struct request *request,
		      const struct model *model, enum verdict at_least)
{
	for (const struct request *other = config->requests; other; other = other->next)
		if (other != request && !other->unread && other->line->filter.verdict <= at_least &&
		    (!model || other->model == model))
			return true;
	return false;
}

static bool made(const struct config *config, const struct request *request,
		 const struct display *display)
{
	if (display->model != request->model)
		return false;
	if (request->dtbo &&
	    !same_node_name(first_display(request->dtbo)->name, display->node->name))
		return false;
	if (is_shipped(request))
		return !strcmp(request->name, shipped_overlay(display));
	return request->dtbo || !has_rival(config, request, request->model, MAY_APPLY);
}

static bool loaded(const struct config *config, const struct request *request)
{
	for (const struct display *display = config->displays; display; display = display->next)
		if (made(config, request, display))
			return true;
	return false;
}

static const char *right_names(const struct model *model)
{
	const char *names = "";

	for (const char *const *overlay = model->overlays; *overlay; overlay++)
		names = text("%s%sdtoverlay=%s", names, !*names ? "" : overlay[1] ? ", " : " or ",
			     *overlay);
	return text("Write it as %s.", names);
}

static const char *why_not_loaded(const struct config *config, const struct request *request)
{
	char **elsewhere = find("%s/{,*/,*/*/}overlays/%s.dtbo", config->boot, request->name);
	const char *usual = text("%s/overlays/%s.dtbo", config->boot, request->name);

	if (request->unread)
		return text("The firmware does not read this file. Move the line to %s/config.txt.",
			    config->boot);
	if (!exists(request->file) && *elsewhere && strcmp(request->file, usual))
		return text("The firmware looks for %s, because of os_prefix or overlay_prefix,\n"
			    "but it is installed as %s.\nCopy it there, or install glowpanel again; and reboot.",
			    request->file, *elsewhere);
	if (!is_shipped(request) && !exists(request->file))
		return text("There is no %s.\n%s", request->file, request->meant ?
			    text("Write it as dtoverlay=%s, and reboot.", request->meant) :
			    right_names(request->model));
	if (request->line->remedy)
		return request->line->remedy;
	if (!exists(request->file))
		return text("%s is missing. Install glowpanel again, and reboot.", request->file);
	if (changed_since_boot(request->line->path) || changed_since_boot(request->file))
		return "It is newer than this boot. Reboot.";
	if (!request->dtbo)
		return text("%s is damaged. Install it again, and reboot.", request->file);
	return "Reboot. If that does not help, \"sudo vclog --msg\" shows the firmware's reason.";
}

static const char *why_filtered(const struct filter *filter)
{
	if (filter->kind == FILTER_NONE)
		return "It is switched off by the line [none] above it";
	if (filter->kind == FILTER_MODEL && board_name())
		return text("It only applies to %s, and this is a %s", filter->text, board_name());
	return text("It only applies to %s", filter->text);
}

/* Never a bare [all]: that would let through every other line that the filter holds back. */
static const char *how_to_unfilter(const struct filter *filter)
{
	if (filter->kind == FILTER_MODEL && board_filter())
		return text("To use it here, repeat it in a section %s, and reboot.",
			    board_filter());
	return "To use it here, move it above that filter, and reboot.";
}

static bool has_display(const struct config *config, const struct model *model)
{
	for (const struct display *display = config->displays; display; display = display->next)
		if (display->model == model)
			return true;
	return false;
}

/* A line for another board is as it should be, unless it leaves this one with no display. */
static void check_request(const struct config *config, const struct request *request)
{
	const struct config_line *line = request->line;
	const char *what = text("the overlay in \"%s\" is not loaded", line->text);
	const struct filter *filter = &line->filter;

	/* A line that is spelt wrongly has made no display, whatever is there. */
	if (loaded(config, request) && (request->dtbo || is_shipped(request) || !is_slip(request)))
		return;
	if (filter->verdict == APPLIES)
		problem(line->place, what, why_not_loaded(config, request));
	else if (!config->displays && !has_rival(config, request, NULL, APPLIES))
		problem(line->place, what, request->unread ? why_not_loaded(config, request) :
			text("%s.\n%s", why_filtered(filter), how_to_unfilter(filter)));
	else if (!has_display(config, request->model) &&
		 !has_rival(config, request, request->model, APPLIES))
		remark(line->place, text("\"%s\" is left out here. %s", line->text,
					 why_filtered(filter)));
}

/* The file says which display an overlay is for. Failing that, its name does. */
static struct request *add_request(struct config *config, const struct config_line *line)
{
	struct request *request = allocate(1, sizeof(*request));
	const char *suffix = strstr(line->overlay, ".dtbo");

	request->line = line;
	request->name = text("%.*s", suffix ? (int)(suffix - line->overlay) : -1, line->overlay);
	request->file = text("%s%s.dtbo", config->overlays, request->name);
	request->dtbo = tree_load(request->file);
	if (request->dtbo)
		request->model = node_model(first_display(request->dtbo));
	if (!request->dtbo)
		request->meant = nearest(request->name, shipped_names());
	for (const struct model *model = models; model->name && !request->dtbo; model++)
		if (strcasestr(without_dashes(request->name), model->name) ||
		    (!request->model && request->meant && strstr(request->meant, model->name)))
			request->model = model;
	if (!request->model)
		return NULL;

	*config->end = request;
	config->end = &request->next;
	return request;
}

/* The firmware then raises its interrupts through the SMI, and the kernel cannot tell. */
static void check_fake_vsync(const struct config *config, const struct config_line *line)
{
	for (const struct display *display = config->displays; display; display = display->next)
		if (!strcmp(wanted_engine(display) ?: "", "smi"))
			problem(line->place,
				text("fake_vsync_isr uses the SMI, which is to scan %s",
				     display->name),
				"Remove the line, and reboot.");
}

static void check_lines(const struct config *config, struct config_line *lines)
{
	for (const struct config_line *line = lines; line; line = line->next) {
		if (line->filter.verdict == DOES_NOT_APPLY)
			continue;
		if (line->kind == CONFIG_UNREADABLE)
			problem(line->place, line->text, line->remedy);
		else if (line->kind == CONFIG_FAKE_VSYNC)
			check_fake_vsync(config, line);
	}
	check_planned_setup(lines);
}

static struct config_line *read_requests(struct config *config, const char *path, bool unread)
{
	struct config_line *first = config_read(path);

	for (const struct config_line *line = first; line; line = line->next) {
		struct request *request = line->kind == CONFIG_OVERLAY ? add_request(config, line) :
									 NULL;

		if (request)
			request->unread = unread;
	}
	return first;
}

/* For a while the old name was a link to the new. */
static bool has_both_files(void)
{
	struct stat real, old;

	return !stat("/boot/firmware/config.txt", &real) && !stat("/boot/config.txt", &old) &&
	       (real.st_dev != old.st_dev || real.st_ino != old.st_ino);
}

void check_overlays(const struct display *displays)
{
	struct config config = { .displays = displays, .end = &config.requests };

	config.boot = config_directory();
	config.overlays = config_overlay_prefix();
	check_lines(&config, read_requests(&config, text("%s/config.txt", config.boot), false));
	if (has_both_files())
		read_requests(&config, "/boot/config.txt", true);

	for (const struct request *request = config.requests; request; request = request->next)
		check_request(&config, request);
	if (!displays && !config.requests)
		problem("device tree", "no display's overlay is loaded",
			text("Add a line such as %s to %s/config.txt, and reboot.",
			     "dtoverlay=8md06inkm-spi", config.boot));
}
