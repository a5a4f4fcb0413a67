// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock's face on each kind of display.
 */
#include <limits.h>
#include <string.h>
#include <sys/param.h>

#include "decode.h"
#include "draw/dots.h"
#include "draw/face.h"
#include "draw/font.h"
#include "draw/marquee.h"
#include "draw/strip.h"
#include "events.h"

/* On a graphic display: the room to drift in, and sizes of type, all in dots */
#define DRIFT_X		8
#define DRIFT_Y		7
#define LARGEST_SIZE	44
#define SMALL_SIZE	9
#define SIDE_GAP	3
#define MAX_LINES	6
/* The usual face has the date under it, if there is this much room. */
#define DATE_ROW	20

/* The 13-ST's colons follow its characters 6, 8 and 10, so the hours start at the seventh. */
#define WEEKDAY_PLACES	6

struct face {
	struct panel *panel;
	struct layer *layer;
	const wchar_t *format;
	struct scene *scene;		/* a strip, or a marquee for what is too long to stand */
	bool in_scene;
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

static struct ink measure(struct face *face, const char *string, int size)
{
	return font_measure(face->font, &(struct label){ .string = string, .size = size });
}

static void show_canvas(struct face *face)
{
	face->in_scene = false;
	layer_show_greys(face->layer, face->canvas.dots);
}

static void show_in_scene(struct face *face, const struct phrase *phrase)
{
	face->in_scene = true;
	face->scene->load(face->scene, phrase->chars);
	face_play(face);
}

static void plan_digits(struct face *face)
{
	int width = face->canvas.width - DRIFT_X, height = face->canvas.height - DRIFT_Y;

	face->small_size = font_fit(face->font, "00", width / 7, height / 2 - 1, LARGEST_SIZE);
	face->small = measure(face, "00", face->small_size);
	face->large_size = font_fit(face->font, "00:00", width - SIDE_GAP - face->small.width,
				    height, LARGEST_SIZE);
	face->large = measure(face, "00:00", face->large_size);
	face->date_row = height - face->large.height >= DATE_ROW ? DATE_ROW : 0;
}

static void paint_time(struct face *face, const wchar_t *format, const struct tm *time,
		       struct label label, int x, int baseline)
{
	struct phrase phrase = time_phrase(format, time);
	char string[4 * PHRASE_CHARS];

