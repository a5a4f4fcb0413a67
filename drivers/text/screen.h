/* SPDX-License-Identifier: GPL-2.0-only */
/* What the text core asks a display driver to show. */
#ifndef GLOWPANEL_TEXT_SCREEN_H
#define GLOWPANEL_TEXT_SCREEN_H

#include "text/layout.h"

#define TEXT_MAX_ICONS		64

/* The gap between two characters is about two dots wide, and moving text must cross it. */
#define TEXT_COLUMN_PITCH	(TEXT_GLYPH_COLUMNS + 2)
/* A blank row separates a character from the one that rolls in below it. */
#define TEXT_ROW_PITCH		(TEXT_GLYPH_ROWS + 1)

/**
 * struct text_icon - an icon or a spare output
 * @name: the end of its LED device's name
 * @color: its colour, or NULL if that is not known
 */
struct text_icon {
	const char *name;
	const char *color;
};

enum text_effect {
	TEXT_EFFECT_NONE,
	TEXT_EFFECT_SMOOTH,
	TEXT_EFFECT_ROLL,
};

/**
 * struct text_motion - how far the text is from resting on whole characters
 * @by_dots: an effect applies to this line, even if it is at rest. If false, ignore the rest.
 * @columns: how far the window has moved left, less than %TEXT_COLUMN_PITCH
 * @entering: the character that follows the window
 * @rows: how far each character still has to roll up, at most %TEXT_ROW_PITCH
 * @leaving: the character that each pushes out
 */
struct text_motion {
	bool by_dots;
	unsigned int columns;
	u32 entering;
	u8 rows[TEXT_MAX_WIDTH];
	u32 leaving[TEXT_MAX_WIDTH];
};

/**
 * struct text_screen - what a text display is to show at one moment
 * @window: the text
 * @motion: an effect in progress
 * @glyphs: what characters 0 to 7 look like
 * @brightness: 0 for dark
 * @icons: a bit for each lit icon, in the order of &text_display.icons
 */
struct text_screen {
	struct text_window window;
	struct text_motion motion;
	struct text_glyphs glyphs;
	unsigned int brightness;
	u64 icons;
};

#endif
