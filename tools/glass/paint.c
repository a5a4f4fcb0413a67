// SPDX-License-Identifier: GPL-2.0-only
/* The lit and unlit phosphor of each display. */
#include <math.h>

#include "paint.h"

#define MATRIX_PITCH	7
#define CELL_PITCH	80
#define DOT_PITCH	12
#define DIGIT_PITCH	74
#define DIGIT_HEIGHT	84

static void paint_matrix(const struct painter *p)
{
	for (int y = 0; y < p->face->height; y++) {
		for (int x = 0; x < p->face->width; x++) {
			ink(p, VFD_GREEN, p->face->light[y][x]);
			cairo_rectangle(p->cr, x * MATRIX_PITCH + 1, y * MATRIX_PITCH + 1,
					MATRIX_PITCH - 2, MATRIX_PITCH - 2);
			cairo_fill(p->cr);
		}
	}
}

static void paint_8md(const struct painter *p)
{
	for (int cell = 0; cell < p->face->cells; cell++)
		paint_cell(p, cell, cell * CELL_PITCH + 11, 1, DOT_PITCH, DOT_PITCH, 0);
}

/* A bar with pointed ends, from one corner of the digit to the next. */
static void segment(cairo_t *cr, double x0, double y0, double x1, double y1)
{
	const double half = 4.5, gap = 1.3;
	double length = hypot(x1 - x0, y1 - y0);

	cairo_save(cr);
	cairo_translate(cr, x0, y0);
	cairo_rotate(cr, atan2(y1 - y0, x1 - x0));
	cairo_move_to(cr, gap, 0);
	cairo_line_to(cr, gap + half, -half);
	cairo_line_to(cr, length - gap - half, -half);
	cairo_line_to(cr, length - gap, 0);
	cairo_line_to(cr, length - gap - half, half);
	cairo_line_to(cr, gap + half, half);
	cairo_fill(cr);
	cairo_restore(cr);
}

static void paint_digit(const struct painter *p, const float *light, double x)
{
	/* Segments A to G between the corners, in half heights. */
	static const int ends[][4] = {
		{ 0, 0, 1, 0 }, { 1, 0, 1, 1 }, { 1, 1, 1, 2 }, { 0, 2, 1, 2 }, { 0, 1, 0, 2 },
		{ 0, 0, 0, 1 }, { 0, 1, 1, 1 },
	};
	const double unit = (DIGIT_HEIGHT - 10) / 2.0;

	cairo_save(p->cr);
	lean(p->cr, x, 5, 0.14);
	for (int i = 0; i < COUNT(ends); i++) {
		ink(p, LED_GREEN, light[i]);
		segment(p->cr, ends[i][0] * unit, ends[i][1] * unit, ends[i][2] * unit,
			ends[i][3] * unit);
	}
	cairo_restore(p->cr);

	ink(p, LED_GREEN, light[LED_SEGMENTS - 1]);
	cairo_arc(p->cr, x + unit + 5, DIGIT_HEIGHT - 5, 5, 0, 2 * M_PI);
	cairo_fill(p->cr);
}

/* The spare outputs are drawn as two columns of lamps. */
static void paint_led(const struct painter *p)
{
	for (int digit = 0; digit < LED_DIGITS; digit++)
		paint_digit(p, p->face->light[digit], digit * DIGIT_PITCH + 20);

	for (int i = 0; i < p->face->num_icons; i++) {
		ink(p, LED_GREEN, p->face->icon_light[i]);
		cairo_arc(p->cr, LED_DIGITS * DIGIT_PITCH + 26 + i / 5 * 18, 6 + i % 5 * 18, 5, 0,
			  2 * M_PI);
		cairo_fill(p->cr);
	}
}

void face_size(const struct face *face, int *width, int *height)
{
	switch (face->kind) {
	case FACE_MATRIX:
		*width = face->width * MATRIX_PITCH;
		*height = face->height * MATRIX_PITCH;
		break;
	case FACE_8MD:
		*width = face->cells * CELL_PITCH;
		*height = CELL_HEIGHT * DOT_PITCH;
		break;
	case FACE_13ST:
		*width = TUBE_13ST_WIDTH;
		*height = TUBE_13ST_HEIGHT;
		break;
	case FACE_LED:
		*width = LED_DIGITS * DIGIT_PITCH + 58;
		*height = DIGIT_HEIGHT;
		break;
	}
}

void paint_face(const struct painter *p)
{
	static void (*const painters[])(const struct painter *p) = {
		[FACE_MATRIX] = paint_matrix,
		[FACE_8MD] = paint_8md,
		[FACE_13ST] = paint_13st,
		[FACE_LED] = paint_led,
	};

	painters[p->face->kind](p);
}
