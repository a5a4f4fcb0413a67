/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and what they share */
#ifndef COMMANDS_COMMANDS_H
#define COMMANDS_COMMANDS_H

#include "draw/draw.h"
#include "options.h"

/* Each is defined by the file of its name. */
extern const struct command text_command, clock_command, show_command, clear_command;
extern const struct command list_command, test_command, doctor_command, enable_command;
extern const struct command player_command, lcdproc_command, wires_command;
extern const struct command bar_command, brightness_command, icon_command;
extern const struct command status_command, timer_command, mqtt_command;

struct panel *choose_panel(void);
struct panel *keep_panel(bool patient);

#define BRIGHTNESS_WORDS	"0 to 100 per cent, +N, -N, up, down, off or on"

bool set_brightness(struct layer *layer, const char *word);

/*
 * rotation.c: what the clock and the status share
 */

#define UNIT_FLAG	{ 'u', "unit", "UNIT", "celsius (the default), fahrenheit or locale" }
#define NIGHT_FLAG	{ 'n', "night", "FROM-TO", "dim between these times, such as 22:30-7" }
#define DIM_FLAG	{ 'l', "dim", "PERCENT", "to this share of the day's brightness (20)" }

/* Pages that take turns on the clock's layer, and are drawn anew each second */
struct rotation {
	/* Moves on to the next page, and returns the least number of seconds for its turn. */
	int (*turn)(struct rotation *rotation, const struct tm *time);
	/* Returns what the face does. It may make @seconds larger. */
	struct scene *(*show)(struct rotation *rotation, const struct tm *time, bool colons);
	bool blink;

	/* From the options */
	bool fahrenheit;
	int night_from, night_to;	/* minutes since midnight; the same if there is no night */
	int dim_percent;

	struct panel *panel;
	struct layer *layer;
	struct face *face;
	/* The turn's, and how many have passed. They are counted, since the time may be stepped. */
	int seconds, age;
};

void rotation_take_options(struct rotation *rotation);
void rotation_open(struct rotation *rotation);
int rotation_run(struct rotation *rotation);

#endif
