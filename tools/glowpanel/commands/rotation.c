// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages that take turns on the clock's layer: when they tick, whose turn it is, and how bright.
 */
#include <locale.h>
#include <sys/param.h>
#include <sys/timerfd.h>

#include "commands/commands.h"
#include "events.h"

#define HALF_SECOND_NS		500000000
#define DEFAULT_DIM_PERCENT	20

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

static void take_night(struct rotation *rotation, const char *night)
{
	char *at = text("%s", night);

	rotation->night_from = take_time(&at);
	rotation->night_to = *at++ == '-' ? take_time(&at) : -1;
	if (rotation->night_from < 0 || rotation->night_to < 0 || *at ||
	    rotation->night_from == rotation->night_to)
		die("--night takes two times of a 24-hour day, such as 22:30-7, not '%s'", night);
}

static bool wants_fahrenheit(void)
{
	static const char * const units[] = { "celsius", "fahrenheit", "locale", NULL };
	const char *unit = option('u') ?: "c";
	int chosen = !strcasecmp(unit, "c") ? 0 : !strcasecmp(unit, "f") ? 1 :
		     option_word('u', units, 0);

	return chosen == 2 ? locale_has_fahrenheit() : chosen;
}

void rotation_take_options(struct rotation *rotation)
{
	rotation->fahrenheit = wants_fahrenheit();
	rotation->dim_percent = option_whole('l', 0, 100, " per cent", DEFAULT_DIM_PERCENT);
	if (option('n'))
		take_night(rotation, option('n'));
	else if (option('l'))
		die("--dim needs --night, to say when");
	if (!setlocale(LC_TIME, ""))
		warn_user("the locale in LANG, LC_TIME or LC_ALL is not installed; see locale -a");
}

void rotation_open(struct rotation *rotation)
{
	catch_signals();
	rotation->panel = keep_panel(option('P'));
	rotation->layer = layer_open(rotation->panel, CLOCK);
	rotation->face = rotation->panel->painter->face(rotation->layer, option('F'));
	if (option('n') && rotation->dim_percent && rotation->panel->max_level == 1)
		warn_user("%s has no dimmer; --dim 0 switches it off by night",
			  rotation->panel->display->name);
	panel_warn_if_dark(rotation->panel);
}

static bool is_night(const struct rotation *rotation, const struct tm *time)
{
	int minute = time->tm_hour * 60 + time->tm_min;

	if (rotation->night_from <= rotation->night_to)
		return minute >= rotation->night_from && minute < rotation->night_to;
	return minute >= rotation->night_from || minute < rotation->night_to;
}

/*
 * Returns what is left to be played, or NULL. A turn does not pass beneath another command's pages,
 * which could otherwise hide the same one each time round.
 */
static struct scene *tick(struct rotation *rotation, const struct timespec *now, bool new_second)
{
	bool waits = layer_has_other(rotation->layer, CLOCK) && layer_covered(rotation->layer);
	struct scene *scene;
	struct tm time;

	tzset();
	localtime_r(&now->tv_sec, &time);
	rotation->age += new_second && !waits;
	if (rotation->age >= rotation->seconds) {
		rotation->seconds = rotation->turn(rotation, &time);
		rotation->age = 0;
	}

	layer_dim(rotation->layer, is_night(rotation, &time) ? rotation->dim_percent : UNDIMMED);
	scene = rotation->show(rotation, &time, !rotation->blink || now->tv_nsec < HALF_SECOND_NS);
	/* A turn lasts at least until its end has been in view for a moment. */
	if (scene && !rotation->age)
		rotation->seconds = MAX(rotation->seconds,
					howmany(scene->travel_ms(scene) + 500, 1000));
	return scene;
}

/*
 * Plays @scene until the next second or half second after @now. Setting the time ends the wait,
 * since the moment that it waits for could then be hours away.
 */
static void wait_for_tick(struct rotation *rotation, int timer, struct scene *scene,
			  const struct timespec *now)
{
	struct itimerspec when = { .it_value.tv_sec = now->tv_sec + 1 };
	struct timespec armed;

	if (rotation->blink && now->tv_nsec < HALF_SECOND_NS)
		when.it_value = (struct timespec){ .tv_sec = now->tv_sec,
						   .tv_nsec = HALF_SECOND_NS };
	if (timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when, NULL) &&
	    errno != ECANCELED)
		die("cannot set a timer: %m");

	/* The timer knows nothing of a step back while we were drawing. */
	clock_gettime(CLOCK_REALTIME, &armed);
	while (armed.tv_sec >= now->tv_sec && !stop_signal() &&
	       !layer_wait(rotation->layer, &timer, 1, scene ? scene->play(scene) : NEVER))
		continue;
}

/* Returns the exit status, once a signal has stopped it. */
int rotation_run(struct rotation *rotation)
{
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	struct timespec now = {};

	while (!stop_signal()) {
		time_t last = now.tv_sec;

		clock_gettime(CLOCK_REALTIME, &now);
		wait_for_tick(rotation, timer, tick(rotation, &now, now.tv_sec != last), &now);
	}
	layer_close(rotation->layer);
	return leave(0);
}
