// SPDX-License-Identifier: GPL-2.0-only
/* Draws a face in the terminal, two dots to a character. */
#include <math.h>
#include <string.h>

#include "model.h"

struct raster {
	int width, height;
	/* How bright each dot looks, up to 1. Negative where there is no phosphor. */
	float dots[FACE_HEIGHT][FACE_WIDTH];
};

static void put(struct raster *raster, int x, int y, float light)
{
	raster->dots[y][x] = powf(fminf(light, 1), 1 / 2.2f);
	raster->width = most(raster->width, x + 1);
	raster->height = most(raster->height, y + 1);
}

static void lay_out_matrix(const struct face *face, struct raster *raster)
{
	for (int y = 0; y < face->height; y++)
		for (int x = 0; x < face->width; x++)
			put(raster, x, y, face->light[y][x]);
}

static void lay_out_cells(const struct face *face, struct raster *raster)
{
	for (int cell = 0, left = 0; cell < face->cells; cell++, left += CELL_WIDTH + 1) {
		int colon = face->kind == FACE_13ST ? colon_after(cell) : -1;

		for (int y = 0; y < CELL_HEIGHT; y++)
			for (int x = 0; x < CELL_WIDTH; x++)
				put(raster, left + x, y, face->light[y][cell * CELL_WIDTH + x]);
		if (colon >= 0) {
			put(raster, left + CELL_WIDTH + 1, 2, face->icon_light[colon]);
			put(raster, left + CELL_WIDTH + 1, 4, face->icon_light[colon]);
			left += 2;
		}
	}
}

static void lay_out_digits(const struct face *face, struct raster *raster)
{
	static const char *const shape[] = {
		" aaaa   ", "f    b  ", "f    b  ", "f    b  ", " gggg   ",
		"e    c  ", "e    c  ", "e    c  ", " dddd  h",
	};

	for (int digit = 0; digit < face->cells; digit++)
		for (int y = 0; y < COUNT(shape); y++)
			for (int x = 0; shape[y][x]; x++)
				if (shape[y][x] != ' ')
					put(raster, digit * 10 + x, y,
					    face->light[digit][shape[y][x] - 'a']);
}

/* @layer is 38 for the foreground and 48 for the background. */
static void set_colour(int layer, float dot, bool led, FILE *out)
{
	static const int vfd_green[] = { 110, 255, 215 }, led_green[] = { 170, 255, 50 };

	fprintf(out, "\033[%d;2", layer);
	for (int i = 0; i < 3; i++)
		fprintf(out, ";%d", dot < 0 ? 0 :
			(int)(20 + dot * ((led ? led_green : vfd_green)[i] - 20)));
	fputc('m', out);
}

static void colour_line(const float *top, const float *bottom, int width, bool led, FILE *out)
{
	for (int x = 0; x < width; x++) {
		if (!x || top[x] != top[x - 1])
			set_colour(38, top[x], led, out);
		if (!x || bottom[x] != bottom[x - 1])
			set_colour(48, bottom[x], led, out);
		fputs("▀", out);
	}
	fputs("\033[0m", out);
}

/* Without colour, tones are shades of the brightest dot, so that a dim display stays legible. */
static const char *block(float top, float bottom, float brightest)
{
	static const char *const shades[] = { "░", "▒", "▓", "█" };
	float mean = (top + bottom) / 2 / brightest;

	if (top <= 0 || bottom <= 0)
		return top > 0 ? "▀" : bottom > 0 ? "▄" : " ";
	return shades[(mean > 0.5f) + (mean > 0.68f) + (mean > 0.92f)];
}

static void print_raster(const struct raster *raster, bool colour, bool led, FILE *out)
{
	float brightest = 0;

	for (int y = 0; y < raster->height; y++)
		for (int x = 0; x < raster->width; x++)
			brightest = fmaxf(brightest, raster->dots[y][x]);

	for (int y = 0; y < raster->height; y += 2) {
		const float *top = raster->dots[y], *bottom = raster->dots[y + 1];

		fputs("│", out);
		if (colour)
			colour_line(top, bottom, raster->width, led, out);
		else
			for (int x = 0; x < raster->width; x++)
				fputs(block(top[x], bottom[x], brightest), out);
		fputs("│\n", out);
	}
}

static void print_rule(const char *left, int width, const char *right, FILE *out)
{
	fputs(left, out);
	while (width-- > 0)
		fputs("─", out);
	fprintf(out, "%s\n", right);
}

void display_draw(struct display *d, FILE *out, bool colour)
{
	struct raster raster = { };
	struct face face;

	display_look(d, &face);
	for (int y = 0; y < FACE_HEIGHT; y++)
		for (int x = 0; x < FACE_WIDTH; x++)
			raster.dots[y][x] = -1;

	if (face.kind == FACE_MATRIX)
		lay_out_matrix(&face, &raster);
	else if (face.kind == FACE_LED)
		lay_out_digits(&face, &raster);
	else
		lay_out_cells(&face, &raster);

	fprintf(out, "┌ %s ", face.name);
	print_rule("", raster.width - (int)strlen(face.name) - 2, "┐", out);
	print_raster(&raster, colour, face.kind == FACE_LED, out);
	print_rule("└", raster.width, "┘", out);
}
