// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on a one-line display. The driver scrolls a long line for ever, in whatever manner it is set
 * to. To scroll it once, we replace it with its last part as that comes into place. The driver can
 * hold no icon still, so beside one we write each part in turn.
 */
#include "draw/internal.h"
#include "events.h"
#include "text/view.h"

/* We follow the driver's steps by this much, so that the last part is in place when written. */
#define LAG_MS	3

struct strip {
	struct scene scene;
	struct panel *panel;
	struct layer *layer;
	unsigned int step_ms;
	struct text_line line, part;
	unsigned int fixed;	/* the cells at the start of @line that do not scroll */
	unsigned int position;
	enum { FRESH, MOVING, AT_REST } state;
	int64_t due_ms;
};

static bool can_show(const struct panel *panel, u32 c)
{
	if (c <= '~' || text_is_invisible(c) || text_is_accent(c))
		return true;
	for (c = text_shape(c); c > '~'; c = text_lookalike(c))
		if (panel->painter->has_glyph(c))
			return true;
	return c != '?';
}

/*
 * As the driver would read it. A character that the display lacks takes Unicode's plain form, such
 * as "fi" for that ligature. What does not fit in a line is cut.
 */
static void parse(struct text_line *line, const struct panel *panel, int indent, const char *string)
{
	g_autoptr(GString) plain = g_string_new("");
	const char *end;

	g_string_printf(plain, "%*s", indent, "");
	for (const char *next; *string; string = next) {
		g_autofree char *form = NULL;

		next = g_utf8_next_char(string);
		if (!can_show(panel, g_utf8_get_char(string)))
			form = g_utf8_normalize(string, next - string, G_NORMALIZE_NFKC);
		g_string_append_len(plain, form ?: string, form ? -1 : next - string);
	}
	end = g_utf8_offset_to_pointer(plain->str, MIN(g_utf8_strlen(plain->str, -1), MAX_CHARS));
	memset(line, 0, sizeof(*line));
	while (text_line_parse(line, (u8 *)plain->str, end - plain->str))
		end = g_utf8_prev_char(end);
}

/* Whether it stands still with all its padding, and without the help of built-in colons */
bool line_fits(const struct panel *panel, const struct text_line *line)
{
	struct text_geometry plain = { panel->geometry.width, panel->geometry.points, 0, true };
	struct text_window window;

	text_layout(&window, &plain, line, 0, false);
	return !window.scrolls;
}

static bool scrolls(const struct strip *strip)
{
	struct text_window window;

	text_layout(&window, &strip->panel->geometry, &strip->line, 0, false);
	return window.scrolls;
}

/* How many places the text leaves free, or -1 if it does not fit. Spaces at its end count. */
int strip_spare(const struct panel *panel, const char *string)
{
	int spare = -1, width = panel->geometry.width;
	size_t end = strlen(string);
	struct text_line line;

	for (; spare < width; spare++) {
		parse(&line, panel, spare + 1, string);
		if (!line_fits(panel, &line))
			break;
	}
	for (; end && string[end - 1] == ' ' && spare > 0; end--)
		spare--;
	return spare;
}

void strip_line(struct text_line *line, const struct panel *panel, const char *string,
		enum align align)
{
	int spare = align > ALIGN_LEFT ? max(strip_spare(panel, string), 0) : 0;

	parse(line, panel, align == ALIGN_CENTRE ? spare / 2 : spare, string);
}

/* Makes @part what is in view at @position. Returns whether that is the end of the line. */
static bool cut_part(struct strip *strip, unsigned int position)
{
	unsigned int rest = strip->line.length - min(position, strip->line.length - strip->fixed);
	struct text_line *part = &strip->part;

	part->length = min(rest, 2 * strip->panel->geometry.width);
	for (unsigned int i = 0; i < part->length; i++)
		part->cells[i] = strip->line.cells[i < strip->fixed ? i : position + i];
	while (part->length > 1 && !line_fits(strip->panel, part))
		part->length--;
	return part->length == rest;
}

