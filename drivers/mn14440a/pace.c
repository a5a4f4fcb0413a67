// SPDX-License-Identifier: GPL-2.0-only
/* Gives the CPU and SPI engines one word at a time, and says when each is due. */

#include "engine.h"

/* Lateness up to this is made up in later slots, so that a steady latency costs no rate. */
#define CATCH_UP_NS	30000

void mn14440a_pace_begin(struct mn14440a_pace *pace)
{
	mn14440a_core_clock_hold(&pace->core);
	pace->slot = 0;
	pace->latched_at = 0;
}

static bool mn14440a_pace_begin_frame(struct mn14440a_pace *pace)
{
	struct mn14440a_scene scene;

	if (!mn14440a_take(pace->tube, &scene))
		return false;
	pace->frame = scene.frame;
	pace->timing = mn14440a_timing(&pace->costs, scene.rate_hz, scene.brightness);

	return true;
}

/*
 * Take the next word, valid until the next call, and the plan for the slot that will show it.
 * The last word of a run is mn14440a_zero_word, with a lit time of 0.
 */
const struct mn14440a_word *mn14440a_pace_next(struct mn14440a_pace *pace,
					       struct mn14440a_timing *timing)
{
	unsigned int slot = pace->slot;

	if (slot ? !mn14440a_may_light(pace->tube) : !mn14440a_pace_begin_frame(pace)) {
		*timing = (struct mn14440a_timing){ };
		return &mn14440a_zero_word;
	}

	pace->slot = (slot + 1) % MN14440A_SLOTS;
	*timing = pace->timing;

	return &pace->frame->words[slot];
}

/* Note that LAT has just pulsed, for a word that came with @timing, and set when it is next due. */
void mn14440a_pace_latched(struct mn14440a_pace *pace, const struct mn14440a_timing *timing)
{
	ktime_t now = mn14440a_slew_read(&pace->slew);

	if (!pace->latched_at)
		pace->due = now;
	else if (timing->lit_ns && now - pace->latched_at > MN14440A_SLOT_MAX_NS)
		mn14440a_note_late(pace->tube);

	pace->latched_at = now;
	pace->due = clamp(pace->due, now - CATCH_UP_NS, now) + timing->slot_ns;
}
