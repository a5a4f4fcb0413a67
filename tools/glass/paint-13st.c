// SPDX-License-Identifier: GPL-2.0-only
/* The 13-ST-84GINK's face: twelve characters, three colons, and our sketches of its icons. */
#include <math.h>

#include "paint.h"

#define FIRST_CELL_X	224
#define CELL_PITCH	59
#define CELL_Y		48
#define DOT_PITCH_X	8
#define DOT_PITCH_Y	10
#define SLANT		0.05
#define ICON_Y		18
#define DISC_X		156
#define DISC_Y		80

/* A shape is drawn around the origin, in the current ink. */
struct icon_art {
	double x, y;
	void (*shape)(cairo_t *cr, const struct icon_art *art);
	const char *word;
	double width;
	enum phosphor phosphor;
};

static void line(cairo_t *cr, double x0, double y0, double x1, double y1)
{
	cairo_move_to(cr, x0, y0);
	cairo_line_to(cr, x1, y1);
	cairo_stroke(cr);
}

static void arc(cairo_t *cr, double radius, double from_degrees, double to_degrees)
{
	cairo_new_path(cr);
	cairo_arc(cr, 0, 0, radius, from_degrees * M_PI / 180, to_degrees * M_PI / 180);
	cairo_stroke(cr);
}

static void arrowhead(cairo_t *cr, double base_x, double tip_x, double y, double half)
{
	cairo_move_to(cr, base_x, y - half);
	cairo_line_to(cr, tip_x, y);
	cairo_line_to(cr, base_x, y + half);
	cairo_fill(cr);
}

/* Stretched to its width, so that the layout holds with whatever font is found. */
static void fitted_word(cairo_t *cr, const struct icon_art *art, double size)
{
	cairo_text_extents_t extents;

	cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
	cairo_set_font_size(cr, size);
	cairo_text_extents(cr, art->word, &extents);
	if (extents.width <= 0)
		return;

	cairo_scale(cr, art->width / extents.width, 1);
	cairo_move_to(cr, -extents.x_bearing - extents.width / 2, size * 0.365);
	cairo_text_path(cr, art->word);
	cairo_fill(cr);
}

static void word(cairo_t *cr, const struct icon_art *art)
{
	fitted_word(cr, art, 27);
}

static void small_word(cairo_t *cr, const struct icon_art *art)
{
	fitted_word(cr, art, 19);
}

static void boxed_word(cairo_t *cr, const struct icon_art *art)
{
	rounded_rectangle(cr, -27, -13, 54, 26, 4);
	cairo_stroke(cr);
	fitted_word(cr, art, 21);
}

static void power(cairo_t *cr, const struct icon_art *art)
{
	cairo_set_line_width(cr, 3.5);
	arc(cr, 12, -55, 235);
	line(cr, 0, -15, 0, 1);
}

static void radio(cairo_t *cr, const struct icon_art *art)
{
	rounded_rectangle(cr, -17, -4, 34, 15, 2);
	line(cr, -14, -5, 14, -13);
	cairo_translate(cr, -9, 3.5);
	arc(cr, 2.5, 0, 360);
}

static void tv(cairo_t *cr, const struct icon_art *art)
{
	rounded_rectangle(cr, -16, -6, 32, 19, 3);
	line(cr, 0, -6, -7, -14);
	line(cr, 0, -6, 7, -14);
}

static void circle(cairo_t *cr, const struct icon_art *art)
{
	arc(cr, 15, 0, 360);
}

static void play(cairo_t *cr, const struct icon_art *art)
{
	arrowhead(cr, -5, 8, 0, 7);
}

static void clock_face(cairo_t *cr, const struct icon_art *art)
{
	arc(cr, 10.5, 0, 360);
	line(cr, 0, 1, 0, -7);
	line(cr, 0, 0, 7, 0);
}

static void padlock(cairo_t *cr, const struct icon_art *art)
{
	cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
	cairo_rectangle(cr, -9, -3, 18, 15);
	cairo_rectangle(cr, -1.5, 1, 3, 7);
	cairo_fill(cr);
	cairo_translate(cr, 0, -5);
	arc(cr, 5.5, 160, 380);
}

static void dolby(cairo_t *cr, const struct icon_art *art)
{
	cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
	for (int side = 0; side < 2; side++) {
		cairo_rectangle(cr, 1, -10, 16, 20);
		cairo_new_sub_path(cr);
		cairo_arc(cr, 12, 0, 8, M_PI_2, 3 * M_PI_2);
		cairo_line_to(cr, 14, -8);
		cairo_line_to(cr, 14, 8);
		cairo_fill(cr);
		cairo_scale(cr, -1, 1);
	}
}

static void mute(cairo_t *cr, const struct icon_art *art)
{
	arc(cr, 11, 0, 360);
	cairo_rectangle(cr, -7, -2.5, 6, 5);
	cairo_fill(cr);
	arrowhead(cr, 4, -5, 0, 7);
	line(cr, -8, -8, 8, 8);
}

