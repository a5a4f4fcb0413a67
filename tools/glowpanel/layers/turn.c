// SPDX-License-Identifier: GPL-2.0-only
/*
 * One command's turn at a display. Nothing else changes the shared state.
 *
 * A turn looks at the display, plans what to change, saves the plan, carries it out, and saves that
 * it has. So if its command is killed at any point, the next turn can tell what is on the display.
 * Whatever it finds there that no command wrote is another program's, and is the new base.
 */
#include "layers/internal.h"

#define NO_DIGEST	0
/* How bright a display is switched on, if no command has seen it lit */
#define UNKNOWN_PERCENT	50

struct turn {
	struct layer *layer;
	bool or_base;

	/* The plan */
	bool writes;			/* the layer's scratch */
	uint64_t icons_on, icons_off;
	int level;			/* or NO_LEVEL */
	bool ends_night;

	/* What a try leaves for the next, if the turn is taken away in it */
	int64_t written;
	uint64_t lit;
	int level_before, day_level;
};

/* From 1 to below SPAN. GLib's hashes go a byte at a time, which is too slow for each frame. */
static int64_t digest(const struct content *content)
{
	uint64_t sum = (uint64_t)content->depth << 32 | content->size, word;
	size_t at;

	for (at = 0; at + sizeof(word) <= content->size; at += sizeof(word)) {
		memcpy(&word, content->bytes + at, sizeof(word));
		sum = (sum ^ sum >> 29 ^ word) * 0x9e3779b97f4a7c15;
	}
	for (; at < content->size; at++)
		sum = (sum ^ sum >> 29 ^ content->bytes[at]) * 0x9e3779b97f4a7c15;
	return sum % (SPAN - 1) + 1;
}

static void look(struct turn *turn)
{
	struct share *share = &turn->layer->share;
	struct content *seen = &turn->layer->scratch;
	struct shared *state = share->state;
	int64_t sum = digest(seen), before = state->before;

	state->before = NO_DIGEST;
	state->icons |= turn->lit;
	if (sum == state->shown)
		return;

	/* A write that never came, or one that came after its turn was taken away */
	if (sum == before || sum == turn->written ||
	    share_others_hold(share, WRITERS + sum, WRITERS + sum)) {
		state->drawer = NOBODY;
	} else {
		/* A change of depth clears the display, but does not end a moving base. */
		if (seen->depth == state->depth)
			state->base_id = g_get_monotonic_time();
		state->drawer = 0;
		content_copy(&state->base, seen);
	}
	state->shown = sum;
	state->depth = seen->depth;
}

static void plan_write(struct turn *turn, const struct content *content, int64_t place)
{
	struct layer *layer = turn->layer;

	layer->panel->ops->adapt(layer->panel, content, &layer->scratch);
	layer->share.state->drawer = place;
	turn->writes = true;
}

static void plan_base(struct turn *turn)
{
	struct layer *layer = turn->layer;
	struct shared *state = layer->share.state;
	bool draws = layer->wishes.draw && !layer_replaced(layer);

	if (draws && !layer->base_id) {
		layer->base_id = g_get_monotonic_time();
		state->base_id = layer->base_id;
	}
	if (draws)
		content_copy(&state->base, &layer->content);
	if (state->drawer ? !layer_covered(layer) : draws)
		plan_write(turn, &state->base, 0);
}

static void plan_layer(struct turn *turn)
{
	struct layer *layer = turn->layer;

	if (!layer->place) {
		layer->place = layer->places[layer->rank] ?:
			       layer->rank * SPAN + g_get_monotonic_time();
		layer->places[layer->rank] = layer->place;
		share_release(&layer->share, FIRST_LAYER, LAST_LAYER);
		share_hold(&layer->share, layer->place);
	}
	if ((layer->wishes.draw || layer->share.state->drawer != layer->place) &&
	    !layer_covered(layer))
		plan_write(turn, &layer->content, layer->place);
}

/* Whether the display still shows a layer that has gone */
static bool is_abandoned(const struct layer *layer)
{
	int64_t drawer = layer->share.state->drawer;

	return drawer && drawer != layer->place &&
	       !share_others_hold(&layer->share, drawer, drawer);
}

/* An icon that its owner has lit, or has given a trigger, is not ours to switch. */
static void plan_icons(struct turn *turn, int64_t last_drawer)
{
	struct shared *state = turn->layer->share.state;
	struct panel *panel = turn->layer->panel;
	uint64_t wanted = state->drawer ? turn->layer->icons : 0;

	if (state->drawer && state->drawer != turn->layer->place)
		return;
	turn->icons_off = state->icons & ~wanted;
	turn->icons_on = state->drawer == last_drawer ? 0 : state->icons & wanted;
	for (int i = 0; wanted && panel->display->icons[i]; i++)
		if (wanted & ~state->icons & BIT_ULL(i) && !panel->ops->get_level(panel, i) &&
		    !led_has_trigger(panel->display->icons[i]))
			turn->icons_on |= BIT_ULL(i);
	state->icons |= turn->icons_on;
}

