/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of draw/ use */
#ifndef DRAW_INTERNAL_H
#define DRAW_INTERNAL_H

#include "draw/draw.h"

/* The widest picture that cairo makes */
#define MAX_WIDTH	32767

/* bitmap.c: a byte for each dot, in rows from the top left */
struct bitmap {
	int width, height;
	uint8_t *dots;
};

struct bitmap bitmap_new(int width, int height);
void bitmap_clear(struct bitmap *bitmap);
void bitmap_fill(struct bitmap *bitmap, int left, int top, int width, int height, uint8_t value);
void bitmap_add(struct bitmap *to, const struct bitmap *from, int left, int top, int first_column,
		int columns);

/*
 * font.c: lines of type. All sizes are in dots.
 */

/* Terminus at this size has cells of 6 dots, and needs a row of 10. */
#define SMALL_SIZE		12
#define SMALL_WIDTH		6
#define SMALL_ROW		10
#define SMALL_ASCENT		8
/* An accent on one of its capitals reaches this far into the row above. */
#define SMALL_ACCENT		2
/* Its next size, and the highest row in which it is better than an outline */
#define MEDIUM_SIZE		14
#define MEDIUM_ROW		13
/* Unifont is drawn on a grid of this size, and is set only at its multiples. */
#define COARSE_SIZE		16
/* Rather than shrink an outline below this, a line wraps or scrolls. */
#define SMALLEST_STILL_SIZE	11
/* Rather than shrink below this, accents may reach into the row above. */
#define LEGIBLE_SIZE		9

struct label {
	const char *string;
	int size;
	int small;		/* if not 0, Terminus is taken at this size if it has each letter */
	bool tabular;		/* all characters have one width, and spaces at the start count */
	bool hide_colons;	/* but keep their room */
	int room;		/* if not 0, what is wider ends in an ellipsis */
};

/* Where a line's ink lies, from the start of its baseline */
struct ink {
	int left, top, width, height;
	bool right_to_left;
	bool coarse;		/* it has characters from Unifont */
	bool incomplete;	/* no font has some character */
};

struct font;

struct font *font_open(const char *name);
bool font_has_small(struct font *font, const char *string);
bool font_needs_coarse(struct font *font, const char *string);
struct ink font_measure(struct font *font, const struct label *label);
int font_fit(struct font *font, struct label label, int width, int height);
char **font_wrap(struct font *font, const struct label *label, int width);
void font_paint(struct font *font, const struct label *label, struct bitmap *to, int x,
		int baseline);

/* emoji.c: adds to @to what is drawn in @pixels, which are ARGB and as many as its dots. */
void paint_pixels(const uint32_t *pixels, struct bitmap *to);

/* signs.c */
bool is_sign(uint32_t c);
void sign_paint(uint32_t c, int scale, struct bitmap *to, int left, int baseline);
bool is_block(uint32_t c);
void block_paint(uint32_t c, struct bitmap *to, int left, int top, int width, int height);

/* lines.c */
bool is_table(const char *string);
char **split_lines(const char *string, bool table);
char **wrap_lines(char **lines, struct font *font, int width, int height);

/*
 * ticker.c: a line of type that moves if it is too long
 */

/* The steps of tickers, each a whole number of the scan's frames, since uneven ones look jerky */
struct pace {
	struct panel *panel;
	unsigned int frames_per_step, frames_waited;
	unsigned int steps_per_hold;
};

/* It starts as zeros, and its owner sets the first part. */
struct ticker {
	int left, room, top;
	enum align align;
	bool goes_round;	/* or else it stops at its end */

	struct label label;	/* with a string of its own */
	struct text_line line;	/* the same, for comparing */
	struct ink ink;
	struct bitmap bitmap;
	int step;		/* dots moved since the lap began */
	unsigned int held;	/* steps for which it has stood at its start */
};

struct pace pace_new(struct panel *panel, double speed);
bool pace_step(struct pace *pace);
int64_t pace_ms(const struct pace *pace, int steps);

void ticker_set(struct ticker *ticker, struct font *font, const struct label *label);
void ticker_rewind(struct ticker *ticker);
int ticker_excess(const struct ticker *ticker);
bool ticker_moving(const struct ticker *ticker);
bool ticker_step(struct ticker *ticker, const struct pace *pace);
void ticker_draw(const struct ticker *ticker, struct bitmap *canvas);

/* strip.c */
bool line_fits(const struct panel *panel, const struct text_line *line);
int strip_spare(const struct panel *panel, const char *string);
void strip_line(struct text_line *line, const struct panel *panel, const char *string,
		enum align align);

/* bar.c. Each share is from 0 to 1. */
uint32_t bar_char(const char *steps, double share);
void bar_paint(struct bitmap *canvas, int left, int top, int width, int height, double share);
void gauge_paint(struct bitmap *canvas, struct font *font, const char *words, const char *figure,
		 double share);

/* readings.c */
bool twelve_hours(void);
int phrase_spare(const struct panel *panel, const char *string);
struct phrase short_date_phrase(const struct tm *time);

/*
 * The painters' operations
 */

struct scene *marquee_scene(struct layer *layer, const struct style *style);
struct scene *strip_scene(struct layer *layer, const struct style *style);

struct face *dots_face(struct layer *layer, const char *font);
struct face *characters_face(struct layer *layer, const char *font);
struct face *segments_face(struct layer *layer, const char *font);

struct deck *dots_deck(struct layer *layer, const char *font);
struct deck *characters_deck(struct layer *layer, const char *font);
struct deck *segments_deck(struct layer *layer, const char *font);

void dots_bar(struct layer *layer, const char *label, double percent);
void characters_bar(struct layer *layer, const char *label, double percent);
void segments_bar(struct layer *layer, const char *label, double percent);

struct lcd_size dots_grid_size(const struct panel *panel);
struct lcd_size line_grid_size(const struct panel *panel);
void dots_grid(struct layer *layer, const struct lcd_screen *screen);
void line_grid(struct layer *layer, const struct lcd_screen *screen);

void dots_pattern(struct layer *layer, const struct pattern *pattern);
void line_pattern(struct layer *layer, const struct pattern *pattern);
extern const struct pattern dots_patterns[], characters_patterns[], segments_patterns[];

extern const struct date_form dots_dates[], characters_dates[], segments_dates[];

#endif
