/* SPDX-License-Identifier: GPL-2.0-only */
/* What passes between the driver in LCDd and the tool, as packets on a socket */
#ifndef LCDPROC_SCREEN_H
#define LCDPROC_SCREEN_H

#include <stdint.h>

#define LCD_MAX_COLUMNS	24
#define LCD_MAX_ROWS	6
#define LCD_FULL	1000

/* From the tool, once it has its display */
struct lcd_size {
	int32_t columns, rows;
	int32_t cell_width, cell_height;
	int32_t brightness;
};

enum lcd_kind {
	LCD_CHAR,	/* in Unicode; 0 is blank */
	LCD_HBAR,	/* filled so far from the left, of LCD_FULL */
	LCD_VBAR,	/* the same from below */
	LCD_BIG,	/* a figure or a colon, in the top row, that is as high as the display */
};

struct lcd_cell {
	uint16_t kind, value;
};

/* From the driver, for each of LCDd's frames */
struct lcd_screen {
	struct lcd_cell cells[LCD_MAX_ROWS][LCD_MAX_COLUMNS];
	int32_t brightness;	/* as the eye sees it, of LCD_FULL; or -1 to leave it */
	int32_t dimmed;		/* to this share of that while the backlight is off; or -1 */
};

#endif
