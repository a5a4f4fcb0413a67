// SPDX-License-Identifier: GPL-2.0-only
/*
 * A run of the PIO's scan. Two frames are kept queued: as one is done, the DMA's
 * callback queues the one after next, and packs it only if something has changed. So
 * no process can starve the scan, and the thread sleeps until the run ends.
 *
 * If the data is held up, the state machines raise BK by themselves. BK can stay
 * low only if both are stopped, so the watch checks it whenever a frame is overdue.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "pio.h"

/* The watch checks this long after a frame should have been done. */
#define OVERDUE_NS		500000

/*
 * A late interrupt delays one callback, but a late slot delays all that follow. So
 * lateness is judged by the least lag among this many callbacks.
 */
#define LAG_FRAMES		8
#define LAG_NOISE_NS		10000

#define NO_DATA			MN14440A_STALLED "the PIO takes no data"
#define NO_MEMORY		MN14440A_MEMORY "the DMA refused a frame"

const struct mn14440a_cell_format mn14440a_pio_format = {
	.cell_ns = MN14440A_PIO_CELL_NS,
	.latch_cells = MN14440A_PIO_LATCH_CELLS,
	.lit_max_ns = MN14440A_PIO_LIT_LIMIT_NS - MN14440A_PIO_CELL_NS,
};

/* Returns the plan of the frame before, which is this frame's unless a setting has changed. */
static struct mn14440a_pio_plan *mn14440a_pio_plan(struct mn14440a_pio *pio,
						   const struct mn14440a_scene *scene)
{
	struct mn14440a_pio_plan *before = &pio->plans[pio->plan], *plan;

	if (before->rate_hz == scene->rate_hz && before->brightness == scene->brightness)
		return before;

	pio->plan ^= 1;
	plan = &pio->plans[pio->plan];
	plan->rate_hz = scene->rate_hz;
	plan->brightness = scene->brightness;
	mn14440a_cells_plan(&plan->slot, &mn14440a_pio_format, pio->lines->greys,
			    plan->rate_hz, plan->brightness);
	mn14440a_note_lit(pio->tube, plan->slot.lit_ns + MN14440A_PIO_LIT_EXTRA_NS);

	return before->rate_hz ? before : plan;
}

/* At most the newest buffer is still queued, so the other is free. */
static struct mn14440a_pio_buffer *mn14440a_pio_pack(struct mn14440a_pio *pio,
						     const struct mn14440a_scene *scene)
{
	struct mn14440a_pio_plan *lead = mn14440a_pio_plan(pio, scene);
	struct mn14440a_pio_plan *plan = &pio->plans[pio->plan];
	struct mn14440a_pio_buffer *buffer;
	u32 cells;

	if (lead == plan && scene->serial == pio->serial)
		return &pio->buffers[pio->newest];

	pio->newest ^= 1;
	pio->serial = lead == plan ? scene->serial : 0;
	buffer = &pio->buffers[pio->newest];
	mn14440a_pio_write_frame(buffer, &lead->slot, &plan->slot, scene->frame);

	cells = buffer->length * MN14440A_PIO_WORD_CELLS;
	cells += MN14440A_SLOTS * (MN14440A_PIO_LATCH_CELLS - 1);
	WRITE_ONCE(pio->frame_ns, cells * MN14440A_PIO_CELL_NS);

	return buffer;
}

/*
 * The PIO does not report late slots, so infer them from when frames end. This
 * counts at most one in LAG_FRAMES frames, however many there were.
 */
static void mn14440a_pio_count_late(struct mn14440a_pio *pio, ktime_t now)
{
	u32 frame_ns = pio->frame_ns;
	u32 spare_ns = MN14440A_SLOT_MAX_NS - frame_ns / MN14440A_SLOTS;

	if (!pio->beat)
		pio->beat = now;
	if (!pio->lags || now - pio->beat < pio->least_lag_ns)
		pio->least_lag_ns = now - pio->beat;

	if (++pio->lags == LAG_FRAMES) {
		if (pio->least_lag_ns > spare_ns + LAG_NOISE_NS)
			mn14440a_note_late(pio->tube);
		pio->beat += pio->least_lag_ns;
		pio->lags = 0;
	}
	pio->beat += frame_ns;
}

static void mn14440a_pio_frame_done(void *data);

