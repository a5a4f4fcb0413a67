// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks that the PIO keeps time. It reports nothing but the end of each frame, so when
 * frames end late, the cause is found by reading BK's pin.
 *
 * If the data is held up, the state machines raise BK by themselves, and slots are only late.
 * A slot is lit for too long only if both machines are stopped, or their clock is slowed.
 */

#include <linux/math64.h>

#include "pio.h"

/* The watchdog checks this long after a frame should have ended. */
#define OVERDUE_NS		300000
/* Reading a pin of RP1 takes a microsecond, so a measured lit time can be this far out. */
#define LIT_ERROR_NS		2000
/* Late data can lengthen a lit time, but harmlessly. Only a slow clock lengthens this many. */
#define TIMED_SLOTS		3
/* How much the time of a DMA callback varies when all is well */
#define LAG_NOISE_NS		10000
/* While frames keep being late, the late slots in one of so many are counted at the pin. */
#define SAMPLE_FRAMES		16
/* A longer time between two readings of the pin may have hidden an edge. */
#define BLIND_NS		6000

/* Time the next lit slot. Returns 0 if none begins, and -1 if BK stays low. */
static s64 mn14440a_pio_time_slot(const struct mn14440a_lines *lines)
{
	ktime_t fell_at;

	if (!mn14440a_lines_await_bk(lines, true))
		return -1;
	if (!mn14440a_lines_await_bk(lines, false))
		return 0;

	fell_at = ktime_get_raw();

	return mn14440a_lines_await_bk(lines, true) ? ktime_get_raw() - fell_at : -1;
}

void mn14440a_pio_check(struct mn14440a_watchdog *watchdog, struct mn14440a_status *status)
{
	struct mn14440a_pio *pio = container_of(watchdog, struct mn14440a_pio, watchdog);
	const struct mn14440a_model *model = pio->lines->model;
	ktime_t began_at = atomic64_read(&pio->began_at);
	u32 frame_ns = READ_ONCE(pio->playing_ns);
	s64 left_ns = began_at + frame_ns + OVERDUE_NS - ktime_get_raw();
	s64 normal_ns, lit_ns = S64_MAX;
	unsigned long flags;
	unsigned int i;

	if (left_ns > 0) {
		status->next_ns = left_ns;
		return;
	}

	status->planned_ns = READ_ONCE(pio->lit_ns);
	normal_ns = status->planned_ns + 2 * LIT_ERROR_NS;

	local_irq_save(flags);
	for (i = 0; i < TIMED_SLOTS && lit_ns > normal_ns; i++)
		lit_ns = min(lit_ns, mn14440a_pio_time_slot(pio->lines));
	local_irq_restore(flags);

	status->next_ns = MN14440A_CHECK_MAX_NS;

	if (lit_ns < 0) {
		/* There is no dark to stop in. When the machines stopped is unknown. */
		WRITE_ONCE(pio->has_bk, false);
		status->fault = MN14440A_FAULT_PIO_STOPPED;
		status->lit_at = began_at - model->slot_max_ns;
	} else if (!lit_ns) {
		status->fault = MN14440A_FAULT_PIO_NO_DATA;
		status->dark = true;
	} else if (lit_ns > normal_ns) {
		/* A slow clock stretches the whole slot as it does the lit time. */
		status->lost_ns = div_u64((lit_ns - status->planned_ns) * (frame_ns / model->slots),
					  status->planned_ns);
		status->lit_ns = lit_ns + LIT_ERROR_NS;
		if (status->lit_ns > model->slot_max_ns)
			status->next_ns = 0;
	}
}

/*
 * Take BK as a slot goes dark, so that no lit time is cut short. The PIO plays on, and lights the
 * next slot in about 12 us. That leaves no time for an interrupt, and too little for gpiolib.
 */
