// SPDX-License-Identifier: GPL-2.0-only
/*
 * A run of the PIO's scan. Two frames are kept queued: as one is done, the DMA's
 * callback queues the one after next, and packs it only if something has changed. So
 * no process can starve the scan, and the thread sleeps until the run ends.
 */

#include <linux/delay.h>

#include "pio.h"

/* Returns the plan of the frame before, which is this frame's unless a setting has changed. */
static struct mn14440a_pio_plan *mn14440a_pio_plan(struct mn14440a_pio *pio,
						   const struct mn14440a_snapshot *snapshot)
{
	struct mn14440a_pio_plan *before = &pio->plans[pio->plan], *plan;

	if (before->rate_hz == snapshot->rate_hz && before->brightness == snapshot->brightness)
		return before;

	pio->plan ^= 1;
	plan = &pio->plans[pio->plan];
	mn14440a_pio_make_plan(plan, &pio->format, snapshot->rate_hz, snapshot->brightness);
	/* The GCP cells and the dark one are slow to act, by half a cell in all at the most. */
	mn14440a_note_lit(pio->tube, plan->slot.lit_ns + pio->format.cell_ns / 2);

	return before->rate_hz ? before : plan;
}

/* At most the newest buffer is still queued, so the other is free. */
static struct mn14440a_pio_buffer *mn14440a_pio_pack(struct mn14440a_pio *pio,
						     const struct mn14440a_snapshot *snapshot)
{
	struct mn14440a_pio_plan *lead = mn14440a_pio_plan(pio, snapshot);
	struct mn14440a_pio_plan *plan = &pio->plans[pio->plan];
	struct mn14440a_pio_buffer *before = &pio->buffers[pio->newest], *buffer;
	u32 cells;

	if (lead == plan && snapshot->serial == pio->serial) {
		WRITE_ONCE(pio->lit_ns, before->lit_ns);
		return before;
	}

	pio->newest ^= 1;
	pio->serial = lead == plan ? snapshot->serial : 0;
	buffer = &pio->buffers[pio->newest];
	mn14440a_pio_write_frame(buffer, lead, plan, snapshot->frame);
	WRITE_ONCE(pio->lit_ns, max(buffer->lit_ns, pio->queued ? before->lit_ns : 0));

	cells = buffer->length * MN14440A_PIO_WORD_CELLS;
	cells += pio->lines->model->slots * (MN14440A_PIO_LATCH_CELLS - 1);
	pio->frame_ns = cells * pio->format.cell_ns;

	return buffer;
}

/* Tell the watchdog that the newest buffer has begun to play. */
static void mn14440a_pio_began(struct mn14440a_pio *pio, ktime_t now)
{
	WRITE_ONCE(pio->playing_ns, pio->frame_ns);
	atomic64_set(&pio->began_at, now);
}

static void mn14440a_pio_frame_done(void *data);

/* Fill the queue, or wake the thread if the run's last frame is done. */
static void mn14440a_pio_feed(struct mn14440a_pio *pio)
{
	struct mn14440a_snapshot snapshot;

	lockdep_assert_held(&pio->lock);

	while (pio->feeding && pio->queued < MN14440A_PIO_BUFFERS) {
		if (!mn14440a_take(pio->tube, &snapshot)) {
			pio->feeding = false;
		} else if (mn14440a_pio_dma_queue(pio, mn14440a_pio_pack(pio, &snapshot),
						  mn14440a_pio_frame_done)) {
			pio->fault = MN14440A_FAULT_MEMORY;
			pio->feeding = false;
		} else {
			if (!pio->queued)
				mn14440a_pio_began(pio, ktime_get_raw());
			WRITE_ONCE(pio->queued, pio->queued + 1);
		}
	}

	if (!pio->queued)
		mn14440a_wake(pio->tube);
}

static void mn14440a_pio_frame_done(void *data)
{
	struct mn14440a_pio *pio = data;
	ktime_t now = ktime_get_raw();

	spin_lock(&pio->lock);
	mn14440a_pio_began(pio, now);
	mn14440a_pio_count_late(pio, now);
	WRITE_ONCE(pio->queued, pio->queued - 1);
	mn14440a_pio_feed(pio);
	spin_unlock(&pio->lock);
}

/* Play each frame, and end with BK a GPIO and the FIFO empty. */
static enum mn14440a_fault mn14440a_pio_play(struct mn14440a_pio *pio)
{
	if (mn14440a_machines_give_bk(pio))
		return MN14440A_FAULT_FIRMWARE;
	WRITE_ONCE(pio->has_bk, true);

	spin_lock_bh(&pio->lock);
	mn14440a_pio_began(pio, ktime_get_raw());
	pio->feeding = true;
	pio->fault = MN14440A_NO_FAULT;
	pio->queued = 0;
	pio->serial = 0;
	pio->plans[pio->plan].rate_hz = 0;
	mn14440a_pio_reset_lateness(pio);
	mn14440a_watchdog_start(&pio->watchdog);
	mn14440a_pio_feed(pio);
	spin_unlock_bh(&pio->lock);

	while (READ_ONCE(pio->queued) && !mn14440a_is_aborted(pio->tube))
		mn14440a_wait(pio->tube);

	spin_lock_bh(&pio->lock);
	pio->feeding = false;
	spin_unlock_bh(&pio->lock);

	if (!READ_ONCE(pio->queued)) {
		fsleep(MN14440A_PIO_DRAIN_US);
		WRITE_ONCE(pio->has_bk, false);
	}
	mn14440a_watchdog_stop(&pio->watchdog);

	if (mn14440a_is_aborted(pio->tube)) {
		mn14440a_pio_dma_end(pio);
		/* The FIFO still plays. Taking the pins back now could cut a pulse short. */
		fsleep(MN14440A_PIO_DRAIN_US);
	}
	cancel_work_sync(&pio->lateness.sample);

	return pio->fault;
}

/* Latch a zero word, by playing two slots. */
static enum mn14440a_fault mn14440a_pio_latch_zeros(struct mn14440a_pio *pio)
{
	const struct mn14440a_model *model = pio->lines->model;
	int ret;

	mn14440a_pio_write_zeros(pio->buffers, model, 2, MN14440A_PIO_SLOT_MIN_WORDS(model));
	ret = mn14440a_pio_dma_play(pio);
	if (ret == -ETIMEDOUT)
		return MN14440A_FAULT_PIO_NO_DATA;

	return ret < 0 ? MN14440A_FAULT_MEMORY : MN14440A_NO_FAULT;
}

enum mn14440a_fault mn14440a_pio_run(void *state)
{
	struct mn14440a_pio *pio = state;
	enum mn14440a_fault fault = MN14440A_NO_FAULT;

	if (mn14440a_machines_load(pio, MN14440A_PIO_NO_PRETENCE) ||
	    mn14440a_machines_start(pio))
		fault = MN14440A_FAULT_FIRMWARE;
	else if (mn14440a_may_light(pio->tube))
		fault = mn14440a_pio_play(pio);

	if (!fault && !mn14440a_is_aborted(pio->tube))
		fault = mn14440a_pio_latch_zeros(pio);
	mn14440a_machines_stop(pio);

	return fault;
}