/* Fill the queue, or wake the thread if the run's last frame is done. */
static void mn14440a_pio_feed(struct mn14440a_pio *pio)
{
	struct mn14440a_scene scene;

	lockdep_assert_held(&pio->lock);

	while (pio->feeding && pio->queued < MN14440A_PIO_BUFFERS) {
		if (!mn14440a_take(pio->tube, &scene)) {
			pio->feeding = false;
		} else if (mn14440a_pio_dma_queue(pio, mn14440a_pio_pack(pio, &scene),
						  mn14440a_pio_frame_done)) {
			pio->fault = NO_MEMORY;
			pio->feeding = false;
		} else {
			if (!pio->queued)
				atomic64_set(&pio->began_at, ktime_get_raw());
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
	atomic64_set(&pio->began_at, now);
	mn14440a_pio_count_late(pio, now);
	WRITE_ONCE(pio->queued, pio->queued - 1);
	mn14440a_pio_feed(pio);
	spin_unlock(&pio->lock);
}

/*
 * Poll BK for the length of the longest slot, and return whether it had @level.
 * While the machines scan, it has each level for over 10 us in that time.
 */
static bool mn14440a_pio_bk_becomes(struct mn14440a_pio *pio, int level)
{
	unsigned int us;

	for (us = 0; us <= MN14440A_SLOT_MAX_NS / NSEC_PER_USEC; us++) {
		if (gpiod_get_raw_value(pio->lines->gpios[MN14440A_BK]) == level)
			return true;
		udelay(1);
	}

	return false;
}

/* An overdue frame may only mean a late interrupt, and the tube is then dark. */
const char *mn14440a_pio_look(void *state, struct mn14440a_sight *sight)
{
	struct mn14440a_pio *pio = state;
	ktime_t began_at = atomic64_read(&pio->began_at);
	s64 left_ns = began_at + READ_ONCE(pio->frame_ns) + OVERDUE_NS - ktime_get_raw();

	if (left_ns > 0) {
		sight->wait_ns = left_ns;
		return NULL;
	}

	sight->waits_dark = mn14440a_pio_bk_becomes(pio, 1);
	if (sight->waits_dark)
		return NO_DATA;

	/* There is no dark to halt in. When the machines stopped is unknown. */
	WRITE_ONCE(pio->has_bk, false);
	sight->lit_at = began_at - MN14440A_SLOT_MAX_NS;

	return MN14440A_TAKEN "the state machines were stopped in a lit slot";
}

/* Wait until a slot has just gone dark, so that no lit time is cut short. */
void mn14440a_pio_halt(void *state)
{
	struct mn14440a_pio *pio = state;

	if (READ_ONCE(pio->has_bk) && mn14440a_pio_bk_becomes(pio, 0))
		mn14440a_pio_bk_becomes(pio, 1);
	WRITE_ONCE(pio->has_bk, false);
}

/* Play each scene, and end with BK a GPIO and the FIFO empty. Returns a fault, or NULL. */
static const char *mn14440a_pio_play(struct mn14440a_pio *pio)
{
	if (mn14440a_machines_give_bk(pio))
		return MN14440A_PIO_NO_ANSWER;
	WRITE_ONCE(pio->has_bk, true);

	spin_lock_bh(&pio->lock);
	atomic64_set(&pio->began_at, ktime_get_raw());
	pio->feeding = true;
	pio->fault = NULL;
	pio->queued = 0;
	pio->serial = 0;
	pio->plans[pio->plan].rate_hz = 0;
	pio->beat = 0;
	pio->lags = 0;
	mn14440a_watch_begin(pio->tube);
	mn14440a_pio_feed(pio);
	spin_unlock_bh(&pio->lock);

	while (READ_ONCE(pio->queued) && !mn14440a_is_halted(pio->tube))
		mn14440a_wait(pio->tube, false);

	spin_lock_bh(&pio->lock);
	pio->feeding = false;
	spin_unlock_bh(&pio->lock);

	if (!READ_ONCE(pio->queued)) {
		fsleep(MN14440A_PIO_DRAIN_US);
		WRITE_ONCE(pio->has_bk, false);
	}
	mn14440a_watch_end(pio->tube);

	if (mn14440a_is_halted(pio->tube)) {
		mn14440a_pio_dma_end(pio);
		/* The FIFO still plays. Taking the pins back now could cut a pulse short. */
		fsleep(MN14440A_PIO_DRAIN_US);
	}

	return pio->fault;
}

/* Latch a zero word, by playing two slots. */
static const char *mn14440a_pio_latch_zeros(struct mn14440a_pio *pio)
{
	int ret;

	mn14440a_pio_write_zeros(pio->buffers, 2, MN14440A_PIO_SLOT_MIN_WORDS);
	ret = mn14440a_pio_dma_play(pio);
	if (ret == -ETIMEDOUT)
		return NO_DATA;

	return ret < 0 ? NO_MEMORY : NULL;
}

const char *mn14440a_pio_run(void *state)
{
	struct mn14440a_pio *pio = state;
	const char *fault = NULL;

	if (mn14440a_machines_load(pio, MN14440A_PIO_NO_PRETENCE) ||
	    mn14440a_machines_start(pio))
		fault = MN14440A_PIO_NO_ANSWER;
	else if (mn14440a_may_light(pio->tube))
		fault = mn14440a_pio_play(pio);

	if (!fault && !mn14440a_is_halted(pio->tube))
		fault = mn14440a_pio_latch_zeros(pio);
	mn14440a_machines_stop(pio);

	return fault;
}
