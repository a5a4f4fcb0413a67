// SPDX-License-Identifier: GPL-2.0-only
/*
 * A command's layer on a display. A command draws on it at any time, and what it drew last reaches
 * the display whenever no other layer is above. Only the base is kept in the ledger, since it
 * outlives its command. Whatever is found on the display that no command wrote is a new base.
 */
#include "display/layer.h"
#include "display/share.h"
#include "events.h"

/* A layer's place is its rank times this, plus the turn in which it came. */
#define RANK_SPAN	(INT64_C(1) << 56)
#define FIRST_PLACE	(CLOCK * RANK_SPAN)
#define LAST_PLACE	((POP_UP + 1) * RANK_SPAN)
/* The place of each command that wants the display dim, and one that nobody ever holds */
#define DIMMERS		1
#define NOBODY		2

#define NO_CONTENT	UINT32_MAX

struct layer {
	struct panel *panel;
	struct share share;
	enum rank rank;
	struct content content;
	uint64_t icons;
	bool changed;		/* those two are new */
	int64_t place;		/* 0 for the base, and while there is nothing to show */
	uint64_t base;		/* which of the ledger's bases is ours, or 0 */
	bool dimming;
	struct content scratch;
};

static bool same(const struct content *ours, const struct content *other)
{
	return ours->depth == other->depth && ours->size == other->size &&
	       !memcmp(ours->bytes, other->bytes, ours->size);
}

static void note_written(struct ledger *ledger, bool index)
{
	ledger->latest = index;
	ledger->written[!index].size = NO_CONTENT;
}

/* An icon that its owner has lit, or has given a trigger, is not ours to switch. */
static void put_icons(struct layer *layer, uint64_t wanted)
{
	struct ledger *ledger = layer->share.ledger;
	struct panel *panel = layer->panel;

	for (int i = 0; wanted != ledger->icons && panel->display->icons[i]; i++) {
		if (ledger->icons & ~wanted & BIT_ULL(i)) {
			panel->ops->set_level(panel, i, 0);
			ledger->icons &= ~BIT_ULL(i);
		} else if (wanted & ~ledger->icons & BIT_ULL(i) &&
			   !panel->ops->get_level(panel, i) &&
			   !led_has_trigger(panel->display->icons[i])) {
			ledger->icons |= BIT_ULL(i);
			panel->ops->set_level(panel, i, 1);
		}
	}
}

static void look(struct layer *layer)
{
	struct ledger *ledger = layer->share.ledger;
	struct content *seen = &layer->scratch;
	bool latest = ledger->latest, known;

	layer->panel->ops->read(layer->panel, seen);
	if (same(seen, &ledger->written[latest]))
		return;
	known = same(seen, &ledger->written[!latest]);
	if (!share_has_turn(&layer->share))
		return;

	if (!known) {
		/* A change of depth clears the display, but does not end a moving base. */
		ledger->bases += seen->depth == ledger->written[latest].depth;
		ledger->drawer = 0;
		put_icons(layer, 0);
		content_copy(&ledger->base, seen);
		content_copy(&ledger->written[!latest], seen);
	}
	note_written(ledger, !latest);
}

/* It is noted before it is written, so that it is still known if we are killed in between. */
static void put(struct layer *layer, const struct content *content, int64_t place)
{
	struct ledger *ledger = layer->share.ledger;
	struct panel *panel = layer->panel;
	bool next = !ledger->latest;

	if (panel->ops->adapt)
		panel->ops->adapt(panel, content, &layer->scratch);
	else
		content_copy(&layer->scratch, content);
	if (!share_has_turn(&layer->share))
		return;

	ledger->drawer = NOBODY;
	content_copy(&ledger->written[next], &layer->scratch);
	panel->ops->write(panel, &layer->scratch);
	if (!share_has_turn(&layer->share))
		return;

	note_written(ledger, next);
	put_icons(layer, place ? layer->icons : 0);
	ledger->drawer = place;
}

static bool covered(const struct layer *layer)
{
	return share_others_hold(&layer->share, layer->place ?: FIRST_PLACE, LAST_PLACE);
}

/* Whether something else has been drawn to stay since this base was. */
bool layer_replaced(const struct layer *layer)
{
	return layer->base && layer->base != layer->share.ledger->bases;
}

static void draw_base(struct layer *layer)
{
	struct ledger *ledger = layer->share.ledger;
	bool changed = layer->changed && !layer_replaced(layer);

	if (changed && !layer->base) {
		layer->base = ++ledger->bases;
		if (share_others_hold(&layer->share, FIRST_PLACE, POP_UP * RANK_SPAN))
			warn_user("another command is using %s, and this waits beneath it",
				  layer->panel->display->name);
	}
	if (changed)
		content_copy(&ledger->base, &layer->content);
	if (ledger->drawer ? !covered(layer) : changed)
		put(layer, &ledger->base, 0);
}

static void draw_layer(struct layer *layer)
{
	struct share *share = &layer->share;

	if (!layer->place) {
		layer->place = layer->rank * RANK_SPAN + share->turn % RANK_SPAN;
		share_release(share, FIRST_PLACE, LAST_PLACE);
		share_hold(share, layer->place);
	}
	if ((layer->changed || share->ledger->drawer != (uint64_t)layer->place) && !covered(layer))
		put(layer, &layer->content, layer->place);
}