/* Finds the levels that the night or being off hides, unless another program has set one since. */
static void recall_levels(struct turn *turn)
{
	struct light *light = &turn->layer->share.state->light;
	struct panel *panel = turn->layer->panel;
	int level = max(panel->ops->get_level(panel, PANEL_LIGHT), 0);

	light->off &= !level;
	turn->level_before = light->off ? light->level : level;
	if (turn->day_level == NO_LEVEL)
		turn->day_level = light->night && turn->level_before == light->level ?
				  light->day_level : turn->level_before;
}

/* Switching off keeps the level, and lasts through dusk and dawn. */
static void plan_level(struct turn *turn)
{
	struct layer *layer = turn->layer;
	struct light *light = &layer->share.state->light;
	const struct wishes *wishes = &layer->wishes;
	bool dims = wishes->dim && layer->dim_percent != UNDIMMED;
	int level = wishes->level;

	turn->ends_night = light->night && layer->dim_percent == UNDIMMED &&
			   !share_others_hold(&layer->share, DIMMERS, DIMMERS);
	if (!dims && !turn->ends_night && level == NO_LEVEL && wishes->day_level == NO_LEVEL)
		return;

	if (turn->level_before == NO_LEVEL)
		recall_levels(turn);
	if (dims) {
		light->night = true;
		light->percent = layer->dim_percent;
	}
	if (level != NO_LEVEL)
		light->off = level == SWITCH_OFF;

	if (level == SWITCH_ON)
		level = turn->level_before ?: light->level ?: turn->day_level ?:
			percent_to_level(layer->panel, UNKNOWN_PERCENT);
	else if (level == SWITCH_OFF && !turn->ends_night)
		level = turn->level_before;
	else if (level == NO_LEVEL && light->night && !turn->ends_night)
		level = (turn->day_level * light->percent + 99) / 100;
	else if (level <= 0)
		level = turn->day_level;
	/* One that was dark all day, and is lit by night, stays lit at dawn. */
	light->day_level = turn->day_level ?: level;
	light->level = level;
	turn->level = light->off ? 0 : level;
}

static void carry_out(struct turn *turn)
{
	struct panel *panel = turn->layer->panel;

	if (turn->level != NO_LEVEL)
		panel->ops->set_level(panel, PANEL_LIGHT, turn->level);
	if (turn->writes)
		panel->ops->write(panel, &turn->layer->scratch);
	turn->lit |= turn->icons_on;
	for (int i = 0; turn->icons_on | turn->icons_off && panel->display->icons[i]; i++)
		if ((turn->icons_on | turn->icons_off) & BIT_ULL(i))
			panel->ops->set_level(panel, i, turn->icons_on >> i & 1);
}

static void try_turn(struct turn *turn)
{
	struct layer *layer = turn->layer;
	struct share *share = &layer->share;
	struct shared *state = share->state;
	int64_t last_drawer;

	layer->panel->ops->read(layer->panel, &layer->scratch);
	if (layer->panel->gone)
		return;
	look(turn);
	last_drawer = state->drawer;

	if (layer->place || (layer->wishes.draw && layer->rank != BASE))
		plan_layer(turn);
	else
		plan_base(turn);
	if (turn->or_base && is_abandoned(layer))
		plan_write(turn, &state->base, 0);
	plan_icons(turn, last_drawer);
	plan_level(turn);

	if (turn->writes) {
		state->before = state->shown;
		state->shown = digest(&layer->scratch);
		turn->written = state->shown;
		share_hold(share, WRITERS + turn->written);
	}
	share_save(share);
	carry_out(turn);
	if (layer->panel->gone || !(turn->writes || turn->icons_off || turn->ends_night))
		return;
	state->before = NO_DIGEST;
	state->icons &= ~turn->icons_off;
	state->light.night &= !turn->ends_night;
	share_save(share);
}

/*
 * Brings about the layer's wishes, unless the display has gone. Returns whether the display is left
 * showing a layer that has gone. With @or_base, the base is drawn in that one's place.
 */
bool take_turn(struct layer *layer, bool or_base)
{
	struct turn turn = { .level_before = NO_LEVEL, .day_level = layer->wishes.day_level };
	int64_t base_id = layer->base_id;

	if (layer->panel->gone)
		return false;
	do {
		turn = (struct turn){ layer, or_base, .level = NO_LEVEL, .written = turn.written,
				      .lit = turn.lit, .level_before = turn.level_before,
				      .day_level = turn.day_level };
		layer->base_id = base_id;
		share_begin_turn(&layer->share);
		try_turn(&turn);
	} while (!share_end_turn(&layer->share));

	if (turn.written)
		share_release(&layer->share, WRITERS, WRITERS + SPAN);
	if (layer->panel->gone)
		return false;
	layer->wishes = NO_WISHES;
	return is_abandoned(layer);
}
