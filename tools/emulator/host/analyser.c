// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pin analyser, run by tools/emulate. It feeds QEMU's records to the displays'
 * models as they arrive, answers the guest's questions about the display, and judges
 * the run at its end.
 */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "header.h"
#include "link/registers.h"
#include "record.h"
#include "trace.h"
#include "util.h"

#define NS_PER_S	1000000000U

enum exit_status {
	RUN_PASSED,
	RUN_FAILED,
	RUN_HALTED = 3,		/* no rule is broken, but the commands did not finish */
	RUN_VANISHED,
};

static struct wiring wiring;
static FILE *streams[STREAM_LOG + 1];
static const char *png;
static uint64_t now_ns;
static bool colour, quiet, over;
static int status = RUN_VANISHED;

static void advance(uint64_t ns)
{
	now_ns = ns;
	for (struct panel *panel = wiring.panels; panel->display; panel++)
		display_advance(panel->display, ns);
}

static void draw(const struct panel *panel, FILE *out)
{
	fprintf(out, "\n%s\n", panel->name);
	display_draw(panel->display, out, colour);
	display_print(panel->display, out);
}

/* An idle guest's time races ahead. This holds it to the wall clock, for a person's sake. */
static void pace(void)
{
	static uint64_t guest_then, host_then;
	struct timespec clock;
	uint64_t host_now, due = host_then + now_ns - guest_then;

	clock_gettime(CLOCK_MONOTONIC, &clock);
	host_now = (uint64_t)clock.tv_sec * NS_PER_S + clock.tv_nsec;
	if (due > host_now)
		usleep((due - host_now) / 1000);
	host_then = due > host_now ? due : host_now;
	guest_then = now_ns;
}

static void save_png(const char *path)
{
	struct display *displays[PANELS_MAX];

	for (struct panel *panel = wiring.panels; panel->display; panel++)
		displays[panel - wiring.panels] = panel->display;
	if (!wiring.panel_count)
		errx(EXIT_USAGE, "no display is wired, so there is no picture for %s", path);
	if (displays_write_png(displays, wiring.panel_count, path))
		errx(EXIT_USAGE, "cannot write %s", path);
}

static int save_frame(FILE *out)
{
	static unsigned int frames;
	char path[PATH_MAX];

	if (!png) {
		fputs("a frame is saved beside the file of --png, which was not given\n", out);
		return 1;
	}
	snprintf(path, sizeof(path), "%s.%04u", png, frames++);
	save_png(path);
	return 0;
}

static int answer(int argc, char **argv, FILE *out)
{
	if (!argc) {
		for (struct panel *panel = wiring.panels; panel->display; panel++)
			draw(panel, out);
		return 0;
	}
	if (same(argv[0], "now")) {
		fprintf(out, "%ju\n", (uintmax_t)now_ns);
		return 0;
	}
	if (same(argv[0], "frame"))
		return save_frame(out);
	if (same(argv[0], "swap") || same(argv[0], "cut") || same(argv[0], "mend"))
		return header_rewire(now_ns, argc, argv, out);
	if (same(argv[0], "pace")) {
		pace();
		return 0;
	}
	if (same(argv[0], "exit") && argc == 2) {
		status = same(argv[1], "0") ? RUN_PASSED : RUN_FAILED;
		if (status)
			warnx("the commands failed with status %s", argv[1]);
		over = true;
		return 0;
	}

	for (struct panel *panel = wiring.panels; panel->display; panel++) {
		if (!same(argv[0], panel->name))
			continue;
		if (argc > 1)
			return display_command(panel->display, argc - 1, argv + 1, out);
		draw(panel, out);
		return 0;
	}
	fprintf(out, "no display called '%s' is wired\n", argv[0]);
	return 1;
}

/* An answer is its size, its text, and a last byte that is 1 if the question was refused. */
static void take_question(char *words, size_t size, FILE *answers)
{
	static char text[ANSWER_MAX];
	FILE *out = must(fmemopen(text, sizeof(text) - 1, "w"));
	char **argv = must(calloc(size + 1, sizeof(*argv)));
	uint32_t length;
	bool refused;
	int argc = 0;

	words[size] = '\0';
	for (char *word = words + strlen(words) + 1; word < words + size; word += strlen(word) + 1)
		argv[argc++] = word;

	advance(now_ns);
	refused = answer(argc, argv, out);
	length = ftell(out);
	fclose(out);
	free(argv);
	if (over)
		return;

	text[length++] = refused;
	fwrite(&length, sizeof(length), 1, answers);
	fwrite(text, 1, length, answers);
	fflush(answers);
}

