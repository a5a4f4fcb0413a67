// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel clock: when it ticks, whose turn it is, and how bright.
 */
#include <locale.h>
#include <sys/param.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "commands/commands.h"
#include "events.h"

#define TIME_SECONDS		10
#define READING_SECONDS		3
#define HALF_SECOND_NS		500000000
#define DEFAULT_DIM_PERCENT	20
#define CPU_SENSOR		"/sys/class/thermal/thermal_zone0/temp"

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
	{ 'u', "unit", "UNIT", "celsius (the default), fahrenheit or locale" },
	{ 'n', "night", "FROM-TO", "dim between these times, such as 22:30-7" },
	{ 'l', "dim", "PERCENT", "to this share of the day's brightness (20)" },
	PATIENT_FLAG,
	{ }
};

struct settings {
	const char *format;		/* or NULL, for the usual face */
	const char *sensor;
	bool blink, fahrenheit;
	int night_from, night_to;	/* minutes since midnight; the same if there is no night */
	int dim_percent;
};

enum turn { TIME, DATE, TEMPERATURE, ADDRESS, TURNS };

struct clock {
	const struct settings *settings;
	struct panel *panel;
	struct layer *layer;
	struct face *face;
	struct scene *scene;	/* which the face has left to be played, or NULL */
	int timer;
	time_t second;
	enum turn turn;
	int seconds_left;	/* of the turn: counted, since the time may be stepped */
	struct phrase reading;
};

static struct phrase take_reading(const struct clock *clock, const struct tm *time)
{
	const struct settings *settings = clock->settings;

	if (clock->turn == DATE && option('D'))
		return date_phrase(clock->panel, time);
	if (clock->turn == TEMPERATURE && settings->sensor)
		return temperature_phrase(clock->panel, settings->sensor, settings->fahrenheit);
	if (clock->turn == ADDRESS && option('I'))
		return address_phrase();
	return (struct phrase){};
}

static void next_turn(struct clock *clock, const struct tm *time)
{
	do {
		clock->turn = (clock->turn + 1) % TURNS;
		clock->reading = take_reading(clock, time);
	} while (clock->turn != TIME && !*clock->reading.string);
}

static bool is_night(const struct settings *settings, const struct tm *time)
{
	int minute = time->tm_hour * 60 + time->tm_min;

	if (settings->night_from <= settings->night_to)
		return minute >= settings->night_from && minute < settings->night_to;
	return minute >= settings->night_from || minute < settings->night_to;
}

static struct scene *show(struct clock *clock, const struct tm *time, bool colons)
{
	const char *format = clock->settings->format;
	struct face *face = clock->face;
	struct phrase phrase;

	if (clock->turn != TIME)
		return face->show(face, &clock->reading, time, true, -1);
	if (!format)
		return face->show_time(face, time, colons);
	phrase = time_phrase(format, time);
	return face->show(face, &phrase, time, colons, line_of_time(format));
}

/* Moves what scrolls, and returns when to call again. */
static int64_t play(struct clock *clock)
{
	return clock->scene ? clock->scene->play(clock->scene) : NEVER;
}

static int64_t travel_ms(struct clock *clock)
{
	return clock->scene ? clock->scene->travel_ms(clock->scene) : 0;
}

static void tick(struct clock *clock, const struct timespec *now)
{
	const struct settings *settings = clock->settings;
	struct tm time;

	tzset();
	localtime_r(&now->tv_sec, &time);
	if (now->tv_sec != clock->second && !--clock->seconds_left)
		next_turn(clock, &time);
	clock->second = now->tv_sec;

	layer_dim(clock->layer, is_night(settings, &time) ? settings->dim_percent : UNDIMMED);
	clock->scene = show(clock, &time, !settings->blink || now->tv_nsec < HALF_SECOND_NS);
	play(clock);

	/* A turn lasts at least until its end has been in view for a moment. */
	if (!clock->seconds_left)
		clock->seconds_left = MAX(clock->turn == TIME ? TIME_SECONDS : READING_SECONDS,
					  howmany(travel_ms(clock) + 500, 1000));
}

/*
 * Waits until the next second or half second after @now. Setting the time ends the wait, since
 * the moment that it waits for could then be hours away.
 */
