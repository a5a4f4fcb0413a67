// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan by the SMI, which plays a ring of two frames with no help from the CPU.
 * In the middle of each frame the thread writes the next, until both hold the same
 * snapshot. It then sleeps until there is a new one.
 *
 * The SMI has no endless mode: it plays a count of cells and stops. Positions are
 * in cells from the start of that count. A count is a whole number of rings, so if
 * the thread fails to begin another, the SMI stops at a frame's end, in the dark.
 */

#include <linux/delay.h>
#include <linux/sched.h>

#include "smi.h"

/* A frame is written only if it begins at least this far ahead of the SMI. */
#define WRITE_AHEAD_US		1000
/* To act at the end of a frame, the thread wakes this long before it and spins. */
#define WAKE_AHEAD_US		400
#define SPIN_LIMIT_US		(2 * WAKE_AHEAD_US)
/* More than a slow clock adds to a sleep of a frame */
#define OVERSLEEP_US		1000

/* After -EIO the run is to end. The watchdog's last check finds any fault. */
static int mn14440a_smi_position(struct mn14440a_smi *smi, u32 *played)
{
	return mn14440a_port_position(smi, played) || mn14440a_is_aborted(smi->tube) ?
	       -EIO : 0;
}

static int mn14440a_smi_sleep_until(struct mn14440a_smi *smi, u32 cell)
{
	u32 played, us;
	int ret;

	for (;;) {
		ret = mn14440a_smi_position(smi, &played);
		if (ret || played >= cell)
			return ret;

		us = DIV_ROUND_UP((cell - played) * smi->cell_ns, 1000) + 1;
		usleep_range_state(us, us, TASK_IDLE);
	}
}

/* The count runs out with this frame, after 11 minutes or more. Begin another as it does. */
static int mn14440a_smi_count_again(struct mn14440a_smi *smi)
{
	u32 played, wake_at = smi->count - mn14440a_smi_cells(smi, WAKE_AHEAD_US);
	s64 lost_ns;
	int ret;

	ret = mn14440a_smi_sleep_until(smi, wake_at - mn14440a_smi_cells(smi, OVERSLEEP_US)) ?:
	      mn14440a_smi_sleep_until(smi, wake_at);
	if (ret)
		return ret;

	spin_lock_irq(&smi->lock);
	mn14440a_port_position(smi, &played);
	ret = mn14440a_port_spin_until(smi, smi->count, SPIN_LIMIT_US);
	if (!ret) {
		lost_ns = mn14440a_smi_lost_ns(smi, smi->count, ktime_get_raw()) +
			  smi->slot_lost_ns;
		/* The last tick may be counted as it begins. */
		ndelay(smi->cell_ns);
		mn14440a_port_start(smi);
		smi->next = 0;

		/* Either it has waited in the dark, or the next check is to find what it lost. */
		if (played == smi->count)
			mn14440a_note_late(smi->tube, 1);
		else
			smi->seen_at -= lost_ns;
	}
	spin_unlock_irq(&smi->lock);

	return ret;
}

/* Make @snapshot the next frame, at smi->next. Returns -EAGAIN if it is too late for that. */
static int mn14440a_smi_write(struct mn14440a_smi *smi, const struct mn14440a_snapshot *snapshot)
{
	struct mn14440a_ring *ring = &smi->ring;
	unsigned int half;
	bool moves_cells;
	u32 played;
	int ret;

	ret = mn14440a_smi_position(smi, &played);
	if (ret)
		return ret;

	smi->next = min(roundup(played + 1, ring->frame_cells), smi->count);
	half = smi->next / ring->frame_cells % 2;
	moves_cells = mn14440a_ring_plan(ring, half, snapshot);

	/* Writing is much faster than playing, so it stays ahead unless an interrupt is long. */
	preempt_disable();
	if (moves_cells)
		local_irq_disable();
	if (!mn14440a_port_position(smi, &played) &&
	    played < smi->next - mn14440a_smi_cells(smi, WRITE_AHEAD_US))
		mn14440a_ring_write(ring, half, snapshot);
	else
		ret = -EAGAIN;
	if (moves_cells)
		local_irq_enable();
	preempt_enable();

	mn14440a_note_lit(smi->tube, ring->holds[half].lit_ns);

	if (smi->next == smi->count)
		return mn14440a_smi_count_again(smi) ?: ret;

	return ret;
}

