// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line of type that is drawn once, and then moves a dot at a time if it is too long for its room.
 */
#include <math.h>

#include "draw/internal.h"
#include "text/compare.h"

#define DEFAULT_SPEED	60
/* A wait for frames cannot be interrupted, so no more than these are waited for at a time. */
#define FRAMES_AT_ONCE	3
/* Piled-up accents are cut off here, far outside any display. */
#define MAX_HEIGHT	256

/* @speed is in dots a second, or 0. */
struct pace pace_new(struct panel *panel, double speed)
{
	unsigned int frames = max(1, lround(panel->rate_hz / (speed ?: DEFAULT_SPEED)));

	return (struct pace){ panel, frames, 0, panel->rate_hz * HOLD_MS / 1000 / frames };
}

/* Waits a little. Returns whether it is now time for a step. */
bool pace_step(struct pace *pace)
{
	for (int i = 0; i < FRAMES_AT_ONCE; i++) {
		pace->panel->ops->wait_frame(pace->panel);
		if (++pace->frames_waited == pace->frames_per_step) {
			pace->frames_waited = 0;
			return true;
		}
	}
	return false;
}

int64_t pace_ms(const struct pace *pace, int steps)
{
	return (int64_t)steps * pace->frames_per_step * 1000 / pace->panel->rate_hz;
}

static void parse(struct text_line *line, const char *string)
{
	text_line_parse(line, (const u8 *)string, strlen(string));
}

/* Whether @string says what the ticker does but for its numbers, by the drivers' rule */
static bool is_update(const struct ticker *ticker, const char *string)
{
	struct text_line line;

	parse(&line, string);
	return text_compare(&line, &ticker->line) == TEXT_UPDATE;
}

static void paint(struct ticker *ticker, struct font *font)
{
	struct ink *ink = &ticker->ink;
	static bool warned;

	*ink = font_measure(font, &ticker->label);
	/* Spaces at the start are an indent, if the line is set from there. */
	if (ticker->align == ALIGN_LEFT && *ticker->label.string == ' ' && ink->left > 0) {
		ink->width += ink->left;
		ink->left = 0;
	}
	if (ink->width > MAX_WIDTH)
		warn_user("a line of %d dots is cut at %d", ink->width, MAX_WIDTH);
	if (ink->incomplete && !warned)
		warn_user("no installed font has all of these characters; try fonts-unifont");
	warned |= ink->incomplete;

	free(ticker->bitmap.dots);
	ticker->bitmap = bitmap_new(clamp(ink->width, 1, MAX_WIDTH),
				    clamp(ink->height, 1, MAX_HEIGHT));
	font_paint(font, &ticker->label, &ticker->bitmap, -ink->left, -ink->top);
}

/* From the start of the line to its start again, as it goes round */
static int period(const struct ticker *ticker)
{
	return ticker->bitmap.width + min(2 * ticker->label.size, ticker->room);
}

/* An update of the line keeps its place, and any other starts afresh. */
void ticker_set(struct ticker *ticker, struct font *font, const struct label *label)
{
	const struct label *old = &ticker->label;

	if (label->size == old->size && label->small == old->small &&
	    label->tabular == old->tabular && !g_strcmp0(label->string, old->string))
		return;
	if (!is_update(ticker, label->string))
		ticker_rewind(ticker);
	g_free((char *)old->string);
	ticker->label = *label;
	ticker->label.string = g_strdup(label->string);
	parse(&ticker->line, label->string);
	paint(ticker, font);
	if (!ticker_excess(ticker) || ticker->step >= period(ticker))
		ticker_rewind(ticker);
}

void ticker_rewind(struct ticker *ticker)
{
	ticker->step = 0;
	ticker->held = 0;
}

/* How many dots it is too long by */
int ticker_excess(const struct ticker *ticker)
{
	return max(ticker->bitmap.width - ticker->room, 0);
}

bool ticker_moving(const struct ticker *ticker)
{
	return ticker_excess(ticker) > (ticker->goes_round ? 0 : ticker->step);
}

/* Returns whether it moved. */
bool ticker_step(struct ticker *ticker, const struct pace *pace)
{
	if (!ticker_moving(ticker) || (!ticker->step && ticker->held++ < pace->steps_per_hold))
		return false;
	if (++ticker->step == period(ticker))
		ticker_rewind(ticker);
	return true;
}

void ticker_draw(const struct ticker *ticker, struct bitmap *canvas)
{
	int spare = ticker->room - ticker->bitmap.width, x = -ticker->step;

	if (spare >= 0)
		x = ticker->align == ALIGN_LEFT ? 0 :
			ticker->align == ALIGN_RIGHT ? spare : spare / 2;
	else if (!ticker->goes_round)
		x = max(x, spare);
	do {
		bitmap_add(canvas, &ticker->bitmap,
			   ticker->left + (spare < 0 && ticker->ink.right_to_left ? spare - x : x),
			   ticker->top, ticker->left, ticker->room);
		x += period(ticker);
	} while (spare < 0 && x < ticker->room);
}
