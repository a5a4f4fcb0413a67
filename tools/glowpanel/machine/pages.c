// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status's pages: their names, and what each says. A page is read in a thread of its own, so
 * that a network disk which has stopped answering holds up no other.
 */
#include <sys/utsname.h>
#include <time.h>

#include "events.h"
#include "machine/machine.h"

/* A 1-Wire sensor takes 750 ms to answer. */
#define ANSWER_US	900000
/* A Pi slows down at this temperature, so its bar is full there. */
#define HOTTEST_MILLI	85000
#define BRIEF_DIGITS	3

#define say(reading, ...)	g_snprintf((reading)->words.string, LINE_SIZE, __VA_ARGS__)
#define say_briefly(reading, ...) g_snprintf((reading)->brief, BRIEF_SIZE, __VA_ARGS__)

static const char *host_page(struct page *page, struct reading *reading)
{
	char *name = reading->words.string;
	struct utsname names;

	(void)page;
	uname(&names);
	plain_line(name, names.nodename);
	g_utf8_strncpy(reading->brief, name, BRIEF_DIGITS);
	return NULL;
}

static const char *address_page(struct page *page, struct reading *reading)
{
	g_autoptr(GString) spaced = g_string_new(address_phrase().string);

	(void)page;
	say(reading, "%s", spaced->str);
	g_string_replace(spaced, ".", ". ", 0);
	if (!strchr(spaced->str, ':'))
		say_briefly(reading, "%s", spaced->str);
	return NULL;
}

/* On three digits, @letter says which it is. At 100 there is no room for that. */
static const char *say_share(struct reading *reading, char letter, const char *fault)
{
	say(reading, "%.0f%%", 100 * reading->share);
	say_briefly(reading, "%c%2.0f", letter, 100 * reading->share);
	if (strlen(reading->brief) > BRIEF_DIGITS)
		say_briefly(reading, "%c 100", letter);
	else
		g_strdelimit(reading->brief, " ", '0');
	return fault;
}

static const char *cpu_page(struct page *page, struct reading *reading)
{
	(void)page;
	return say_share(reading, 'C', read_cpu(&reading->share));
}

static const char *memory_page(struct page *page, struct reading *reading)
{
	(void)page;
	return say_share(reading, 'r', read_memory(&reading->share));
}

static const char *disk_page(struct page *page, struct reading *reading)
{
	return say_share(reading, 'd', read_disk(page->path ?: "/", &reading->share));
}

static const char *temperature_page(struct page *page, struct reading *reading)
{
	int milli = 0;
	const char *fault = read_sensor(page->path, &milli);

	say(reading, "%s", temperature_phrase(page->panel, milli, page->fahrenheit).string);
	reading->share = (double)max(milli, 0) / HOTTEST_MILLI;
	return fault;
}

static const char *uptime_page(struct page *page, struct reading *reading)
{
	struct timespec up;
	int minutes, hours, days;

	(void)page;
	clock_gettime(CLOCK_BOOTTIME, &up);
	minutes = up.tv_sec / 60;
	hours = minutes / 60;
	days = hours / 24;
	if (days) {
		say(reading, "Up %dd %dh", days, hours % 24);
		say_briefly(reading, days < 100 ? "UP %dd" : "UP %d d", days);
	} else if (hours) {
		say(reading, "Up %dh %dm", hours, minutes % 60);
		say_briefly(reading, "UP %dh", hours);
	} else {
		say(reading, "Up %dm", minutes);
		say_briefly(reading, "UP %d'", minutes);
	}
	return NULL;
}

static const char *file_page(struct page *page, struct reading *reading)
{
	page->reader = page->reader ?: reader_new(NULL);
	return reader_take_file(page->reader, page->path) ?:
	       text_faults[reader_join(page->reader, &reading->words)];
}

static const struct kind {
	struct page page;
	enum { NO_PATH, MAY_HAVE_PATH, NEEDS_PATH } path;
} kinds[] = {
	{ { FIGURE, "host", "Host", .read = host_page }, NO_PATH },
	{ { FIGURE, "ip", "IP", .read = address_page }, NO_PATH },
	{ { FIGURE, "cpu", "CPU", .read = cpu_page }, NO_PATH },
	{ { FIGURE, "memory", "RAM", .read = memory_page }, NO_PATH },
	{ { FIGURE, "disk", "Disk", .read = disk_page }, MAY_HAVE_PATH },
	{ { FIGURE, "temperature", "Temp", .read = temperature_page }, NO_PATH },
	{ { FIGURE, "uptime", "Uptime", .read = uptime_page }, NO_PATH },
	{ { TIME_OF_DAY, "time", "Time", .read = NULL }, NO_PATH },
	{ { TEXT, "file", "File", .read = file_page }, NEEDS_PATH },
};

/* A page with a path goes by the last part of that. */
static void take_path(struct page *page, const char *path)
{
	g_autofree char *last = g_path_get_basename(path);
	char *label = allocate(1, LINE_SIZE);

	page->path = path;
	plain_line(label, last);
	if (strcmp(label, "/"))
		page->label = label;
}

struct page *page_new(const char *name, const char *sensor)
{
	g_auto(GStrv) parts = g_strsplit(name, ":", 2);
	const char *path = *parts ? parts[1] : NULL;
	struct page *page;

	for (const struct kind *kind = kinds; *parts && kind < kinds + ARRAY_SIZE(kinds); kind++) {
		if (strcasecmp(*parts, kind->page.name))
			continue;
		if (path ? !*path || kind->path == NO_PATH : kind->path == NEEDS_PATH)
			break;
		page = g_memdup2(&kind->page, sizeof(*page));
		page->name = name;
		page->answers = g_async_queue_new();
		/* No shell expands a ~ that follows a colon. */
		if (path && g_str_has_prefix(path, "~/"))
			take_path(page, g_strconcat(g_get_home_dir(), path + 1, NULL));
		else if (path)
			take_path(page, g_strdup(path));
		else if (page->read == temperature_page)
			page->path = sensor;
		return page;
	}
	die("'%s' is not a page. There are host, ip, cpu, memory, disk, disk:PATH, %s", name,
	    "temperature, uptime, time and file:PATH");
}

static void *answer(void *data)
{
	struct reading *reading = allocate(1, sizeof(*reading));
	struct page *page = data;

	reading->share = -1;
	reading->fault = page->read(page, reading);
	g_async_queue_push(page->answers, reading);
	return NULL;
}

/* A page that is slow is not asked again until it has answered, and that answer is then taken. */
void page_read(struct page *page, struct reading *reading)
{
	g_autofree struct reading *fresh = NULL;

	if (!page->asked)
		start_thread(answer, page);
	fresh = g_async_queue_timeout_pop(page->answers, page->asked ? 0 : ANSWER_US);
	page->asked = !fresh;
	*reading = fresh ? *fresh : (struct reading){ .fault = "It does not answer" };
}
