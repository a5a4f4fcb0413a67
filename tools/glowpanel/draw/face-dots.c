// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock's face on a graphic display. It drifts, so that no dot is lit for ever.
 */
#include "draw/internal.h"

/* The room to drift in, and sizes of type, all in dots */
#define DRIFT_X		8
#define DRIFT_Y		7
#define GAUGE_DRIFT_Y	2
#define LARGEST_SIZE	44
#define SIDE_GAP	3
#define MAX_LINES	6
/* The usual face has the date under it, if there is this much room. */
#define DATE_ROW	20

struct dots_face {
	struct face face;
	struct layer *layer;
	struct scene *scene;		/* for what is too long to stand */
	struct font *font;
	struct bitmap canvas;
	/* The usual face: large hours and minutes, and beside them the seconds under AM or PM */
	int large_size, small_size;
	struct ink large, small;
	int date_row;			/* the height of the date, or 0 */
};

/* Goes from 0 to @range and back, a dot each minute. */
static int drift(const struct tm *time, int range, int extra)
{
	int minute = (time->tm_yday * 24 + time->tm_hour) * 60 + time->tm_min;
	/* An extra minute at one end keeps the two directions from falling into one path. */
	int phase = range > 0 ? minute % (2 * range + extra) : 0;

	return phase <= range ? phase : 2 * range + extra - MAX(phase, range + extra);
}

static struct ink measure(struct dots_face *face, const char *string, int size)
{
	return font_measure(face->font, &(struct label){ .string = string, .size = size });
}

static int fit(struct dots_face *face, const char *string, int width, int height, int largest)
{
	return font_fit(face->font, (struct label){ string, .size = largest }, width, height);
}

static void plan_digits(struct dots_face *face)
{
	int width = face->canvas.width - DRIFT_X, height = face->canvas.height - DRIFT_Y;

	face->small_size = fit(face, "00", width / 7, height / 2 - 1, LARGEST_SIZE);
	face->small = measure(face, "00", face->small_size);
	face->large_size = fit(face, "00:00", width - SIDE_GAP - face->small.width, height,
			       LARGEST_SIZE);
	face->large = measure(face, "00:00", face->large_size);
	face->date_row = height - face->large.height >= DATE_ROW ? DATE_ROW : 0;
}

static void paint_time(struct dots_face *face, const char *format, const struct tm *time,
		       struct label label, int x, int baseline)
{
	struct phrase phrase = time_phrase(format, time);

	label.string = phrase.string;
	/* A word without a size gets the width of the seconds. */
	if (!label.size) {
		label.size = fit(face, label.string, face->small.width, INT_MAX, face->small_size);
		x += face->small.left - font_measure(face->font, &label).left;
	}
	font_paint(face->font, &label, &face->canvas, x, baseline);
}

/* Centred in the @width from @left */
static void paint_date(struct dots_face *face, const struct tm *time, int left, int width,
		       int baseline)
{
	struct phrase phrase = short_date_phrase(time);
	struct label label = { .string = phrase.string };
	struct ink ink;

	label.size = fit(face, label.string, width, INT_MAX, face->date_row * 4 / 5);
	ink = font_measure(face->font, &label);
	font_paint(face->font, &label, &face->canvas, left + (width - ink.width) / 2 - ink.left,
		   baseline);
}

static struct scene *show_time(struct face *base, const struct tm *time, bool colons)
{
	struct dots_face *face = (struct dots_face *)base;
	struct label large = { .size = face->large_size, .hide_colons = !colons };
	struct label small = { .size = face->small_size };
	bool short_hour = twelve_hours() && (time->tm_hour + 11) % 12 < 9;
	struct ink ink = short_hour ? measure(face, "0:00", large.size) : face->large;
	int width = ink.width + SIDE_GAP + face->small.width;
	int x = drift(time, face->canvas.width - width, 0);
	int y = drift(time, face->canvas.height - ink.height - face->date_row, 1);
	int side = x + ink.width + SIDE_GAP - face->small.left;

	bitmap_clear(&face->canvas);
	paint_time(face, twelve_hours() ? "%-I:%M" : "%H:%M", time, large, x - ink.left,
		   y - ink.top);
	paint_time(face, "%S", time, small, side, y - ink.top);
	if (twelve_hours())
		paint_time(face, "%p", time, (struct label){}, side, y - face->small.top);
	/* The last fifth of its row is for the letters that hang below the line. */
	if (face->date_row)
		paint_date(face, time, x, width, y + ink.height + face->date_row * 4 / 5);
	layer_show_greys(face->layer, face->canvas.dots);
	return NULL;
}

