// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character LCD's screen, as LCDd fills it, on each kind of display.
 */
#include "draw/internal.h"

#define CELL_WIDTH	SMALL_WIDTH
#define CELL_HEIGHT	SMALL_ROW
#define BASELINE	SMALL_ASCENT

struct lcd_size dots_grid_size(const struct panel *panel)
{
	return (struct lcd_size){ min(panel->width / CELL_WIDTH, LCD_MAX_COLUMNS),
				  min(panel->height / CELL_HEIGHT, LCD_MAX_ROWS),
				  CELL_WIDTH, CELL_HEIGHT, 0 };
}

struct lcd_size line_grid_size(const struct panel *panel)
{
	return (struct lcd_size){ panel->geometry.width, 1,
				  TEXT_GLYPH_COLUMNS, TEXT_GLYPH_ROWS, 0 };
}

/* LCDd sends several screens a second, so each character is drawn only once. */
static const struct bitmap *char_bitmap(uint32_t c)
{
	static GHashTable *drawn;
	static struct font *font;
	struct bitmap *bitmap;
	char string[TEXT_UTF8_MAX + 1] = "";

	drawn = drawn ?: g_hash_table_new(NULL, NULL);
	bitmap = g_hash_table_lookup(drawn, GUINT_TO_POINTER(c));
	if (bitmap)
		return bitmap;

	font = font ?: font_open(NULL);
	bitmap = allocate(1, sizeof(*bitmap));
	*bitmap = bitmap_new(CELL_WIDTH, SMALL_ACCENT + CELL_HEIGHT);
	/* The heartbeat's other half is an open heart, which no font of this size has. */
	g_unichar_to_utf8(c == L'♡' ? L'·' : c, string);
	if (c != TEXT_FULL_BLOCK && font_has_small(font, string))
		font_paint(font, &(struct label){ string, .small = SMALL_SIZE }, bitmap, 0,
			   SMALL_ACCENT + BASELINE);
	else
		sign_paint(c, 1, bitmap, 0, SMALL_ACCENT + BASELINE);
	g_hash_table_insert(drawn, GUINT_TO_POINTER(c), bitmap);
	return bitmap;
}

/* A figure has the width of three cells, and the seven strokes of an LED. A colon has one cell. */
static void paint_big(struct bitmap *canvas, int left, unsigned int c)
{
	static const uint8_t figures[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f
	};
	/* The middle stroke's top, and the height of an upright one */
	int middle = canvas->height / 2 - 2, half = middle + 1;
	const int strokes[][4] = {
		{ 0, 2, 15, 3 }, { 12, 2, 3, half }, { 12, middle, 3, half },
		{ 0, 2 * middle - 2, 15, 3 }, { 0, middle, 3, half }, { 0, 2, 3, half },
		{ 0, middle, 15, 3 },
	};

	if (c - '0' >= ARRAY_SIZE(figures)) {
		bitmap_fill(canvas, left, middle - canvas->height * 7 / 40, 3, 3, UINT8_MAX);
		bitmap_fill(canvas, left, middle + canvas->height * 7 / 40, 3, 3, UINT8_MAX);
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
	else if (cell.value)
		bitmap_add(canvas, char_bitmap(cell.value), left, top - SMALL_ACCENT, 0,
			   canvas->width);
}

void dots_grid(struct layer *layer, const struct lcd_screen *screen)
{
	const struct panel *panel = layer_panel(layer);
	struct bitmap canvas = bitmap_new(panel->width, panel->height);
	struct lcd_size size = dots_grid_size(panel);
	int left = (canvas.width - size.columns * CELL_WIDTH) / 2;
	int top = (canvas.height - size.rows * CELL_HEIGHT) / 2;

	for (int y = 0; y < size.rows; y++)
		for (int x = 0; x < size.columns; x++)
			paint_cell(&canvas, left + x * CELL_WIDTH, top + y * CELL_HEIGHT,
				   screen->cells[y][x]);
	layer_show_greys(layer, canvas.dots);
	free(canvas.dots);
}

/* A point that takes no place of its own makes room for a cell from beyond the last column. */
void line_grid(struct layer *layer, const struct lcd_screen *screen)
{
	const struct panel *panel = layer_panel(layer);
	const struct lcd_cell *cells = screen->cells[0];
	struct text_line line = { .length = LCD_MAX_COLUMNS };

	for (unsigned int x = 0; x < line.length; x++)
		if (cells[x].kind == LCD_HBAR)
			line.cells[x] = bar_char(panel->painter->bar_across,
						 (double)cells[x].value / LCD_FULL);
		else if (cells[x].kind == LCD_VBAR)
			line.cells[x] = bar_char(panel->painter->bar_upright,
						 (double)cells[x].value / LCD_FULL);
		else
			line.cells[x] = max(cells[x].value, ' ');
	text_line_cut(&line, line.length);
	while (line.length > panel->geometry.width && !line_fits(panel, &line))
		text_line_cut(&line, line.length - 1);
	layer_show_line(layer, &line);
}
