/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLOWPANEL_TEXT_FRAME_H
#define GLOWPANEL_TEXT_FRAME_H

#include "text/layout.h"

#define TEXT_MAX_ICONS	64

/**
 * struct text_frame - all that a display should show at one moment
 * @window: the text
 * @glyphs: what characters 0 to 7 look like
 * @brightness: 0 for dark
 * @icons: a bit for each lit icon, in the order of &text_display.icons
 */
struct text_frame {
	struct text_window window;
	struct text_glyphs glyphs;
	unsigned int brightness;
	u64 icons;
};

#endif