/* Beside the time the other lines are small. Without it, all are alike. */
static int row_height(const struct dots_face *face, int line, int count, int large)
{
	int height = face->canvas.height - DRIFT_Y / count;

	if (large < 0 || large >= count)
		return height / count;
	return line == large ? height - (count - 1) * SMALL_ROW : SMALL_ROW;
}

/* Returns false if a line is too long to be read at a size that fits. */
static bool size_lines(struct dots_face *face, struct label *labels, int count, int large)
{
	int width = face->canvas.width - DRIFT_X, least = LARGEST_SIZE;

	for (int i = 0; i < count; i++) {
		int height = row_height(face, i, count, large);
		struct label *label = &labels[i];
		struct ink ink;

		label->size = fit(face, label->string, width, height - MIN(count, 2), LARGEST_SIZE);
		label->size = MAX(label->size, LEGIBLE_SIZE);
		label->small = height <= MEDIUM_ROW && !face->scene->style.font ? SMALL_SIZE : 0;
		least = MIN(least, label->size);
		ink = font_measure(face->font, label);
		if (strchr(label->string, '\n') || ink.width > width ||
		    (ink.coarse && height < COARSE_SIZE) ||
		    (!label->small &&
		     measure(face, label->string, SMALLEST_STILL_SIZE).width > width))
			return false;
	}
	for (int i = 0; i < count && large < 0; i++)
		labels[i].size = least;
	return true;
}

/* Lines are sized and placed as if all their digits were 0, so that they keep still. */
static struct scene *show(struct face *base, const struct phrase *phrase, const struct tm *time,
			  bool colons, int large)
{
	struct dots_face *face = (struct dots_face *)base;
	struct phrase copy = *phrase;
	char *strings = g_strdelimit(copy.string, "\t", ' '), zeros[sizeof(copy.string)];
	char *rest = zeros;
	int most = MIN((face->canvas.height - 2) / SMALL_ROW, MAX_LINES);
	int count = 0, width = 0, height = 0, x, y;
	struct label labels[MAX_LINES] = {};
	struct ink inks[MAX_LINES];

	for (size_t i = 0; i <= strlen(strings); i++)
		zeros[i] = strings[i] >= '1' && strings[i] <= '9' ? '0' : strings[i];
	for (; rest; count++)
		labels[count].string = strsep(&rest, count + 1 < most ? "\n" : "");
	if (!size_lines(face, labels, count, large)) {
		face->scene->load(face->scene, phrase->string);
		return face->scene;
	}

	for (int i = 0; i < count; i++) {
		inks[i] = font_measure(face->font, &labels[i]);
		width = MAX(width, inks[i].width);
		height += row_height(face, i, count, large);
	}
	x = (face->canvas.width - width - DRIFT_X) / 2 + drift(time, DRIFT_X, 0);
	y = drift(time, face->canvas.height - height, 1);

	bitmap_clear(&face->canvas);
	for (int i = 0; i < count; i++, y += height) {
		char *string = strings + (labels[i].string - zeros);

		string[strlen(labels[i].string)] = '\0';
		labels[i].string = string;
		labels[i].hide_colons = !colons;
		height = row_height(face, i, count, large);
		font_paint(face->font, &labels[i], &face->canvas,
			   x + (width - inks[i].width) / 2 - inks[i].left,
			   y + (height - inks[i].height) / 2 - inks[i].top);
	}
	layer_show_greys(face->layer, face->canvas.dots);
	return NULL;
}

static struct scene *show_gauge(struct face *base, const char *label, const char *figure,
				double share, const struct tm *time)
{
	struct dots_face *face = (struct dots_face *)base;
	struct bitmap gauge = bitmap_new(face->canvas.width - DRIFT_X,
					 face->canvas.height - GAUGE_DRIFT_Y);

	gauge_paint(&gauge, face->font, label, figure, share);
	bitmap_clear(&face->canvas);
	bitmap_add(&face->canvas, &gauge, drift(time, DRIFT_X, 0), drift(time, GAUGE_DRIFT_Y, 1), 0,
		   face->canvas.width);
	free(gauge.dots);
	layer_show_greys(face->layer, face->canvas.dots);
	return NULL;
}

struct face *dots_face(struct layer *layer, const char *font)
{
	struct dots_face *face = allocate(1, sizeof(*face));

	face->face = (struct face){ show_time, show, show_gauge };
	face->layer = layer;
	face->scene = marquee_scene(layer, &(struct style){ .font = font, .align = ALIGN_CENTRE });
	face->font = font_open(font);
	face->canvas = bitmap_new(layer_panel(layer)->width, layer_panel(layer)->height);
	plan_digits(face);
	return &face->face;
}