static void repeat(cairo_t *cr, const struct icon_art *art)
{
	for (int side = 0; side < 2; side++) {
		cairo_move_to(cr, -7, 7);
		cairo_arc(cr, -13, 0, 7, M_PI_2, 3 * M_PI_2);
		cairo_line_to(cr, -3, -7);
		cairo_stroke(cr);
		arrowhead(cr, -4, 5, -7, 5);
		cairo_rotate(cr, M_PI);
	}
}

#define OVER(cell)	(FIRST_CELL_X + CELL_PITCH * (cell) + 18)

static const struct icon_art icons[ICON_COLON1] = {
	[ICON_POWER] = { 20, 20, power, .phosphor = VFD_RED },
	[ICON_SAT] = { 82, 20, boxed_word, "SAT", 38 },
	[ICON_REC] = { 146, 20, boxed_word, "REC", 38, VFD_RED },
	[ICON_RADIO] = { 20, 60, radio },
	[ICON_TER] = { 82, 60, boxed_word, "TER", 38 },
	[ICON_TV] = { 20, 100, tv },
	[ICON_FILE] = { 82, 100, boxed_word, "FILE", 40 },
	[ICON_CIRCLE] = { DISC_X, DISC_Y, circle },
	[ICON_PLAY] = { DISC_X, DISC_Y, play },
	[ICON_1080P] = { 976, 12, small_word, "1080p", 56 },
	[ICON_1080I] = { 979, 35, small_word, "1080i", 50 },
	[ICON_720P] = { 980, 58, small_word, "720p", 48 },
	[ICON_576] = { 962, 81, small_word, "576", 36 },
	[ICON_576I] = { 986, 81, small_word, "i", 3.5 },
	[ICON_576P] = { 999, 81, small_word, "p", 10 },
	[ICON_480] = { 962, 104, small_word, "480", 36 },
	[ICON_480I] = { 986, 104, small_word, "i", 3.5 },
	[ICON_480P] = { 999, 104, small_word, "p", 10 },
	[ICON_TIME] = { FIRST_CELL_X + 10, ICON_Y, word, "TIME", 50 },
	[ICON_SHIFT] = { OVER(1), ICON_Y, word, "SHIFT", 58 },
	[ICON_CLOCK] = { OVER(2), ICON_Y, clock_face, .phosphor = VFD_RED },
	[ICON_HD] = { OVER(3), ICON_Y, word, "HD", 30 },
	[ICON_USB] = { OVER(4), ICON_Y, word, "USB", 42 },
	[ICON_LOCK] = { OVER(5), ICON_Y, padlock },
	[ICON_DOLBY] = { OVER(6), ICON_Y, dolby },
	[ICON_MUTE] = { OVER(7), ICON_Y, mute },
	[ICON_TU1] = { OVER(8), ICON_Y, word, "Tu1", 36 },
	[ICON_TU2] = { OVER(9), ICON_Y, word, "Tu2", 36 },
	[ICON_MP3] = { OVER(10), ICON_Y, word, "MP3", 42 },
	[ICON_REPEAT] = { OVER(11), ICON_Y, repeat },
};

static void paint_ring(const struct painter *p)
{
	cairo_save(p->cr);
	cairo_translate(p->cr, DISC_X, DISC_Y);
	cairo_set_line_width(p->cr, 4.5);
	for (int i = 0; i < 8; i++) {
		ink(p, VFD_GREEN, p->face->icon_light[ICON_RING1 + i]);
		arc(p->cr, 25, 45 * i - 85, 45 * i - 50);
		arc(p->cr, 32.5, 45 * i - 86, 45 * i - 49);
	}
	cairo_restore(p->cr);
}

static void paint_colon(const struct painter *p, int icon, double x)
{
	ink(p, VFD_GREEN, p->face->icon_light[icon]);
	for (int row = 2; row <= 4; row += 2)
		cairo_rectangle(p->cr, x - SLANT * row * DOT_PITCH_Y, CELL_Y + row * DOT_PITCH_Y,
				DOT_PITCH_X - 2, DOT_PITCH_Y - 2);
	cairo_fill(p->cr);
}

void paint_13st(const struct painter *p)
{
	for (int cell = 0; cell < p->face->cells; cell++) {
		double x = FIRST_CELL_X + cell * CELL_PITCH;

		paint_cell(p, cell, x, CELL_Y, DOT_PITCH_X, DOT_PITCH_Y, SLANT);
		if (colon_after(cell) >= 0)
			paint_colon(p, colon_after(cell), x + (CELL_PITCH + 4 * DOT_PITCH_X) / 2.0);
	}

	paint_ring(p);
	for (int i = 0; i < COUNT(icons); i++) {
		if (!icons[i].shape)
			continue;
		cairo_save(p->cr);
		cairo_translate(p->cr, icons[i].x, icons[i].y);
		cairo_set_line_width(p->cr, 2.4);
		ink(p, icons[i].phosphor, p->face->icon_light[i]);
		icons[i].shape(p->cr, &icons[i]);
		cairo_restore(p->cr);
	}
}
