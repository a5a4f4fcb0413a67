// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks that the SMI keeps time, and halts it. Its lines keep their levels while it
 * waits for data, so a stall in a lit slot leaves the tube lit.
 *
 * The SMI and the raw clock share a crystal, so any shortfall in the cells played is
 * time that the SMI spent waiting.
 */

#include <linux/gpio/consumer.h>

#include "smi.h"

/* Whatever its brightness, a slot is dark with LAT low between these cells. */
#define DARK_FROM		2
#define DARK_UNTIL		US_TO_CELLS(5)
/* A smaller loss may be only rounding: the clock may tick as seldom as each microsecond. */
#define LOST_MIN_NS		4000
/* A loss can be this much more than was measured. */
#define LOST_ERROR_NS		2000

/* Stop the SMI early in a slot, so that no lit time is cut short. */
void mn14440a_smi_halt(void *state)
{
	struct mn14440a_smi *smi = state;
	u32 played, slot_cells = READ_ONCE(smi->slot_cells);
	unsigned long flags;

	if (!slot_cells)
		return;

	local_irq_save(flags);
	if (!mn14440a_port_position(smi, &played) &&
	    !mn14440a_port_spin_until(smi, played + 1, LOST_MIN_NS / 1000) &&
	    !mn14440a_port_position(smi, &played)) {
		played = rounddown(played + slot_cells - DARK_UNTIL, slot_cells);
		mn14440a_port_spin_until(smi, played + DARK_FROM, MN14440A_SLOT_MAX_NS / 1000);
	}
	mn14440a_port_stop(smi);
	local_irq_restore(flags);
}

static u32 mn14440a_smi_lit_ns(struct mn14440a_smi *smi)
{
	return max(smi->ring->holds[0].lit_ns, smi->ring->holds[1].lit_ns);
}

/* The time lost since smi->seen, if the SMI was no further than @cell at @time */
static s64 mn14440a_smi_lost_ns(struct mn14440a_smi *smi, u32 cell, ktime_t time)
{
	return time - smi->seen_at - (s64)(cell - smi->seen) * SMI_CELL_NS;
}

/*
 * Record the worst case, in which all of the lost time fell within one slot's lit time.
 * That may be the slot that was playing at the last look, on top of what it had lost by then.
 */
static bool mn14440a_smi_account(struct mn14440a_smi *smi, u32 cell, s64 lost_ns)
{
	s64 worst_ns = smi->slot_lost_ns + lost_ns;
	u32 slot_cells = smi->slot_cells;

	lockdep_assert_held(&smi->lock);

	if (!slot_cells || cell / slot_cells != smi->seen / slot_cells)
		smi->slot_lost_ns = 0;
	smi->seen = cell;
	smi->seen_at = ktime_get_raw();
	if (lost_ns < LOST_MIN_NS)
		return false;

	smi->slot_lost_ns += lost_ns;
	if (mn14440a_smi_lit_ns(smi)) {
		mn14440a_note_lit(smi->tube, mn14440a_smi_lit_ns(smi) + worst_ns + LOST_ERROR_NS);
		if (slot_cells * SMI_CELL_NS + worst_ns > MN14440A_SLOT_MAX_NS)
			mn14440a_note_late(smi->tube);
	}

	return true;
}

/* Account for the time up to now, when the SMI has just been read at @cell. */
void mn14440a_smi_reached(struct mn14440a_smi *smi, u32 cell)
{
	mn14440a_smi_account(smi, cell, mn14440a_smi_lost_ns(smi, cell, ktime_get_raw()));
}

static const char *mn14440a_smi_check(struct mn14440a_smi *smi, struct mn14440a_sight *sight)
{
	ktime_t now = ktime_get_raw();
	const char *fault;
	u32 played, ns;
	s64 lost_ns;

	fault = mn14440a_port_position(smi, &played);
	if (fault)
		return fault;

	/* The thread may be asleep over a still picture. */
	if (played >= smi->count - 2 * smi->ring->frame_cells)
		mn14440a_wake(smi->tube);
	sight->waits_dark = played == smi->count;
	if (sight->waits_dark)
		return MN14440A_STALLED "its count has run out";

	/*
	 * It may be in a pause now, and have lost the rest in earlier ones. It stands still if this
	 * one lasts as long as a slot, or may have lasted since the last look.
	 */
	lost_ns = mn14440a_smi_lost_ns(smi, played, now);
	if (lost_ns >= LOST_MIN_NS) {
		ns = clamp_t(s64, MN14440A_LOOK_MAX_NS - lost_ns, LOST_MIN_NS,
			     MN14440A_SLOT_MAX_NS);
		if (mn14440a_port_spin_until(smi, played + 1, ns / 1000))
			return readl(smi->regs + SMI_CS) & SMI_CS_TXE ?
			       MN14440A_STALLED "its DMA has stalled" :
			       MN14440A_STALLED "it has data, but does not play";

		now = ktime_get_raw();
		mn14440a_port_position(smi, &played);
		lost_ns = mn14440a_smi_lost_ns(smi, played, now);
	}
	sight->slipped = mn14440a_smi_account(smi, played, lost_ns);

	return NULL;
}

const char *mn14440a_smi_look(void *state, struct mn14440a_sight *sight)
{
	struct mn14440a_smi *smi = state;
	const char *fault;

	spin_lock(&smi->lock);
	fault = mn14440a_smi_check(smi, sight);
	/* The SMI may have stopped just before it was last seen. */
	if (fault && !gpiod_get_raw_value(smi->lines->gpios[MN14440A_BK]))
		sight->lit_at = smi->seen_at - LOST_MIN_NS - smi->slot_lost_ns -
				mn14440a_smi_lit_ns(smi);
	spin_unlock(&smi->lock);

	return fault;
}
