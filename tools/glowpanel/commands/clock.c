// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel clock: the time, in turn with the readings that its options ask for.
 */
#include "commands/commands.h"
#include "machine/machine.h"

#define TIME_SECONDS	10
#define READING_SECONDS	3

static const struct flag flags[] = {
	DISPLAY_FLAG,
	PREVIEW_FLAG,
	FONT_FLAG,
	{ 'm', "format", "FORMAT", "as for date, such as '%H:%M'" },
	{ 'b', "blink", NULL, "blink the colon" },
	{ 'D', "date", NULL, "in turn with the time: the date," },
	{ 'T', "temperature", NULL, "the CPU's temperature," },
	{ 'S', "sensor", "FILE", "or that in this file," },
	{ 'I', "ip", NULL, "and the IP address" },
	UNIT_FLAG,
	NIGHT_FLAG,
	DIM_FLAG,
	PATIENT_FLAG,
	{ }
};

enum turn { TIME, DATE, TEMPERATURE, ADDRESS, TURNS };

struct clock {
	struct rotation rotation;
	const char *format;		/* or NULL, for the usual face */
	const char *sensor;
	enum turn turn;
	struct phrase reading;
};

static struct phrase take_reading(const struct clock *clock, const struct tm *time)
{
	const struct panel *panel = clock->rotation.panel;
	int milli;

	if (clock->turn == DATE && option('D'))
		return date_phrase(panel, time);
	if (clock->turn == TEMPERATURE && clock->sensor && !read_sensor(clock->sensor, &milli))
		return temperature_phrase(panel, milli, clock->rotation.fahrenheit);
	if (clock->turn == ADDRESS && option('I'))
		return address_phrase();
	return (struct phrase){};
}

static int next_turn(struct rotation *rotation, const struct tm *time)
{
	struct clock *clock = (struct clock *)rotation;

	do {
		clock->turn = (clock->turn + 1) % TURNS;
		clock->reading = take_reading(clock, time);
	} while (clock->turn != TIME && !*clock->reading.string);
	return clock->turn == TIME ? TIME_SECONDS : READING_SECONDS;
}

static struct scene *show(struct rotation *rotation, const struct tm *time, bool colons)
{
	struct clock *clock = (struct clock *)rotation;
	struct face *face = rotation->face;
	struct phrase phrase;

	if (clock->turn != TIME)
		return face->show(face, &clock->reading, time, true, -1);
	if (!clock->format)
		return face->show_time(face, time, colons);
	phrase = time_phrase(clock->format, time);
	return face->show(face, &phrase, time, colons, line_of_time(clock->format));
}

static const char *take_format(const char *words)
{
	const char *format = plain_words(words + (*words == '+'), "--format");
	const struct tm any_time = { .tm_mday = 1 };

	check_format(format);
	if (g_utf8_strlen(format, -1) >= PHRASE_CHARS || !*time_phrase(format, &any_time).string)
		die("--format must give 1 to %u characters", PHRASE_CHARS - 1);
	return format;
}

static int run(char **words)
{
	struct clock clock = {
		{ next_turn, show, .blink = option('b') },
		.sensor = option('S') ?: option('T') ? CPU_SENSOR : NULL,
		.turn = TURNS - 1,
	};
	const char *fault;

	(void)words;
	rotation_take_options(&clock.rotation);
	if (option('m'))
		clock.format = take_format(option('m'));
	rotation_open(&clock.rotation);
	fault = clock.sensor ? read_sensor(clock.sensor, &(int){ 0 }) : NULL;
	if (fault)
		warn_user("cannot read %s: %s", clock.sensor, fault);
	return rotation_run(&clock.rotation);
}

const struct command clock_command = { "clock", NULL, "the time, until it is stopped", flags, run };
