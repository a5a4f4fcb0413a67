// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a line looks like at a given time: how far it has scrolled, the phase of
 * the cursor, and an effect in progress. The caller passes the time in, so this
 * file reads no clock.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "text/compare.h"
#include "text/view.h"

#define BLINK_MS		400

/* A line that is cleared and written again within this time keeps its scroll position. */
#define REWRITE_MS		1000

void text_view_init(struct text_view *view, const struct text_geometry *geometry)
{
	unsigned int x;

	memset(view, 0, sizeof(*view));
	view->geometry = *geometry;
	view->step_ms = TEXT_DEFAULT_STEP_MS;
	for (x = 0; x < geometry->width; x++)
		text_drum_set(&view->drums[x], ' ', false, 0);
}

static void text_view_lay_out(const struct text_view *view, struct text_window *window,
			      unsigned int position)
{
	text_layout(window, &view->geometry, &view->line, position, view->cursor_phase);
}

/* The line has just changed. Decide where it scrolls from. */
static void text_view_follow(struct text_view *view, ktime_t now)
{
	const struct text_scroll start = { .since = now };
	struct text_scroll *scroll = &view->scroll;
	enum text_relation relation;

	text_keep_marks(&view->line, &view->subject);
	relation = text_compare(&view->line, &view->subject);

	if (!view->interrupted) {
		view->subject_scroll = view->scrolls || view->line.modes.hidden ? *scroll : start;
		view->interrupted_at = now;
	}
	view->interrupted = relation == TEXT_BEGINNING;
	if (!view->interrupted)
		text_line_copy(&view->subject, &view->line);

	*scroll = relation == TEXT_UPDATE ? view->subject_scroll : start;
	if (scroll->position >= text_layout_lap(&view->geometry, &view->line))
		*scroll = start;
}

static void text_view_check_fit(struct text_view *view)
{
	struct text_window window;

	text_view_lay_out(view, &window, 0);
	view->scrolls = window.scrolls;
}

void text_view_set_line(struct text_view *view, const struct text_line *line, ktime_t now)
{
	if (memcmp(&view->line.modes, &line->modes, sizeof(line->modes))) {
		view->cursor_phase = true;
		view->blinked_at = now;
	}
	if (view->interrupted && ktime_ms_delta(now, view->interrupted_at) >= REWRITE_MS) {
		text_line_copy(&view->subject, &view->line);
		view->interrupted = false;
	}
	if (text_line_copy(&view->line, line))
		text_view_follow(view, now);
	text_view_check_fit(view);
}

void text_view_set_step(struct text_view *view, unsigned int step_ms, ktime_t now)
{
	if (step_ms != view->step_ms)
		view->scroll.since = now;
	view->step_ms = step_ms;
	view->geometry.fixed = !step_ms;
	text_view_check_fit(view);
}

/*
 * Return: when the text is to be @columns past its scroll position. The next position
 * is %TEXT_COLUMN_PITCH away. At position 0 the text rests first, and moves during
 * the last of the %TEXT_PAUSE_STEPS.
 */
static ktime_t text_view_column_due(const struct text_view *view, unsigned int columns)
{
	u64 step_ns = (u64)view->step_ms * NSEC_PER_MSEC;
	u64 pause_ns = view->scroll.position ? 0 : (TEXT_PAUSE_STEPS - 1) * step_ns;

	if (!view->scrolls || !step_ns)
		return KTIME_MAX;
	return ktime_add_ns(view->scroll.since,
			    pause_ns + div_u64(step_ns * columns, TEXT_COLUMN_PITCH));
}

/* Return: whether it was time for a step. */
static bool text_view_step(struct text_view *view, ktime_t now)
{
	ktime_t due = text_view_column_due(view, TEXT_COLUMN_PITCH);
	struct text_scroll *scroll = &view->scroll;

	if (now < due)
		return false;

	/*
	 * Time the next step from when this one was due, which keeps the pace. If this
	 * one is half a step late or more, time it from now, so as not to rush the text.
	 */
	scroll->position = text_layout_step(&view->geometry, &view->line, scroll->position);
	scroll->since = ktime_ms_delta(now, due) < view->step_ms / 2 ? due : now;
	return true;
}

/* Return: when the next column is due. */
static ktime_t text_view_glide(const struct text_view *view, struct text_motion *motion,
			       ktime_t now)
{
	struct text_window next;

	while (motion->columns < TEXT_COLUMN_PITCH - 1 &&
	       now >= text_view_column_due(view, motion->columns + 1))
		motion->columns++;

	text_view_lay_out(view, &next,
			  text_layout_step(&view->geometry, &view->line, view->scroll.position));
	motion->entering = next.cells[view->geometry.width - 1];
	return text_view_column_due(view, motion->columns + 1);
}

/*
 * Only characters that a writer changed should roll. So a scroll step shifts the
 * drums along with the text, and a drum is given the character under the cursor.
 * Return: when the next row is due.
 */
static ktime_t text_view_roll(struct text_view *view, struct text_screen *screen, bool roll,
			      bool stepped, ktime_t now)
{
	const struct text_window *window = &screen->window;
	unsigned int last = view->geometry.width - 1, x;
	ktime_t due = KTIME_MAX;

	if (stepped)
		memmove(view->drums, &view->drums[1], last * sizeof(view->drums[0]));

	for (x = 0; x <= last; x++) {
		struct text_drum *drum = &view->drums[x];

		text_drum_set(drum, x == window->cursor ? window->covered : window->cells[x],
			      roll && !(stepped && x == last), now);
		screen->motion.rows[x] = text_drum_rows(drum, now);
		screen->motion.leaving[x] = drum->leaving;
		due = min(due, text_drum_due(drum, now));
	}
	return due;
}

/**
 * text_view_screen() - do all that is due, and describe the result
 * @view: the view
 * @screen: holds the brightness, and receives the window, its motion and the glyphs
 * @now: the time, which never goes back
 *
 * Return: when the screen next changes by itself, or KTIME_MAX.
 */
ktime_t text_view_screen(struct text_view *view, struct text_screen *screen, ktime_t now)
{
	enum text_effect effect = screen->brightness ? view->effect : TEXT_EFFECT_NONE;
	bool glide = effect == TEXT_EFFECT_SMOOTH && view->scrolls;
	bool roll = effect == TEXT_EFFECT_ROLL;
	bool stepped = text_view_step(view, now);
	ktime_t due;

	if (ktime_ms_delta(now, view->blinked_at) >= BLINK_MS) {
		view->cursor_phase = !view->cursor_phase;
		view->blinked_at = now;
	}
	text_view_lay_out(view, &screen->window, view->scroll.position);
	screen->glyphs = view->line.glyphs;
	screen->motion = (struct text_motion){ .by_dots = glide || roll, .entering = ' ' };

	due = text_view_roll(view, screen, roll, stepped, now);
	due = min(due, text_view_column_due(view, TEXT_COLUMN_PITCH));
	if (glide)
		due = min(due, text_view_glide(view, &screen->motion, now));
	if (screen->window.blinks)
		due = min(due, ktime_add_ms(view->blinked_at, BLINK_MS));
	return due;
}
