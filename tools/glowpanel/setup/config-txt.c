// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read config.txt. The firmware's parser is not public, so a line is read as its writer meant
 * it. Where it departs from the documented form it carries a remedy, for use if it did not work.
 */
#include <strings.h>
#include <sys/stat.h>

#include "setup/internal.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define CHOSEN		"/sys/firmware/devicetree/base/chosen"
#define BLANKS		" \t"
#define SIZE_LIMIT	(1024 * 1024)
#define FILE_LIMIT	100

struct reader {
	const char *boot;
	const char *changed, *bytes;
	struct filters filters;
	unsigned int files;
	struct config_line **end;
};

/* A file that is being read, and the line that included it */
struct source {
	const char *path;
	struct stat status;
	struct config_line from;
	const struct source *parent;
};

static void read_source(struct reader *reader, struct source *source);

static void add_line(struct reader *reader, const struct config_line *line)
{
	*reader->end = allocate(1, sizeof(*line));
	**reader->end = *line;
	reader->end = &(*reader->end)->next;
}

static char *trim(char *string)
{
	size_t length = strlen(string);

	while (length && strchr(BLANKS, string[length - 1]))
		string[--length] = '\0';
	return string + strspn(string, BLANKS);
}

static char *without_comment(const char *line)
{
	char *copy = text("%s", line);

	for (char *hash = copy; (hash = strchr(hash, '#')); hash++) {
		if (hash == copy || strchr(BLANKS, hash[-1])) {
			*hash = '\0';
			break;
		}
	}
	return trim(copy);
}

/* What follows @key and any blanks or '=', or NULL if the line has another key. */
static const char *value_of(const char *line, const char *key)
{
	size_t length = strlen(key);

	if (strncasecmp(line, key, length) || !strchr("=" BLANKS, line[length]))
		return NULL;
	return line + length + strspn(line + length, "=" BLANKS);
}

static void read_include(struct reader *reader, const struct source *parent,
			 const struct config_line *line, const char *name)
{
	struct source source = {
		.path = text("%s/%s", reader->boot, name + strspn(name, "/")),
		.from = *line,
		.parent = parent,
	};
	struct filters outside = reader->filters;
	struct config_line include = *line;

	include.kind = CONFIG_INCLUDE;
	include.parameters = source.path;
	add_line(reader, &include);
	if (strcmp(line->text, text("include %s", name)))
		source.from.remedy = text("Write %s as \"include %s\", and reboot.", line->place,
					  name);
	read_source(reader, &source);
	if (line->filter.verdict == DOES_NOT_APPLY)
		reader->filters = outside;
}

static void parse_overlay(struct config_line *line, const char *value)
{
	size_t length = strcspn(value, ",:" BLANKS);
	const char *plain;

	line->kind = CONFIG_OVERLAY;
	line->overlay = text("%.*s", (int)length, value);
	line->parameters = value + length + !!value[length];

	plain = text("dtoverlay=%s", line->overlay);
	if (strncmp(line->text, plain, strlen(plain)) || !strchr(",:", line->text[strlen(plain)]))
		line->remedy = text("Write it as %s, with commas before parameters and no spaces.",
				    plain);
}

void config_set_overlay(struct config_line *line, const char *value)
{
	line->text = text("dtoverlay=%s", value);
	parse_overlay(line, value);
}

/* The firmware passes over a key that it does not know. */
static void check_key(struct reader *reader, struct config_line *line, const char *setting)
{
	const char *key = text("%.*s", (int)strcspn(setting, "=" BLANKS), setting);
	const char *meant = nearest(key, (char *[]){ "dtoverlay", "dtparam", NULL });

	if (!meant || !strcasecmp(key, meant) || !strchr(setting, '='))
		return;
	line->kind = CONFIG_UNREADABLE;
	line->text = text("\"%s\" does nothing, since there is no setting %s", line->text, key);
	line->remedy = text("Write it as %s%s, and reboot.", meant, setting + strlen(key));
	add_line(reader, line);
}

static void read_line(struct reader *reader, const struct source *source,
		      struct config_line *line, char *bytes)
{
	static const char *const settings[] = { "os_prefix", "core_freq", "device_tree",
						"enable_uart" };
	const char *setting, *value;

	line->text = trim(bytes);
	if (strlen(bytes) > CONFIG_LINE_LIMIT && strlen(without_comment(bytes)) +
	    strspn(bytes, BLANKS) > CONFIG_LINE_LIMIT)
		line->cut_off = bytes + CONFIG_LINE_LIMIT;
	setting = without_comment(text("%.*s", CONFIG_LINE_LIMIT, bytes));

	line->filter = filters_strictest(&reader->filters);
	if (source->from.filter.verdict > line->filter.verdict)
		line->filter = source->from.filter;

	if (*setting == '[')
		filters_apply(&reader->filters, setting);

	value = value_of(setting, "include");
	if (value)
		read_include(reader, source, line, value);

	value = value_of(setting, "dtoverlay");
	if (!value)
		value = value_of(setting, "device_tree_overlay");
	if (value) {
		parse_overlay(line, value);
		add_line(reader, line);
	}

	value = value_of(setting, "dtparam");
	if (!value)
		value = value_of(setting, "device_tree_param");
	if (value) {
		line->kind = CONFIG_PARAMETERS;
		line->parameters = value;
		add_line(reader, line);
	}

	value = value_of(setting, "fake_vsync_isr");
	if (value && strtol(value, NULL, 0)) {
		line->kind = CONFIG_FAKE_VSYNC;
		add_line(reader, line);
	}

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		line->parameters = value_of(setting, settings[i]);
		if (line->parameters) {
			line->kind = CONFIG_SETTING;
			add_line(reader, line);
		}
	}
	check_key(reader, line, setting);
}

