// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel enable: check a display's line, and add it to config.txt. No other line is changed.
 */
#include <fcntl.h>
#include <sys/file.h>

#include "commands/commands.h"

#define KEY	"dtoverlay="

static const struct model *overlay_model(const char *name)
{
	const char *implied;

	return node_model(first_display(boot_overlay(name, &implied)));
}

static const char *installed_names(void)
{
	const char *prefix = config_overlay_prefix(), *names = "";

	for (const struct model *model = models; model->name; model++)
		for (char **path = find("%s%s*.dtbo", prefix, model->name); *path; path++)
			names = text("%s %.*s", names,
				     (int)(strlen(*path) - strlen(prefix) - strlen(".dtbo")),
				     *path + strlen(prefix));
	return *names ? text("There are:%s", names) : "First install glowpanel's overlays.";
}

static struct config_line parse_line(const char *value)
{
	struct config_line line = { };

	for (const char *c = value; *c; c++)
		if ((unsigned char)*c <= ' ')
			die("an overlay's line has commas before its parameters, and no spaces");
	config_set_overlay(&line, value);
	if (strlen(line.text) > CONFIG_LINE_LIMIT)
		die("the firmware reads only %d characters of a line: put some parameters %s",
		    CONFIG_LINE_LIMIT, "on a dtparam= line below it afterwards");
	if (!overlay_model(line.overlay))
		die("%s%s.dtbo is not a display's overlay. %s", config_overlay_prefix(),
		    line.overlay, installed_names());
	return line;
}

/* The line that gives this board such a display, or NULL */
static struct config_line *find_line(struct config_line *line, const struct model *model)
{
	for (; line; line = line->next)
		if (line->kind == CONFIG_OVERLAY && line->filter.verdict == APPLIES &&
		    overlay_model(line->overlay) == model)
			break;
	return line;
}

/* Report what is wrong with @line, which is one of @lines, and end the program at a fault. */
static void check_line(struct config_line *lines, const struct config_line *line)
{
	const struct flaw *flaws = check_config(lines);
	bool faulty = false, costly = false;
	const char *better;

	for (const struct flaw *flaw = flaws; flaw; flaw = flaw->next)
		faulty |= flaw_concerns(flaws, flaw, line) && flaw->kind == FLAW_FAULT;

	for (const struct flaw *flaw = flaws; flaw; flaw = flaw->next) {
		if (!flaw_concerns(flaws, flaw, line) || (faulty && flaw->kind != FLAW_FAULT))
			continue;
		costly |= flaw->kind == FLAW_COST;
		problem(flaw->origin.line->place,
			text("%s%s", faulty ? "" : "warning: ", flaw_text(flaw)), flaw->remedy);
	}

	better = faulty || costly ? working_line(lines, line, costly) : NULL;
	if (better)
		offer_line(better, costly);
	if (faulty)
		die("nothing was changed");
}

static void confirm(struct config_line *lines, const struct config_line *old,
		    const struct config_line *wanted)
{
	if (old->remedy || strcmp(old->overlay, wanted->overlay) ||
	    (*wanted->parameters && strcmp(old->parameters, wanted->parameters)))
		die("%s already has \"%s\". To change it, or to add a second such display, %s",
		    old->place, old->text, "edit the file.");
	printf("%s already has \"%s\".\n", old->place, old->text);
	check_line(lines, old);
}

static const char *read_whole(const char *path)
{
	size_t size;
	const char *bytes = exists(path) ? read_file(path, &size) : "";

	if (!bytes)
		die("cannot read %s: %m", path);
	if (exists(path) && strlen(bytes) != size)
		die("%s is not plain text, and may be UTF-16. Save it as ASCII.", path);
	return bytes;
}

/* The file may end in the middle of a line, and under any filter. */
static void add(const char *path, const char *file, const struct config_line *wanted)
{
	const char *bytes = text("%s\n[all]\n%s\n", read_whole(file), wanted->text);
	struct config_line *lines = config_foresee(path, file, bytes);
	struct config_line *line = find_line(lines, overlay_model(wanted->overlay));

	if (!line)
		die("the firmware would not read a line at the end of %s; try glowpanel doctor",
		    file);
	line->place = wanted->text;
	check_line(lines, line);
	config_replace(file, bytes);
	printf("Added \"%s\" to %s. Now reboot.\n", wanted->text, file);
}

static int run(char **words)
{
	const char *path = text("%s/config.txt", config_directory());
	struct config_line wanted, *lines, *old;

	if (!*words || words[1])
		die("enable needs one line with no spaces, such as dtoverlay=mn14440a");
	if (!exists(path))
		die("there is no %s. Is the boot partition mounted?", path);
	wanted = parse_line(*words + (strncmp(*words, KEY, strlen(KEY)) ? 0 : strlen(KEY)));

	/* Two of these at once would each replace the other's file. */
	flock(open(config_directory(), O_RDONLY), LOCK_EX);
	lines = config_read(path);
	if (lines && lines->kind == CONFIG_UNREADABLE && !lines->path)
		die("%s: %s. %s", path, lines->text, lines->remedy);

	old = find_line(lines, overlay_model(wanted.overlay));
	if (old)
		confirm(lines, old, &wanted);
	else
		add(path, config_owners_file(path, lines), &wanted);
	return 0;
}

const struct command enable_command = {
	"enable", "LINE", "check a display's dtoverlay= line, and add it to config.txt",
	(const struct flag[]){ { } }, run
};