void mn14440a_pio_stop(void *state)
{
	struct mn14440a_pio *pio = state;
	unsigned long flags;

	if (!READ_ONCE(pio->has_bk))
		return;

	local_irq_save(flags);
	if (mn14440a_lines_await_bk(pio->lines, false))
		mn14440a_lines_await_bk(pio->lines, true);
	mn14440a_lines_seize_bk(pio->lines);
	local_irq_restore(flags);
	WRITE_ONCE(pio->has_bk, false);
}

/*
 * Count the late slots at the pin, for the time of a frame. This is only for late_slots, so it
 * runs as ordinary work, and leaves out any slot in which something interrupts it.
 */
static void mn14440a_pio_sample(struct work_struct *work)
{
	struct mn14440a_pio *pio = container_of(work, struct mn14440a_pio, lateness.sample);
	const struct mn14440a_model *model = pio->lines->model;
	u32 frame_ns = READ_ONCE(pio->lateness.frame_ns), seen_ns = 0;
	ktime_t before = ktime_get_raw(), end = before + 2 * frame_ns, fell_at = 0;
	unsigned int late = 0;
	bool was_high = false;

	while (seen_ns < frame_ns && before < end) {
		bool high = mn14440a_line_is_high(pio->lines, MN14440A_BK);
		ktime_t now = ktime_get_raw();

		/* Between two high readings, only a whole lit time can hide. */
		if (now - before > (high && was_high ? model->lit_min_ns : BLIND_NS)) {
			fell_at = 0;
		} else if (was_high && !high) {
			if (fell_at) {
				seen_ns += now - fell_at;
				late += now - fell_at > model->slot_max_ns;
			}
			fell_at = now;
		}
		was_high = high;
		before = now;
	}

	if (late)
		WRITE_ONCE(pio->lateness.per_frame,
			   max(DIV_ROUND_CLOSEST_ULL((u64)late * frame_ns, seen_ns), 1ULL));
}

/*
 * Count late slots, as a frame ends at @now. A late callback is behind time once, but a late slot
 * puts all later callbacks behind. So a frame is judged by the least lag among it and the next few.
 */
void mn14440a_pio_count_late(struct mn14440a_pio *pio, ktime_t now)
{
	const struct mn14440a_model *model = pio->lines->model;
	struct mn14440a_pio_lateness *lateness = &pio->lateness;
	s64 late_ns = model->slot_max_ns - pio->frame_ns / model->slots + LAG_NOISE_NS;
	s64 *lags = lateness->lags_ns, least;
	unsigned int i;

	least = lateness->due ? now - lateness->due : 0;
	lateness->in_a_row = least - lags[0] > late_ns ? lateness->in_a_row + 1 : 0;
	if (lateness->in_a_row % SAMPLE_FRAMES == 2) {
		WRITE_ONCE(lateness->frame_ns,
			   pio->frame_ns + min_t(s64, least - lags[0], pio->frame_ns));
		queue_work(system_long_wq, &lateness->sample);
	}

	memmove(lags + 1, lags, sizeof(lateness->lags_ns) - sizeof(*lags));
	lags[0] = least;
	for (i = 1; i < ARRAY_SIZE(lateness->lags_ns); i++)
		least = min(least, lags[i]);
	for (i = 0; i < ARRAY_SIZE(lateness->lags_ns); i++)
		lags[i] -= least;
	lateness->due = now - lags[0] + pio->frame_ns;

	if (least > late_ns)
		mn14440a_note_late(pio->tube, READ_ONCE(lateness->per_frame));
	else if (!lateness->in_a_row)
		WRITE_ONCE(lateness->per_frame, 1);
}

/* Before a run's first frame. Its end must call cancel_work_sync() on the sample. */
void mn14440a_pio_reset_lateness(struct mn14440a_pio *pio)
{
	pio->lateness = (struct mn14440a_pio_lateness){ .per_frame = 1 };
	INIT_WORK(&pio->lateness.sample, mn14440a_pio_sample);
}