static unsigned int next_position(const struct strip *strip, unsigned int position)
{
	return text_layout_step(&strip->panel->geometry, &strip->line, strip->fixed + position) -
	       strip->fixed;
}

/*
 * The driver keeps its place in a line that it is scrolling already. But a line that is only the
 * beginning of the last starts afresh, so the line is first written with another word after it.
 */
static void start_driver(struct strip *strip)
{
	struct text_line *longer = &strip->part;

	*longer = strip->line;
	if (longer->length + 2 <= TEXT_MAX_CHARS) {
		longer->cells[longer->length++] = ' ';
		longer->cells[longer->length++] = 'x';
		layer_show_line(strip->layer, longer);
	}
	layer_show_line(strip->layer, &strip->line);
	strip->due_ms = now_ms() + LAG_MS + TEXT_PAUSE_STEPS * (int64_t)strip->step_ms;
}

static void strip_load(struct scene *scene, const char *string)
{
	g_autoptr(GString) all = g_string_new(string);
	struct strip *strip = (struct strip *)scene;

	strip->fixed = scene->icon && !strip->panel->painter->digits_only &&
		       can_show(strip->panel, scene->icon);
	if (strip->fixed)
		g_string_prepend_unichar(all, scene->icon);
	strip_line(&strip->line, strip->panel, all->str,
		   strip->fixed ? ALIGN_LEFT : scene->style.align);
	strip->state = FRESH;
	strip->position = 0;
	strip->due_ms = AT_ONCE;
}

/* If the driver's scrolling is switched off, each part is written in turn. */
static int64_t strip_play(struct scene *scene)
{
	struct strip *strip = (struct strip *)scene;
	bool by_driver = strip->panel->step_ms && !strip->fixed, fresh;

	if (now_ms() < strip->due_ms)
		return strip->due_ms;
	if (strip->state == AT_REST && (scene->style.once || !strip->position))
		return NEVER;
	fresh = strip->state != MOVING;
	if (fresh && (!(scene->style.once || strip->fixed) || !scrolls(strip))) {
		strip->state = AT_REST;
		layer_show_line(strip->layer, &strip->line);
		return NEVER;
	}

	strip->state = MOVING;
	if (fresh && by_driver) {
		start_driver(strip);
		return strip->due_ms;
	}
	if (fresh)
		strip->due_ms = now_ms() + HOLD_MS - strip->step_ms;
	strip->position = fresh ? 0 : next_position(strip, strip->position);
	if (cut_part(strip, strip->position))
		strip->state = AT_REST;
	if (strip->state == AT_REST || !by_driver)
		layer_show_line(strip->layer, &strip->part);
	strip->due_ms = strip->state == AT_REST ? now_ms() + max(strip->step_ms, 1U * HOLD_MS) :
						  strip->due_ms + strip->step_ms;
	return strip->due_ms;
}

static void strip_rewind(struct scene *scene)
{
	struct strip *strip = (struct strip *)scene;

	if (!scene->style.once)
		return;
	cut_part(strip, 0);
	layer_show_line(strip->layer, scrolls(strip) ? &strip->part : &strip->line);
}

static int64_t strip_travel_ms(struct scene *scene)
{
	struct strip *strip = (struct strip *)scene;
	int64_t steps = TEXT_PAUSE_STEPS - 1;

	if (!scrolls(strip))
		return 0;
	for (unsigned int at = 0; !cut_part(strip, at); at = next_position(strip, at))
		steps++;
	return steps * strip->step_ms;
}

struct scene *strip_scene(struct layer *layer, const struct style *style)
{
	struct panel *panel = layer_panel(layer);
	struct strip *strip = allocate(1, sizeof(*strip));

	if (style->font || style->size)
		die("%s has one font, of one size", panel->display->name);
	if (style->speed)
		die("--speed is for a graphic display; %s has its own scroll_step_ms",
		    panel->display->name);
	strip->scene = (struct scene){ strip_load, strip_play, strip_rewind, strip_travel_ms,
				       .style = *style };
	strip->panel = panel;
	strip->layer = layer;
	strip->step_ms = panel->step_ms ?: TEXT_DEFAULT_STEP_MS;
	return &strip->scene;
}
