// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel enable: add a display's line to config.txt. What is in the file is never changed.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "doctor/dtbo.h"
#include "doctor/parameters.h"
#include "doctor/report.h"

#define KEY	"dtoverlay="

static const struct dtbo *read_overlay(const char *name)
{
	return dtbo_read(text("%s%s.dtbo", config_overlay_prefix(), name));
}

static const char *installed_names(void)
{
	const char *prefix = config_overlay_prefix(), *names = "";

	for (const struct model *model = models; model->module; model++)
		for (char **path = find("%s%s*.dtbo", prefix, model->module); *path; path++)
			names = text("%s %.*s", names,
				     (int)(strlen(*path) - strlen(prefix) - strlen(".dtbo")),
				     *path + strlen(prefix));
	return *names ? text("There are:%s", names) : "First install glowpanel's overlays.";
}

/* Returns the display that the line is for. */
static const struct model *check_line(struct config_line *line)
{
	const char *value = line->text + strlen(KEY);
	size_t length = strcspn(value, ",");
	const struct dtbo *dtbo;

	for (const char *c = value; *c; c++)
		if ((unsigned char)*c <= ' ')
			die("an overlay's line has commas before its parameters, and no spaces");
	if (strlen(line->text) > CONFIG_LINE_LIMIT)
		die("the firmware reads only %d characters of a line: put some parameters %s",
		    CONFIG_LINE_LIMIT, "on a dtparam= line below it afterwards");

	line->overlay = text("%.*s", (int)length, value);
	line->parameters = value + length + !!value[length];
	dtbo = read_overlay(line->overlay);
	if (!dtbo || !dtbo->model)
		die("%s%s.dtbo is not a display's overlay. %s", config_overlay_prefix(),
		    line->overlay, installed_names());
	check_parameters(line, &(struct scope){ line->overlay, NULL, dtbo->parameters, true, NULL },
			 NULL);
	if (problem_count())
		die("config.txt is unchanged");
	return dtbo->model;
}

/* The line that already gives this board such a display, or NULL */
static const struct config_line *find_line(const char *path, const struct model *model)
{
	for (const struct config_line *line = config_read(path); line; line = line->next) {
		const struct dtbo *dtbo;

		if (line->kind == CONFIG_UNREADABLE && !line->path)
			die("%s: %s. %s", path, line->text, line->remedy);
		if (line->kind != CONFIG_OVERLAY || line->filter.verdict != APPLIES)
			continue;
		dtbo = read_overlay(line->overlay);
		if (dtbo && dtbo->model == model)
			return line;
	}
	return NULL;
}

/* The file may end in the middle of a line, and under any filter. */
static void append(const char *path, const char *line)
{
	const char *addition = text("\n[all]\n%s\n", line);
	int fd = open(path, O_WRONLY | O_APPEND);
	off_t size = lseek(fd, 0, SEEK_END);
	int error;

	if (dprintf(fd, "%s", addition) >= 0 && !fsync(fd))
		return;
	error = errno;
	if (ftruncate(fd, size))
		warn_user("look at the end of %s, which may hold a part of the line", path);
	die("cannot add to %s: %s", path, strerror(error));
}

static int enable(const char *word)
{
	const char *path = text("%s/config.txt", config_directory());
	struct config_line wanted = {
		.place = "glowpanel",
		.text = strncmp(word, KEY, strlen(KEY)) ? text(KEY "%s", word) : word,
	};
	const struct config_line *old;

	if (!exists(path))
		die("there is no %s. Is the boot partition mounted?", path);
	old = find_line(path, check_line(&wanted));
	if (old && (old->remedy || strcmp(old->overlay, wanted.overlay) ||
		    (*wanted.parameters && strcmp(old->parameters, wanted.parameters))))
		die("%s already has \"%s\". To change it, or to add a second such display, %s",
		    old->place, old->text, "edit the file.");
	if (old) {
		printf("%s already has \"%s\".\n", old->place, old->text);
		return 0;
	}

	if (access(path, W_OK))
		die("cannot write %s: %m%s", path, errno == EACCES ? " (use sudo)" : "");
	append(path, wanted.text);
	printf("Added \"%s\" to %s. Now reboot.\n", wanted.text, path);
	return 0;
}

static int run(char **words)
{
	if (!*words || words[1])
		die("enable needs one line with no spaces, such as dtoverlay=mn14440a");
	return enable(*words);
}

const struct command enable_command = {
	"enable", "LINE", "add a display's dtoverlay= line to config.txt, unless it is there",
	(const struct flag[]){ { } }, run
};