/* Sleep until it is time to take the snapshot after @snapshot. */
static int mn14440a_smi_wait_for_turn(struct mn14440a_smi *smi,
				      const struct mn14440a_snapshot *snapshot)
{
	u32 played, frame = smi->ring.frame_cells, turn = smi->next + frame / 2;

	/* A change need not wait for the middle of a frame, but FBIO_WAITFORVSYNC keeps time. */
	if (mn14440a_ring_holds(&smi->ring, snapshot) && !mn14440a_wait_for_change(smi->tube) &&
	    !mn14440a_smi_position(smi, &played))
		turn = clamp(roundup(played + frame / 2, frame), turn + frame / 2, smi->count) -
		       frame / 2;

	return mn14440a_smi_sleep_until(smi, turn);
}

/* A ring's length depends on the rate. So a new rate ends the run, and the next run has it. */
static bool mn14440a_smi_take(struct mn14440a_smi *smi, struct mn14440a_snapshot *snapshot)
{
	if (mn14440a_take(smi->tube, snapshot) && snapshot->rate_hz != smi->ring.rate_hz)
		*snapshot = (struct mn14440a_snapshot){ };

	return snapshot->frame;
}

/* Write each frame in turn, until the run ends. Returns 0 once a zero word is latched. */
static int mn14440a_smi_follow(struct mn14440a_smi *smi)
{
	struct mn14440a_snapshot snapshot;
	bool lit;
	int ret;

	lit = mn14440a_smi_take(smi, &snapshot);
	while (lit) {
		ret = mn14440a_smi_write(smi, &snapshot);
		if (ret && ret != -EAGAIN)
			return ret;
		if (!ret && !snapshot.frame)
			break;

		ret = mn14440a_smi_wait_for_turn(smi, &snapshot);
		if (ret)
			return ret;
		if (snapshot.frame)
			mn14440a_smi_take(smi, &snapshot);
	}

	/* The frame at smi->next is dark, and each of its slots latches a zero word. */
	return mn14440a_smi_sleep_until(smi, smi->next + smi->slot_cells);
}

static enum mn14440a_fault mn14440a_smi_run(void *state)
{
	struct mn14440a_smi *smi = state;
	int ret;

	mn14440a_ring_reset(&smi->ring, mn14440a_rate_hz(smi->tube));
	smi->next = 0;
	ret = mn14440a_port_take_pins(smi, smi->as_smi);
	if (!ret)
		ret = mn14440a_port_begin(smi, 0);
	if (!ret) {
		mn14440a_watchdog_start(&smi->watchdog);
		ret = mn14440a_smi_follow(smi);
		mn14440a_watchdog_stop(&smi->watchdog);
	}

	mn14440a_port_end(smi);
	mn14440a_port_return_pins(smi);

	if (ret == -ENOMEM)
		return MN14440A_FAULT_MEMORY;

	return ret ? MN14440A_FAULT_SMI_NO_ANSWER : MN14440A_NO_FAULT;
}

const struct mn14440a_engine mn14440a_smi_engine = {
	.name = "smi",
	.size = sizeof(struct mn14440a_smi),
	.brightness = MN14440A_BRIGHTNESS_MAX,
	.hung = MN14440A_FAULT_NO_PROGRESS,
	.claim = mn14440a_smi_claim,
	.test = mn14440a_smi_test,
	.run = mn14440a_smi_run,
	.stop = mn14440a_smi_stop,
	.echo = mn14440a_echo_on_gpios,
};