static void wait_for_tick(struct clock *clock, const struct timespec *now)
{
	struct itimerspec when = { .it_value.tv_sec = now->tv_sec + 1 };
	struct timespec armed;

	if (clock->settings->blink && now->tv_nsec < HALF_SECOND_NS)
		when.it_value = (struct timespec){ .tv_sec = now->tv_sec,
						   .tv_nsec = HALF_SECOND_NS };
	if (timerfd_settime(clock->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when,
			    NULL) && errno != ECANCELED)
		die("cannot set a timer: %m");

	/* The timer knows nothing of a step back while we were drawing. */
	clock_gettime(CLOCK_REALTIME, &armed);
	while (armed.tv_sec >= now->tv_sec && !stop_signal() &&
	       !layer_wait(clock->layer, &clock->timer, 1, play(clock)))
		continue;
}

static int keep_time(const struct settings *settings)
{
	struct clock clock = { .settings = settings, .second = -1,
			       .seconds_left = TIME_SECONDS + 1 };

	catch_signals();
	clock.timer = timerfd_create(CLOCK_REALTIME, 0);
	clock.panel = keep_panel(option('P'));
	clock.layer = layer_open(clock.panel, CLOCK);
	clock.face = clock.panel->painter->face(clock.layer, option('F'));
	if (option('n') && settings->dim_percent && clock.panel->max_level == 1)
		warn_user("%s has no dimmer; --dim 0 switches it off by night",
			  clock.panel->display->name);
	if (settings->sensor && !*temperature_phrase(clock.panel, settings->sensor, false).string)
		warn_user(errno ? "cannot read %s: %m" : "%s does not hold thousandths of a degree",
			  settings->sensor);
	panel_warn_if_dark(clock.panel);

	while (!stop_signal()) {
		struct timespec now;

		clock_gettime(CLOCK_REALTIME, &now);
		tick(&clock, &now);
		wait_for_tick(&clock, &now);
	}
	layer_close(clock.layer);
	return leave(0);
}

/* Takes HH or HH:MM from *@at. Returns the minutes since midnight, or -1. */
static int take_time(char **at)
{
	long hours, minutes = 0;

	if (!isdigit(**at))
		return -1;
	hours = strtol(*at, at, 10);
	if (**at == ':' && isdigit((*at)[1]))
		minutes = strtol(*at + 1, at, 10);
	if (minutes > 59 || hours > (minutes ? 23 : 24))
		return -1;
	return hours % 24 * 60 + minutes;
}

static void take_night(struct settings *settings, const char *night)
{
	char *at = text("%s", night);

	settings->night_from = take_time(&at);
	settings->night_to = *at++ == '-' ? take_time(&at) : -1;
	if (settings->night_from < 0 || settings->night_to < 0 || *at ||
	    settings->night_from == settings->night_to)
		die("--night takes two times of a 24-hour day, such as 22:30-7, not '%s'", night);
}

static void take_format(struct settings *settings, const char *format)
{
	const struct tm any_time = { .tm_mday = 1 };

	settings->format = plain_words(format + (*format == '+'), "--format");
	check_format(settings->format);
	if (g_utf8_strlen(settings->format, -1) >= PHRASE_CHARS ||
	    !*time_phrase(settings->format, &any_time).string)
		die("--format must give 1 to %u characters", PHRASE_CHARS - 1);
}

static bool wants_fahrenheit(void)
{
	static const char * const units[] = { "celsius", "fahrenheit", "locale", NULL };
	const char *unit = option('u') ?: "c";
	int chosen = !strcasecmp(unit, "c") ? 0 : !strcasecmp(unit, "f") ? 1 :
		     option_word('u', units, 0);

	return chosen == 2 ? locale_has_fahrenheit() : chosen;
}

static int run(char **words)
{
	struct settings settings = {
		.sensor = option('S') ?: option('T') ? CPU_SENSOR : NULL,
		.blink = option('b'),
		.fahrenheit = wants_fahrenheit(),
		.dim_percent = option_whole('l', 0, 100, " per cent", DEFAULT_DIM_PERCENT),
	};

	(void)words;
	if (option('n'))
		take_night(&settings, option('n'));
	else if (option('l'))
		die("--dim needs --night, to say when");
	if (!setlocale(LC_TIME, ""))
		warn_user("the locale in LANG, LC_TIME or LC_ALL is not installed; see locale -a");
	if (option('m'))
		take_format(&settings, option('m'));
	return keep_time(&settings);
}

const struct command clock_command = { "clock", NULL, "the time, until it is stopped", flags, run };