/* A level that was set by night stays. */
static void end_night(struct layer *layer)
{
	struct ledger *ledger = layer->share.ledger;
	struct panel *panel = layer->panel;

	if (!ledger->dimmed || layer->dimming || share_others_hold(&layer->share, DIMMERS, DIMMERS))
		return;
	if (panel->ops->get_level(panel, PANEL_LIGHT) == ledger->night_level)
		panel->ops->set_level(panel, PANEL_LIGHT, ledger->day_level);
	ledger->dimmed = false;
}

/* Whether the display still shows a layer that has gone */
static bool abandoned(const struct layer *layer)
{
	int64_t drawer = layer->share.ledger->drawer;

	return drawer && drawer != layer->place &&
	       !share_others_hold(&layer->share, drawer, drawer);
}

/* Returns whether the display is abandoned. @to_base then puts the base there. */
static bool take_turn(struct layer *layer, bool to_base)
{
	struct share *share = &layer->share;
	bool whole, stale;

	do {
		share_begin_turn(share);
		look(layer);
		if (layer->place || (layer->changed && layer->rank != BASE))
			draw_layer(layer);
		else
			draw_base(layer);
		end_night(layer);
		stale = abandoned(layer);
		if (stale && to_base)
			put(layer, &share->ledger->base, 0);
		whole = share_has_turn(share);
		share_end_turn(share);
	} while (!whole);
	layer->changed = false;
	return stale;
}

/* Makes the display right. If that is up to a layer that does not answer, the base will do. */
static void update(struct layer *layer)
{
	int64_t until_ms;

	if (!take_turn(layer, false))
		return;
	share_tell(&layer->share);
	until_ms = now_ms() + PATIENCE_MS;
	while (abandoned(layer) && now_ms() < until_ms)
		sleep_ms(1);
	if (abandoned(layer))
		take_turn(layer, true);
}

struct layer *layer_open(struct panel *panel, enum rank rank)
{
	struct layer *layer = allocate(1, sizeof(*layer));

	layer->panel = panel;
	layer->rank = rank;
	if (!share_open(&layer->share, panel) && rank != BASE)
		warn_user("cannot open %s: %m. Without it, commands draw over one another",
			  panel->shared_path);
	share_listen(&layer->share);
	return layer;
}

void layer_close(struct layer *layer)
{
	struct panel *panel = layer->panel;
	int64_t due_ms;

	layer->dimming = false;
	share_release(&layer->share, DIMMERS, DIMMERS);
	layer_hide(layer);
	while (panel->ops->animate && !stop_signal() &&
	       (due_ms = panel->ops->animate(panel, true)) != NEVER)
		wait_for(-1, due_ms);
}

void layer_show_line(struct layer *layer, const struct text_line *line)
{
	content_from_line(&layer->content, line);
	layer->changed = true;
	update(layer);
}

/* An sRGB grey for each dot */
void layer_show_greys(struct layer *layer, const uint8_t *greys)
{
	memcpy(layer->content.bytes, greys, panel_dots(layer->panel));
	layer->content.size = panel_dots(layer->panel);
	layer->changed = true;
	update(layer);
}

/* A bit for each icon that is to be lit with what is shown next */
void layer_set_icons(struct layer *layer, uint64_t icons)
{
	layer->icons = icons;
}

/* What is shown next, which must be at once, is the newest of that rank. */
void layer_renew(struct layer *layer, enum rank rank)
{
	layer->rank = rank;
	layer->place = 0;
}

/* Steps aside until there is something to show again. */
void layer_hide(struct layer *layer)
{
	layer->place = 0;
	share_release(&layer->share, FIRST_PLACE, LAST_PLACE);
	update(layer);
	share_tell(&layer->share);
}

/* Makes it the base, with what it shows. */
void layer_keep(struct layer *layer)
{
	layer->rank = BASE;
	layer->changed = layer->place;
	layer_hide(layer);
}

/* Lowers the brightness to that share of the day's, until layer_undim() or the command's end. */
void layer_dim(struct layer *layer, int percent)
{
	struct ledger *ledger = layer->share.ledger;
	struct panel *panel = layer->panel;
	int level;

	if (layer->dimming)
		return;
	layer->dimming = true;
	share_begin_turn(&layer->share);
	share_hold(&layer->share, DIMMERS);
	level = panel->ops->get_level(panel, PANEL_LIGHT);
	if (!ledger->dimmed || level != ledger->night_level)
		ledger->day_level = level;
	ledger->night_level = (ledger->day_level * percent + 99) / 100;
	ledger->dimmed = true;
	panel->ops->set_level(panel, PANEL_LIGHT, ledger->night_level);
	share_end_turn(&layer->share);
}

/* It takes effect with what is shown next. */
void layer_undim(struct layer *layer)
{
	if (layer->dimming)
		share_release(&layer->share, DIMMERS, DIMMERS);
	layer->dimming = false;
}

/* As wait_for_any(), but it also returns early to have answered another command. */
unsigned int layer_wait(struct layer *layer, const int *fds, unsigned int count, int64_t until_ms)
{
	struct panel *panel = layer->panel;
	int all[MAX_WAITS] = { layer->share.news_fd };
	unsigned int ready;

	for (unsigned int i = 0; i < count; i++)
		all[i + 1] = fds[i];
	if (panel->ops->animate)
		until_ms = min(until_ms, panel->ops->animate(panel, false));
	ready = wait_for_any(all, count + 1, until_ms);
	if (ready & 1) {
		share_hear(&layer->share);
		update(layer);
	}
	return ready >> 1;
}