/* Where a line begins that was appended to a file with no final newline, or NULL */
static char *find_joint(char *bytes)
{
	for (char *at = bytes + strspn(bytes, BLANKS); *at && *++at;)
		if ((!strncmp(at, "dtoverlay=", strlen("dtoverlay=")) ||
		     !strncmp(at, "dtparam=", strlen("dtparam="))) &&
		    (!memchr(bytes, '#', at - bytes) || isalnum(at[-1]) || at[-1] == '.'))
			return at;
	return NULL;
}

static void read_joined(struct reader *reader, const struct source *source,
			struct config_line line, char *bytes)
{
	char *joint = find_joint(bytes);
	struct config_line rest;

	if (joint)
		line.remedy = text("Two lines are joined. Start a new one at \"%s\", and reboot.",
				   joint);
	rest = line;
	read_line(reader, source, &line, joint ? text("%.*s", (int)(joint - bytes), bytes) : bytes);
	if (joint)
		read_line(reader, source, &rest, joint);
}

static void read_lines(struct reader *reader, const struct source *source, char *rest)
{
	bool marked = !strncmp(rest, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)), lone_cr = false;

	if (marked)
		rest += strlen(BYTE_ORDER_MARK);

	for (unsigned int number = 1; *rest; number++) {
		size_t length = strcspn(rest, "\r\n"), crs = strspn(rest + length, "\r");
		bool lf = rest[length + crs] == '\n', after_lone_cr = lone_cr;
		struct config_line line = {
			.path = source->path,
			.place = text("%s:%u", source->path, number),
			.remedy = source->from.remedy,
		};

		lone_cr = crs && !lf;
		if (lone_cr || after_lone_cr)
			line.remedy = "The file has lines that end in CR alone.\n"
				      "Save it with LF line ends, and reboot.";
		else if (marked && number == 1)
			line.remedy = "Save the file without its byte-order mark, and reboot.";
		read_joined(reader, source, line, text("%.*s", (int)length, rest));
		rest += length + (lf ? crs + 1 : lone_cr);
	}
}

static void unreadable(struct reader *reader, const struct source *source, const char *what,
		       const char *remedy)
{
	struct config_line line = source->from;

	line.kind = CONFIG_UNREADABLE;
	line.place = line.place ?: source->path;
	line.text = text("%s %s", source->parent ? text("the included file %s", source->path) :
			 "this file", what);
	line.remedy = remedy;
	add_line(reader, &line);
}

static bool includes_itself(const struct source *source)
{
	for (const struct source *outer = source->parent; outer; outer = outer->parent)
		if (outer->status.st_dev == source->status.st_dev &&
		    outer->status.st_ino == source->status.st_ino)
			return true;
	return false;
}

static void read_source(struct reader *reader, struct source *source)
{
	bool changed = reader->changed && !strcmp(source->path, reader->changed);
	bool missing = stat(source->path, &source->status);
	char *bytes;
	size_t size;

	if (missing && !changed) {
		if (source->parent)
			unreadable(reader, source, "is missing",
				   "Correct the name, or remove the line.");
		return;
	}
	if (!missing && (!S_ISREG(source->status.st_mode) || source->status.st_size > SIZE_LIMIT)) {
		unreadable(reader, source, "is not a text file", "Name or write one that is.");
		return;
	}
	if (includes_itself(source) || ++reader->files > FILE_LIMIT) {
		unreadable(reader, source, "is included over and over", "Remove the line.");
		return;
	}
	if (changed) {
		read_lines(reader, source, text("%s", reader->bytes));
		return;
	}

	bytes = read_file(source->path, &size);
	if (!bytes)
		unreadable(reader, source, text("cannot be read: %m"), "Run this with sudo.");
	else if (memchr(bytes, '\0', size))
		unreadable(reader, source, "is not plain text, and may be UTF-16",
			   "Save it as ASCII.");
	else
		read_lines(reader, source, bytes);
}

/* Included files are named from the directory of this one. */
struct config_line *config_foresee(const char *path, const char *changed, const char *bytes)
{
	struct config_line *first = NULL;
	struct reader reader = { g_path_get_dirname(path), changed, bytes, .end = &first };
	struct source source = { .path = path };

	read_source(&reader, &source);
	return first;
}

struct config_line *config_read(const char *path)
{
	return config_foresee(path, NULL, NULL);
}

const char *config_directory(void)
{
	bool old = !exists("/boot/firmware/config.txt") && exists("/boot/config.txt");

	return old ? "/boot" : "/boot/firmware";
}

const struct config_line *config_find(const struct config_line *lines, const char *key)
{
	const struct config_line *last = NULL;

	for (const struct config_line *line = lines; line; line = line->next)
		if (line->kind == CONFIG_SETTING && line->filter.verdict == APPLIES &&
		    value_of(line->text, key))
			last = line;
	return last;
}

const char *config_setting(const char *key)
{
	const struct config_line *line = config_read(text("%s/config.txt", config_directory()));

	line = config_find(line, key);
	return line ? line->parameters : NULL;
}

/* The firmware puts os_prefix before the overlays' directory only if a README is there. */
const char *config_overlay_prefix(void)
{
	const char *boot = config_directory();
	const char *prefix = read_text(CHOSEN, "overlay_prefix") ?: "overlays/";
	const char *system = read_text(CHOSEN, "os_prefix") ?: config_setting("os_prefix");
	const char *own = text("%s/%s%s", boot, system ?: "", prefix);

	return exists(text("%sREADME", own)) ? own : text("%s/%s", boot, prefix);
}
