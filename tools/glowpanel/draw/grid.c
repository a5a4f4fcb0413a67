// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character LCD's screen, as LCDd fills it, on each kind of display.
 */
#include "draw/bar.h"
#include "draw/dots.h"
#include "draw/grid.h"
#include "draw/signs.h"

#define CELL_WIDTH	(MN14440A_WIDTH / LCD_MAX_COLUMNS)
#define CELL_HEIGHT	(MN14440A_HEIGHT / LCD_MAX_ROWS)
#define BASELINE	8

struct lcd_size grid_size(const struct panel *panel)
{
	if (panel->graphic)
		return (struct lcd_size){ LCD_MAX_COLUMNS, LCD_MAX_ROWS,
					  CELL_WIDTH, CELL_HEIGHT, 0 };
	return (struct lcd_size){ panel->geometry.width, 1,
				  TEXT_GLYPH_COLUMNS, TEXT_GLYPH_ROWS, 0 };
}

/* A figure has the width of three cells, and the seven strokes of an LED. A colon has one cell. */
static void paint_big(struct bitmap *canvas, int left, unsigned int c)
{
	static const uint8_t figures[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f
	};
	static const uint8_t strokes[][4] = {
		{ 0, 2, 15, 3 }, { 12, 2, 3, 19 }, { 12, 18, 3, 19 }, { 0, 34, 15, 3 },
		{ 0, 18, 3, 19 }, { 0, 2, 3, 19 }, { 0, 18, 15, 3 },
	};

	if (c - '0' >= ARRAY_SIZE(figures)) {
		bitmap_fill(canvas, left, 11, 3, 3, UINT8_MAX);
		bitmap_fill(canvas, left, 25, 3, 3, UINT8_MAX);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(strokes); i++)
		if (figures[c - '0'] & BIT(i))
			bitmap_fill(canvas, left + strokes[i][0], strokes[i][1], strokes[i][2],
				    strokes[i][3], UINT8_MAX);
}

static void paint_cell(struct bitmap *canvas, int left, int top, struct lcd_cell cell)
{
	int width = DIV_ROUND_CLOSEST(min(cell.value, LCD_FULL) * CELL_WIDTH, LCD_FULL);
	int height = DIV_ROUND_CLOSEST(min(cell.value, LCD_FULL) * CELL_HEIGHT, LCD_FULL);

	if (cell.kind == LCD_HBAR)
		bitmap_fill(canvas, left, top + 1, width, BASELINE - 1, UINT8_MAX);
	else if (cell.kind == LCD_VBAR)
		bitmap_fill(canvas, left, top + CELL_HEIGHT - height, CELL_WIDTH - 1, height,
			    UINT8_MAX);
	else if (cell.kind == LCD_BIG)
		paint_big(canvas, left, cell.value);
	else if (cell.value && (cell.value == TEXT_FULL_BLOCK || is_sign(cell.value) ||
				!dots_paint_cell(cell.value, canvas, left, top)))
		sign_paint(cell.value, 1, canvas, left, top + BASELINE);
}

static void show_dots(struct layer *layer, const struct lcd_screen *screen)
{
	struct bitmap canvas = bitmap_canvas();

	for (int y = 0; y < LCD_MAX_ROWS; y++)
		for (int x = 0; x < LCD_MAX_COLUMNS; x++)
			paint_cell(&canvas, x * CELL_WIDTH, y * CELL_HEIGHT, screen->cells[y][x]);
	layer_show_greys(layer, canvas.dots);
	free(canvas.dots);
}

static void show_line(struct panel *panel, struct layer *layer, const struct lcd_cell *cells)
{
	struct text_line line = { .length = panel->geometry.width };

	for (unsigned int x = 0; x < line.length; x++)
		if (cells[x].kind == LCD_HBAR || cells[x].kind == LCD_VBAR)
			line.cells[x] = bar_char(panel, cells[x].kind == LCD_VBAR,
						 (double)cells[x].value / LCD_FULL);
		else
			line.cells[x] = max(cells[x].value, ' ');
	text_line_cut(&line, line.length);
	layer_show_line(layer, &line);
}

/* With a blank screen, the layer steps aside. */
void grid_show(struct panel *panel, struct layer *layer, const struct lcd_screen *screen)
{
	if (!memchr_inv(screen->cells, 0, sizeof(screen->cells)))
		layer_hide(layer);
	else if (panel->graphic)
		show_dots(layer, screen);
	else
		show_line(panel, layer, screen->cells[0]);
}
