// SPDX-License-Identifier: GPL-2.0-only
/*
 * A command's layer on a display. A command draws on it at any time, and what it drew last reaches
 * the display whenever no other layer is above. Only the base is kept in the shared state, since it
 * outlives its command.
 */
#include <unistd.h>

#include "events.h"
#include "layers/internal.h"

#define ANSWER_POLL_US	1000

/* Makes the display right. If the top layer's process does not redraw in time, shows the base. */
static void update(struct layer *layer)
{
	int64_t until_ms;

	if (!take_turn(layer, false))
		return;
	share_tell(&layer->share);
	until_ms = now_ms() + PATIENCE_MS;
	do
		g_usleep(ANSWER_POLL_US);
	while (take_turn(layer, now_ms() >= until_ms));
}

struct layer *layer_open(struct panel *panel, enum rank rank)
{
	struct layer *layer = allocate(1, sizeof(*layer));

	layer->panel = panel;
	layer->rank = rank;
	layer->dim_percent = UNDIMMED;
	layer->wishes = NO_WISHES;
	share_open(&layer->share, panel, rank != BASE);
	return layer;
}

void layer_close(struct layer *layer)
{
	struct panel *panel = layer->panel;
	int64_t due_ms;

	layer_dim(layer, UNDIMMED);
	layer_hide(layer);
	while (panel->ops->animate && !stop_signal() &&
	       (due_ms = panel->ops->animate(panel, true)) != NEVER)
		wait_for(-1, due_ms);
}

struct panel *layer_panel(const struct layer *layer)
{
	return layer->panel;
}

static void show(struct layer *layer)
{
	if (layer->rank == BASE && !layer->base_id &&
	    share_others_hold(&layer->share, FIRST_LAYER, POP_UP * SPAN))
		warn_user("another command is using %s, and this waits beneath it",
			  layer->panel->display->name);
	layer->wishes.draw = true;
	update(layer);
}

void layer_show_line(struct layer *layer, const struct text_line *line)
{
	content_from_line(&layer->content, line);
	show(layer);
}

/* An sRGB grey for each dot */
void layer_show_greys(struct layer *layer, const uint8_t *greys)
{
	memcpy(layer->content.bytes, greys, panel_dots(layer->panel));
	layer->content.size = panel_dots(layer->panel);
	show(layer);
}

/* What is shown next, which must be at once, has the place that it last had at that rank. */
void layer_return(struct layer *layer, enum rank rank)
{
	layer->rank = rank;
	layer->place = 0;
}

/* The same, but as the newest of that rank */
void layer_renew(struct layer *layer, enum rank rank)
{
	layer->places[rank] = 0;
	layer_return(layer, rank);
}

bool layer_covered(const struct layer *layer)
{
	return share_others_hold(&layer->share, layer->place ?: FIRST_LAYER, LAST_LAYER);
}

/* Whether another command has a layer of that rank with something to show */
bool layer_has_other(const struct layer *layer, enum rank rank)
{
	return share_others_hold(&layer->share, rank * SPAN, (rank + 1) * SPAN - 1);
}

static void step_aside(struct layer *layer, bool as_base)
{
	layer->place = 0;
	memset(layer->places, 0, sizeof(layer->places));
	share_release(&layer->share, FIRST_LAYER, LAST_LAYER);
	layer->wishes.draw = false;
	(as_base ? show : update)(layer);
	share_tell(&layer->share);
}

/* Steps aside until there is something to show again. */
void layer_hide(struct layer *layer)
{
	step_aside(layer, false);
}

/* Makes it the base, with what it shows. */
void layer_keep(struct layer *layer)
{
	bool showing = layer->place || layer->wishes.draw;

	layer->rank = BASE;
	step_aside(layer, showing);
	if (showing && layer->panel->gone)
		die("%s has gone; try glowpanel doctor", layer->panel->display->name);
}

/* Whether something else had been drawn to stay since this base was, at its last turn */
bool layer_replaced(const struct layer *layer)
{
	return layer->base_id && layer->base_id != layer->share.state->base_id;
}

/* A bit for each icon that is to be lit with what is shown next */
void layer_set_icons(struct layer *layer, uint64_t icons)
{
	layer->icons = icons;
}

/* Those that are lit only for some layer, and not by their owner */
uint64_t layer_borrowed_icons(struct layer *layer)
{
	update(layer);
	return layer->share.state->icons;
}

/* Lowers the brightness to that share of the day's, from what is shown next until it ends. */
void layer_dim(struct layer *layer, int percent)
{
	if (percent == layer->dim_percent)
		return;
	layer->dim_percent = percent;
	layer->wishes.dim = true;
	if (percent == UNDIMMED)
		share_release(&layer->share, DIMMERS, DIMMERS);
	else
		share_hold(&layer->share, DIMMERS);
}

/* A night whose command was killed ends first. */
int layer_get_level(struct layer *layer)
{
	update(layer);
	return layer->panel->ops->get_level(layer->panel, PANEL_LIGHT);
}

/* Takes SWITCH_OFF, SWITCH_ON, or a level, which on a dimmed display lasts only until that ends. */
void layer_set_level(struct layer *layer, int level)
{
	layer->wishes.level = level;
	update(layer);
}

/* The level that a dimmed display has a share of, from what is shown next */
void layer_set_day_level(struct layer *layer, int level)
{
	layer->wishes.day_level = level;
}

/*
 * As wait_for_any(), but it also returns early to have answered another command, or to have drawn
 * again on a display that has come back.
 */
unsigned int layer_wait(struct layer *layer, const int *fds, unsigned int count, int64_t until_ms)
{
	enum { NEWS, HOTPLUG, OTHERS };
	struct panel *panel = layer->panel;
	int all[MAX_WAITS] = { [NEWS] = layer->share.news_fd, [HOTPLUG] = panel->hotplug_fd };
	unsigned int ready;
	char news[1024];
	bool back;

	for (unsigned int i = 0; i < count; i++)
		all[OTHERS + i] = fds[i];
	if (panel->ops->animate)
		until_ms = min(until_ms, panel->ops->animate(panel, false));
	if (panel->gone)
		until_ms = min(until_ms, panel->retry_ms);
	ready = wait_for_any(all, OTHERS + count, until_ms);

	while (ready & BIT(NEWS) && read(all[NEWS], news, sizeof(news)) > 0)
		continue;
	if (ready & BIT(HOTPLUG))
		panel_hear_hotplug(panel);
	back = panel_revive(panel);
	layer->wishes.dim |= back;
	if (back || ready & (BIT(NEWS) | BIT(HOTPLUG)))
		update(layer);
	return ready >> OTHERS;
}