static void take_record(const struct record *record, char *payload, FILE *answers)
{
	static uint32_t driven;
	uint32_t sensed[2];

	switch (record->type) {
	case RECORD_DRIVEN:
		driven = record->value;
		break;
	case RECORD_LEVELS:
		header_levels(now_ns, driven, record->value);
		break;
	case RECORD_PWM:
		header_pwm(now_ns, record->unit, record->value);
		break;
	case RECORD_OUTPUT:
		fwrite(payload, 1, record->value, streams[record->unit]);
		fflush(streams[record->unit]);
		break;
	case RECORD_QUESTION:
		take_question(payload, record->value, answers);
		break;
	case RECORD_SENSE:
		header_sense(&sensed[0], &sensed[1]);
		fwrite(sensed, sizeof(sensed), 1, answers);
		fflush(answers);
		break;
	case RECORD_HALT:
		status = RUN_HALTED;
		over = true;
		break;
	}
}

static void follow(FILE *records, FILE *answers)
{
	static char payload[LINK_TEXT_MAX + 1];
	struct record record;

	while (!over && fread_unlocked(&record, sizeof(record), 1, records)) {
		if (record.type >= RECORD_OUTPUT &&
		    (record.value > LINK_TEXT_MAX ||
		     fread(payload, 1, record.value, records) != record.value))
			return;
		now_ns = record.ns;
		take_record(&record, payload, answers);
	}
}

static int judge(void)
{
	unsigned long broken = 0;

	advance(now_ns);
	for (struct panel *panel = wiring.panels; panel->display; panel++) {
		display_finish(panel->display, now_ns);
		if (!quiet)
			draw(panel, stdout);
		fflush(stdout);
		broken += display_report(panel->display, stderr);
	}

	trace_save(now_ns);
	if (png)
		save_png(png);
	return broken ? RUN_FAILED : status;
}

static FILE *open_in(const char *dir, const char *name, const char *mode)
{
	char *path;
	FILE *file;

	if (asprintf(&path, "%s/%s", dir, name) < 0)
		return must(NULL);
	file = fopen(path, mode);
	if (!file)
		err(EXIT_USAGE, "%s", path);
	free(path);
	return file;
}

/* The words of header_rewire(), with commas between them */
static void rewire(char *list)
{
	char *words[4];
	int count = 0;

	while (list && count < (int)ARRAY_SIZE(words))
		words[count++] = strsep(&list, ",");
	if (header_rewire(0, count, words, stderr))
		exit(EXIT_USAGE);
}

int main(int argc, char **argv)
{
	const char *vcd = NULL, *dir;
	FILE *records, *answers;
	bool untimed = false;
	int option;

	while ((option = getopt(argc, argv, "p:v:qu")) > 0 && option != '?') {
		png = option == 'p' ? optarg : png;
		vcd = option == 'v' ? optarg : vcd;
		quiet |= option == 'q';
		untimed |= option == 'u';
	}
	if (option == '?' || argc - optind < 2)
		errx(EXIT_USAGE, "usage: [-p PNG] [-v VCD] [-q] [-u] WIRING.dtb DIR [REWIRING]...");

	program_invocation_short_name = "emulate";
	colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");
	wiring_load(&wiring, argv[optind], untimed);
	if (vcd)
		trace_init(&wiring, vcd);
	header_init(&wiring);
	for (int i = optind + 2; i < argc; i++)
		rewire(argv[i]);

	dir = argv[optind + 1];
	/* With none, the wiring is only checked. */
	if (!*dir)
		return 0;
	streams[STREAM_STDOUT] = stdout;
	streams[STREAM_STDERR] = stderr;
	streams[STREAM_LOG] = open_in(dir, "log", "w");
	records = open_in(dir, "records", "r");
	answers = open_in(dir, "answers", "w+");
	follow(records, answers);
	fclose(answers);
	return judge();
}
