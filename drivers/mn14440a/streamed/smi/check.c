// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks that the SMI keeps time, and stops it. Its lines keep their levels while it
 * waits for data, so a stall in a lit slot leaves the tube lit.
 *
 * The SMI and the raw clock share a crystal, so any shortfall in the cells played is
 * time that the SMI spent waiting.
 */

#include "smi.h"

/* Whatever its brightness, a slot is dark with LAT low from this cell to the end of its wait. */
#define DARK_FROM		2
/* A smaller loss may be only rounding: the clock may tick as seldom as each microsecond. */
#define LOST_MIN_NS		4000
/* A loss can be this much more than was measured. */
#define LOST_ERROR_NS		2000

/* Stop the SMI early in a slot, so that no lit time is cut short. */
void mn14440a_smi_stop(void *state)
{
	struct mn14440a_smi *smi = state;
	u32 played, slot_cells = READ_ONCE(smi->slot_cells), early;
	unsigned long flags;

	if (!slot_cells)
		return;

	/* Up to the middle of that wait, there is time to stop in this slot. */
	early = smi->lines->model->lat_to_lit_ns / 2 / smi->cell_ns;

	local_irq_save(flags);
	if (!mn14440a_port_position(smi, &played) &&
	    !mn14440a_port_spin_until(smi, played + 1, LOST_MIN_NS / 1000) &&
	    !mn14440a_port_position(smi, &played)) {
		played = rounddown(played + slot_cells - early, slot_cells);
		mn14440a_port_spin_until(smi, played + DARK_FROM,
					 smi->lines->model->slot_max_ns / 1000);
	}
	mn14440a_port_stop(smi);
	local_irq_restore(flags);
}

static u32 mn14440a_smi_lit_ns(struct mn14440a_smi *smi)
{
	return max(smi->ring.holds[0].lit_ns, smi->ring.holds[1].lit_ns);
}

/* The time lost since smi->seen, if the SMI was no further than @cell at @time */
s64 mn14440a_smi_lost_ns(struct mn14440a_smi *smi, u32 cell, ktime_t time)
{
	return time - smi->seen_at - (s64)(cell - smi->seen) * smi->cell_ns;
}

/*
 * Report the worst case, in which all of the lost time fell within one slot's lit time.
 * That may be the slot that was playing at the last check, on top of what it had lost by then.
 */
static void mn14440a_smi_account(struct mn14440a_smi *smi, u32 cell, s64 lost_ns,
				 struct mn14440a_status *status)
{
	s64 worst_ns = smi->slot_lost_ns + lost_ns;
	u32 slot_cells = smi->slot_cells;

	if (cell / slot_cells != smi->seen / slot_cells)
		smi->slot_lost_ns = 0;
	smi->seen = cell;
	smi->seen_at = ktime_get_raw();
	if (lost_ns < LOST_MIN_NS)
		return;

	smi->slot_lost_ns += lost_ns;
	status->lost_ns = worst_ns + LOST_ERROR_NS;
	status->planned_ns = mn14440a_smi_lit_ns(smi);
	if (status->planned_ns) {
		status->lit_ns = status->planned_ns + status->lost_ns;
		status->late = slot_cells * smi->cell_ns + worst_ns >
			       smi->lines->model->slot_max_ns;
	}
}

static enum mn14440a_fault mn14440a_smi_examine(struct mn14440a_smi *smi,
						struct mn14440a_status *status)
{
	ktime_t now = ktime_get_raw();
	enum mn14440a_fault fault;
	u32 played, ns;
	s64 lost_ns;

	lockdep_assert_held(&smi->lock);

	fault = mn14440a_port_position(smi, &played);
	if (fault)
		return fault;

	/* The thread may be asleep over a still picture, and must begin the next count. */
	if (played >= smi->count - 2 * smi->ring.frame_cells)
		mn14440a_wake(smi->tube);
	status->dark = played == smi->count;
	if (status->dark)
		return MN14440A_FAULT_SMI_COUNT;

	/*
	 * It may be in a pause now, and have lost the rest in earlier ones. It stands still if this
	 * one lasts as long as a slot, or may have lasted since the last check.
	 */
	lost_ns = mn14440a_smi_lost_ns(smi, played, now);
	if (lost_ns >= LOST_MIN_NS) {
		ns = clamp_t(s64, MN14440A_CHECK_MAX_NS - lost_ns, LOST_MIN_NS,
			     smi->lines->model->slot_max_ns);
		if (mn14440a_port_spin_until(smi, played + 1, ns / 1000))
			return readl(smi->regs + SMI_CS) & SMI_CS_TXE ? MN14440A_FAULT_SMI_NO_DATA :
									MN14440A_FAULT_SMI_STILL;

		now = ktime_get_raw();
		mn14440a_port_position(smi, &played);
		lost_ns = mn14440a_smi_lost_ns(smi, played, now);
	}
	mn14440a_smi_account(smi, played, lost_ns, status);

	return MN14440A_NO_FAULT;
}

void mn14440a_smi_check(struct mn14440a_watchdog *watchdog, struct mn14440a_status *status)
{
	struct mn14440a_smi *smi = container_of(watchdog, struct mn14440a_smi, watchdog);

	spin_lock(&smi->lock);
	status->fault = mn14440a_smi_examine(smi, status);
	/* The SMI may have stopped just before it was last seen. */
	if ((status->fault || status->lost_ns) && !mn14440a_line_is_high(smi->lines, MN14440A_BK))
		status->lit_at = smi->seen_at - LOST_MIN_NS - smi->slot_lost_ns -
				 mn14440a_smi_lit_ns(smi);
	spin_unlock(&smi->lock);
}
