/* SPDX-License-Identifier: GPL-2.0-only */
/* Text, clocks, players, bars and patterns, as each kind of display shows them. Text is UTF-8. */
#ifndef DRAW_DRAW_H
#define DRAW_DRAW_H

#include <time.h>

#include "layers/layers.h"
#include "lcdproc/screen.h"
#include "music/music.h"

/* How long text stands still at each end of its travel */
#define HOLD_MS	1000

enum align { ALIGN_USUAL, ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

/* How text is to be set. What is 0 is left to the display. */
struct style {
	const char *font;
	enum align align;
	int size;
	double speed;
	/* It comes to rest at the end of the text, in place of going round again. */
	bool once;
	/* The size and the place of each line depend only on how many there are. */
	bool steady;
	/* A long line is broken between words, if all the text then stands still. */
	bool wraps;
};

/* Text as one kind of display shows it: a marquee or a strip */
struct scene {
	/* Takes new text: lines with a newline between them. */
	void (*load)(struct scene *scene, const char *string);
	/* Draws what is due, and returns when to call again. NEVER means that it is at rest. */
	int64_t (*play)(struct scene *scene);
	/* Goes back to the start of the text, to be left there. */
	void (*rewind)(struct scene *scene);
	/* How long it takes for the end of the text to come into view */
	int64_t (*travel_ms)(struct scene *scene);
	struct style style;
	/* No more text will come, so it is to come to rest if it cannot go on by itself. */
	bool last;
	/* From the next text on, this character stands still at its left; or 0 */
	uint32_t icon;
};

#define PHRASE_CHARS	128

/* What the clock says at one moment. A newline in it starts a second line. */
struct phrase {
	char string[TEXT_UTF8_MAX * PHRASE_CHARS];
};

bool locale_has_fahrenheit(void);
void check_format(const char *format);
int line_of_time(const char *format);
struct phrase time_phrase(const char *format, const struct tm *time);
struct phrase date_phrase(const struct panel *panel, const struct tm *time);
struct phrase temperature_phrase(const struct panel *panel, int milli, bool fahrenheit);
struct phrase duration_phrase(const struct panel *panel, int seconds);

/* The clock's face. Each call returns the scene that it has loaded, to be played; or NULL. */
struct face {
	struct scene *(*show_time)(struct face *face, const struct tm *time, bool colons);
	/* @large is the line that has the hour, or -1. */
	struct scene *(*show)(struct face *face, const struct phrase *phrase, const struct tm *time,
			      bool colons, int large);
	/* A @figure such as 12%, and if there is room its @label and a bar that is so full */
	struct scene *(*show_gauge)(struct face *face, const char *label, const char *figure,
				    double share, const struct tm *time);
};

/* The player's face */
struct deck {
	/* The song has changed in some way, or something else has been drawn. */
	void (*load)(struct deck *deck);
	/* Draws what is due, and returns when to call again. */
	int64_t (*play)(struct deck *deck);
	unsigned int bars;	/* of the spectrum that it has room for */

	/* Its owner sets these, and may change what they point to at any time. */
	const struct song *song;
	const uint8_t *levels;	/* NULL with no spectrum */
	bool shows_format;
};

struct pattern {
	const char *expected;
	const char *otherwise;
	/* Returns its light. */
	float (*dot)(const struct mn14440a_model *tube, unsigned int x, unsigned int y);
	bool greys;
	const char *(*character)(unsigned int position);
	enum { NO_ICONS, ALL_ICONS, EACH_ICON } icons;
};

int count_patterns(const struct panel *panel);

/* How one kind of display draws each thing. A @font may be NULL. */
struct painter {
	struct scene *(*scene)(struct layer *layer, const struct style *style);
	struct face *(*face)(struct layer *layer, const char *font);
	struct deck *(*deck)(struct layer *layer, const char *font);
	void (*bar)(struct layer *layer, const char *label, double percent);
	void (*clear)(struct layer *layer);
	struct lcd_size (*grid_size)(const struct panel *panel);
	void (*grid)(struct layer *layer, const struct lcd_screen *screen);
	void (*pattern)(struct layer *layer, const struct pattern *pattern);
	const struct pattern *patterns;

	/* Whether it can show a phrase whole, and the forms of a date from the fullest down */
	bool (*fits)(const struct panel *panel, const char *string);
	const struct date_form { const char *month_first, *day_first; } *dates;

	/* Of a one-line display: whether it has dots of its own for a character; and its bars */
	bool (*has_glyph)(uint32_t c);
	const char *bar_across, *bar_upright;
	/* It has seven segments to a character, and a point in place of a colon. */
	bool digits_only;
};

/* For graphic tubes, Futabas and LED modules */
extern const struct painter dots_painter, characters_painter, segments_painter;

#endif
