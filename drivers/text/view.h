/* SPDX-License-Identifier: GPL-2.0-only */
/* A line as time passes: scrolling, the blinking cursor and the effects. */
#ifndef GLOWPANEL_TEXT_VIEW_H
#define GLOWPANEL_TEXT_VIEW_H

#include <linux/ktime.h>

#include "text/roll.h"
#include "text/screen.h"

#define TEXT_DEFAULT_STEP_MS	500
/* How long the first step of a lap takes */
#define TEXT_PAUSE_STEPS	3

/**
 * struct text_scroll - how far a line has scrolled
 * @position: as for text_layout()
 * @since: when it got there
 */
struct text_scroll {
	unsigned int position;
	ktime_t since;
};

/**
 * struct text_view - a line on a display, as time passes
 * @geometry: the display
 * @step_ms: the time that scrolling takes for a character, or 0 to stand still
 * @effect: how the text moves; may be changed between calls
 * @line: what is shown
 * @scrolls: it is too long for the display
 * @scroll: how far it has got
 * @subject: what the next line is compared with: @line, unless @interrupted
 * @interrupted: @line is only the beginning of @subject, whose writer may not be done
 * @interrupted_at: since when
 * @subject_scroll: how far @subject had got by then
 * @cursor_phase: as for text_layout()
 * @blinked_at: when that last changed
 * @drums: the characters on the display, for rolling them
 */
struct text_view {
	struct text_geometry geometry;
	unsigned int step_ms;
	enum text_effect effect;

	struct text_line line;
	bool scrolls;
	struct text_scroll scroll;

	struct text_line subject;
	bool interrupted;
	ktime_t interrupted_at;
	struct text_scroll subject_scroll;

	bool cursor_phase;
	ktime_t blinked_at;
	struct text_drum drums[TEXT_MAX_WIDTH];
};

void text_view_init(struct text_view *view, const struct text_geometry *geometry);
void text_view_set_line(struct text_view *view, const struct text_line *line, ktime_t now);
void text_view_set_step(struct text_view *view, unsigned int step_ms, ktime_t now);
ktime_t text_view_screen(struct text_view *view, struct text_screen *screen, ktime_t now);

#endif