	encode_utf8(phrase.chars, wcslen(phrase.chars), string);
	label.string = string;
	/* A word without a size gets the width of the seconds. */
	if (!label.size) {
		label.size = font_fit(face->font, string, face->small.width, INT_MAX,
				      face->small_size);
		x += face->small.left - font_measure(face->font, &label).left;
	}
	font_paint(face->font, &label, &face->canvas, x, baseline);
}

/* Centred in the @width from @left */
static void paint_date(struct face *face, const struct tm *time, int left, int width, int baseline)
{
	struct phrase phrase = short_date_phrase(time);
	char string[4 * PHRASE_CHARS];
	struct label label = { .string = string };
	struct ink ink;

	encode_utf8(phrase.chars, wcslen(phrase.chars), string);
	label.size = font_fit(face->font, string, width, INT_MAX, face->date_row * 4 / 5);
	ink = font_measure(face->font, &label);
	font_paint(face->font, &label, &face->canvas, left + (width - ink.width) / 2 - ink.left,
		   baseline);
}

static void draw_digits(struct face *face, const struct tm *time, bool colons)
{
	struct label large = { .size = face->large_size, .hide_colons = !colons };
	struct label small = { .size = face->small_size };
	bool short_hour = twelve_hours() && (time->tm_hour + 11) % 12 < 9;
	struct ink ink = short_hour ? measure(face, "0:00", large.size) : face->large;
	int width = ink.width + SIDE_GAP + face->small.width;
	int x = drift(time, face->canvas.width - width, 0);
	int y = drift(time, face->canvas.height - ink.height - face->date_row, 1);
	int side = x + ink.width + SIDE_GAP - face->small.left;

	bitmap_clear(&face->canvas);
	paint_time(face, twelve_hours() ? L"%-I:%M" : L"%H:%M", time, large, x - ink.left,
		   y - ink.top);
	paint_time(face, L"%S", time, small, side, y - ink.top);
	if (twelve_hours())
		paint_time(face, L"%p", time, (struct label){}, side, y - face->small.top);
	/* The last fifth of its row is for the letters that hang below the line. */
	if (face->date_row)
		paint_date(face, time, x, width, y + ink.height + face->date_row * 4 / 5);
	show_canvas(face);
}

/* Beside the time the other lines are small. Without it, all are alike. */
static int row_height(const struct face *face, int line, int count, int large)
{
	int height = face->canvas.height - DRIFT_Y / count;

	if (large < 0 || large >= count)
		return height / count;
	return line == large ? height - (count - 1) * SMALL_ROW : SMALL_ROW;
}

/* Returns false if a line is too long to be read at a size that fits. */
static bool size_lines(struct face *face, struct label *labels, int count, int large)
{
	int width = face->canvas.width - DRIFT_X, least = LARGEST_SIZE;

	for (int i = 0; i < count; i++) {
		int height = row_height(face, i, count, large);
		struct label *label = &labels[i];

		label->size = MAX(font_fit(face->font, label->string, width, height - MIN(count, 2),
					   LARGEST_SIZE), SMALL_SIZE);
		label->row = height <= MEDIUM_ROW && !face->scene->style.font ? SMALL_ROW : 0;
		least = MIN(least, label->size);
		if (strchr(label->string, '\n') || font_measure(face->font, label).width > width ||
		    (!label->row &&
		     measure(face, label->string, SMALLEST_STILL_SIZE).width > width))
			return false;
	}
	for (int i = 0; i < count && large < 0; i++)
		labels[i].size = least;
	return true;
}

/* Lines are sized and placed as if all their digits were 0, so that they keep still. */
static void draw_lines(struct face *face, const struct phrase *phrase, const struct tm *time,
		       bool colons, int large)
{
	char strings[4 * PHRASE_CHARS], zeros[4 * PHRASE_CHARS], *rest = zeros;
	int most = MIN((face->canvas.height - 2) / SMALL_ROW, MAX_LINES);
	int count = 0, width = 0, height = 0, x, y;
	struct label labels[MAX_LINES] = {};
	struct ink inks[MAX_LINES];

	encode_utf8(phrase->chars, wcslen(phrase->chars), strings);
	for (size_t i = 0; i <= strlen(strings); i++)
		zeros[i] = strings[i] >= '1' && strings[i] <= '9' ? '0' : strings[i];
	for (; rest; count++)
		labels[count].string = strsep(&rest, count + 1 < most ? "\n" : "");
	if (!size_lines(face, labels, count, large)) {
		show_in_scene(face, phrase);
		return;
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
	show_canvas(face);
}

static void show_phrase(struct face *face, struct phrase phrase, const struct tm *time, bool colons,
			int large)
{
	bool segments = face->panel->display->model->family == SEVEN_SEGMENT;
	wchar_t *to = phrase.chars;

	if (face->font) {
		draw_lines(face, &phrase, time, colons, large);
		return;
	}
	/* On LED digits a colon is the point, which takes no place of its own. */
	for (const wchar_t *c = phrase.chars; *c; c++) {
		if (*c != ':' || !segments)
			*to++ = *c == '\n' || (*c == ':' && !colons) ? ' ' : *c;
		else if (colons)
			*to++ = '.';
	}
	*to = 0;
	show_in_scene(face, &phrase);
}

/* Where four digits are needed and there are three, hours and minutes take turns. */
static const wchar_t *segments_format(unsigned int width, const struct tm *time)
{
	int hour = twelve_hours() ? (time->tm_hour + 11) % 12 + 1 : time->tm_hour;

	if (width >= (hour < 10 ? 3U : 4U))
		return twelve_hours() ? L"%-I:%M" : L"%-H:%M";
	if (time->tm_sec % 2)
		return width < 3 ? L"%M" : L" :%M";
	if (width < 3)
		return twelve_hours() ? L"%-I:" : L"%-H:";
	return twelve_hours() ? L"%-I: " : L"%-H: ";
}

/* Built-in colons take no place, so leaving them out leaves the digits where they are. */
static struct phrase weekday_and_time(const struct panel *panel, const struct tm *time, bool colons)
{
	static const wchar_t * const forms[][2] = {
		{ L"%H%M%S", L"%l%M%S" },
		{ L"%H:%M:%S", L"%l:%M:%S" },
	};
	struct phrase word = time_phrase(twelve_hours() ? L"%p" : L"%a", time), phrase;
	struct phrase digits = time_phrase(forms[colons][twelve_hours()], time);
	int gap = phrase_spare(panel, &word) - (panel->geometry.width - WEEKDAY_PLACES);

	if (gap < 1)
		word.chars[0] = 0;
	swprintf(phrase.chars, PHRASE_CHARS, L"%ls%*ls%ls", word.chars,
		 gap < 1 ? WEEKDAY_PLACES : gap, L"", digits.chars);
	return phrase;
}

static struct phrase usual_phrase(const struct panel *panel, const struct tm *time, bool colons)
{
	static const wchar_t * const forms[][2] = {
		{ L"%H:%M:%S", L"%l:%M:%S %p" },
		{ L"%H:%M:%S", L"%l:%M:%S" },
		{ L"%H:%M", L"%l:%M" },
	};
	struct phrase phrase;

	if (panel->display->model->family == SEVEN_SEGMENT)
		return time_phrase(segments_format(panel->geometry.width, time), time);
	if (panel->geometry.colons)
		return weekday_and_time(panel, time, colons);
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		phrase = time_phrase(forms[i][twelve_hours()], time);
		if (phrase_spare(panel, &phrase) >= 0)
			break;
	}
	return phrase;
}

void face_show_time(struct face *face, const struct tm *time, bool colons)
{
	if (*face->format)
		show_phrase(face, time_phrase(face->format, time), time, colons,
			    line_of_time(face->format));
	else if (face->font)
		draw_digits(face, time, colons);
	else
		show_phrase(face, usual_phrase(face->panel, time, colons), time, colons, -1);
}

void face_show(struct face *face, const struct phrase *phrase, const struct tm *time)
{
	show_phrase(face, *phrase, time, true, -1);
}

/* Moves what scrolls, and returns when to call again. */
int64_t face_play(struct face *face)
{
	return face->in_scene ? face->scene->play(face->scene) : NEVER;
}

/* How long the end of what is shown takes to come into view */
int64_t face_travel_ms(struct face *face)
{
	return face->in_scene ? face->scene->travel_ms(face->scene) : 0;
}

struct face *face_open(struct panel *panel, struct layer *layer, const wchar_t *format,
		       const char *font)
{
	bool segments = panel->display->model->family == SEVEN_SEGMENT;
	const struct style style = { .font = font, .align = segments ? ALIGN_RIGHT : ALIGN_CENTRE };
	struct face *face = allocate(1, sizeof(*face));

	face->panel = panel;
	face->layer = layer;
	face->format = format;
	face->scene = (panel->graphic ? marquee_scene : strip_scene)(panel, layer, &style);
	if (panel->graphic) {
		face->font = font_open(font ?: "");
		face->canvas = bitmap_new(panel->width, panel->height);
		plan_digits(face);
	}
	return face;
}
