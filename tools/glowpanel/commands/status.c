// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel status: pages about this machine, in turn, on the clock's layer.
 */
#include "commands/commands.h"
#include "machine/machine.h"

#define DEFAULT_SECONDS	4
#define USUAL_PAGES	"host ip cpu memory disk temperature"

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'w', "wait", "SECONDS", "on each page (4)" },
	{ 'S', "sensor", "FILE", "for the temperature, in place of the CPU's" },
	UNIT_FLAG,
	NIGHT_FLAG,
	DIM_FLAG,
	PATIENT_FLAG,
	{ }
};

struct status {
	struct rotation rotation;
	struct scene *scene;	/* for a file's text, or for a fault */
	int seconds;
	struct page **pages;
	char **said;		/* of each page: the last warning */
	int count, current;
	struct reading reading;
	int read_at_age;
};

/* What a page that cannot be read shows is short, and the cause goes to standard error. */
static void read_page(struct status *status)
{
	struct page *page = status->pages[status->current];
	struct reading *reading = &status->reading;

	page_read(page, reading);
	if (reading->fault) {
		warn_if_new(&status->said[status->current], "cannot read %s: %s",
			    page->path ?: page->name, reading->fault);
		g_snprintf(reading->words.string, LINE_SIZE, "Cannot read %s", page->label);
		g_strlcpy(reading->brief, "Err", BRIEF_SIZE);
	}
	if (reading->fault || page->form == TEXT)
		status->scene->load(status->scene, reading->words.string);
}

static bool is_blank(const struct status *status)
{
	return status->pages[status->current]->form != TIME_OF_DAY &&
	       !*status->reading.words.string;
}

/* An empty file has no turn. */
static int turn(struct rotation *rotation, const struct tm *time)
{
	struct status *status = (struct status *)rotation;
	int tries = status->count;

	(void)time;
	do {
		status->current = (status->current + 1) % status->count;
		if (status->pages[status->current]->form != TIME_OF_DAY)
			read_page(status);
	} while (is_blank(status) && --tries);
	status->read_at_age = 0;
	return is_blank(status) ? 1 : status->seconds;
}

/* Each part has a second, and the turn lasts until all have had theirs. */
static struct scene *show_briefly(struct rotation *rotation, const char *brief,
				  const struct tm *time)
{
	g_auto(GStrv) parts = g_strsplit(brief, " ", 0);
	int count = g_strv_length(parts);
	struct phrase phrase;

	rotation->seconds = max(rotation->seconds, count);
	g_strlcpy(phrase.string, parts[min(rotation->age, count - 1)], sizeof(phrase.string));
	return rotation->face->show(rotation->face, &phrase, time, true, -1);
}

/* A figure is read again each second. A file is read once a turn, so that all of it is seen. */
static struct scene *show(struct rotation *rotation, const struct tm *time, bool colons)
{
	struct status *status = (struct status *)rotation;
	const struct page *page = status->pages[status->current];
	const struct reading *reading = &status->reading;
	struct face *face = rotation->face;
	struct phrase phrase;

	if (page->form == TIME_OF_DAY)
		return face->show_time(face, time, colons);
	if (page->form == FIGURE && !reading->fault && status->read_at_age != rotation->age) {
		read_page(status);
		status->read_at_age = rotation->age;
	}

	if (is_blank(status)) {
		layer_hide(rotation->layer);
		return NULL;
	}
	if (rotation->panel->painter->digits_only && *reading->brief)
		return show_briefly(rotation, reading->brief, time);
	if (page->form == TEXT || reading->fault)
		return status->scene;
	if (reading->share >= 0)
		return face->show_gauge(face, page->label, reading->words.string, reading->share,
					time);
	g_strlcpy(phrase.string, reading->words.string, sizeof(phrase.string));
	return face->show(face, &phrase, time, true, -1);
}

static int run(char **words)
{
	struct status *status = allocate(1, sizeof(*status));
	struct rotation *rotation = &status->rotation;

	*rotation = (struct rotation){ .turn = turn, .show = show };
	words = *words ? words : g_strsplit(USUAL_PAGES, " ", 0);
	status->count = g_strv_length(words);
	status->current = status->count - 1;
	status->pages = allocate(status->count, sizeof(*status->pages));
	status->said = allocate(status->count, sizeof(*status->said));
	for (int i = 0; i < status->count; i++)
		status->pages[i] = page_new(words[i], option('S') ?: CPU_SENSOR);
	status->seconds = option_whole('w', 1, 3600, " seconds", DEFAULT_SECONDS);
	rotation_take_options(rotation);

	rotation_open(rotation);
	for (int i = 0; i < status->count; i++) {
		status->pages[i]->panel = rotation->panel;
		status->pages[i]->fahrenheit = rotation->fahrenheit;
	}
	status->scene = rotation->panel->painter->scene(rotation->layer, &(struct style){
		.font = option('F'), .wraps = true });
	return rotation_run(rotation);
}

const struct command status_command = {
	"status", "[PAGE]...", "this machine's name, address, load and more, in turn", flags, run
};
