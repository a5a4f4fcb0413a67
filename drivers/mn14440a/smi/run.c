// SPDX-License-Identifier: GPL-2.0-only
/*
 * The scan by the SMI, which plays a ring of two frames with no help from the CPU.
 * In the middle of each frame the thread writes the next, until both hold the same
 * scene. It then sleeps until there is a new one.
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

/* After -EIO the run is to end. The watch's last look finds any fault. */
static int mn14440a_smi_position(struct mn14440a_smi *smi, u32 *played)
{
	return mn14440a_port_position(smi, played) || mn14440a_is_halted(smi->tube) ?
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

		us = DIV_ROUND_UP((cell - played) * SMI_CELL_NS, 1000) + 1;
		usleep_range_state(us, us, TASK_IDLE);
	}
}

static int mn14440a_smi_sleep_until_near(struct mn14440a_smi *smi, u32 cell)
{
	return mn14440a_smi_sleep_until(smi, cell - US_TO_CELLS(WAKE_AHEAD_US + OVERSLEEP_US)) ?:
	       mn14440a_smi_sleep_until(smi, cell - US_TO_CELLS(WAKE_AHEAD_US));
}

/* The count runs out with this frame, after 11 minutes. Begin another as it does. */
static int mn14440a_smi_count_again(struct mn14440a_smi *smi)
{
	u32 played;
	int ret;

	ret = mn14440a_smi_sleep_until_near(smi, smi->count);
	if (ret)
		return ret;

	spin_lock_irq(&smi->lock);
	mn14440a_port_position(smi, &played);
	ret = mn14440a_port_spin_until(smi, smi->count, SPIN_LIMIT_US);
	if (!ret) {
		if (played == smi->count)
			mn14440a_note_late(smi->tube);
		else
			mn14440a_smi_reached(smi, smi->count);
		/* The last tick may be counted as it begins. */
		ndelay(SMI_CELL_NS);
		mn14440a_port_start(smi);
		smi->next = 0;
	}
	spin_unlock_irq(&smi->lock);

	return ret;
}

/*
 * Switch from the ring to the spare as the frame ends. The ring's next frame is
 * first filled with rest cells, so the tube is dark if the switch is late. The DMA
 * is changed over while the FIFO plays the frame's last cells, so the gap between
 * the rings is only a few register writes. A CPU that is too slow for all this
 * makes the frame's last slot late.
 */
static int mn14440a_smi_swap_rings(struct mn14440a_smi *smi)
{
	struct mn14440a_ring *old = smi->ring;
	unsigned int half = smi->next / old->frame_cells % 2;
	ktime_t last_slot_at;
	u32 played;
	int ret;

	mn14440a_ring_rest(old, half);

	/* Once the FIFO has the whole frame, no pause of the DMA can hold it up any more. */
	ret = mn14440a_port_spin_until_fed(smi, half, SPIN_LIMIT_US);
	if (ret)
		return ret;

	if (mn14440a_port_position(smi, &played))
		return -EIO;
	mn14440a_smi_reached(smi, played);
	last_slot_at = smi->seen_at + (s32)(smi->next - smi->slot_cells - played) * SMI_CELL_NS;

	ret = mn14440a_port_spin_until(smi, smi->next - SMI_FIFO_CELLS / 2, SPIN_LIMIT_US);
	if (ret)
		return ret;

	dmaengine_terminate_async(smi->chan);
	ret = mn14440a_port_queue(smi, smi->spare);
	if (ret)
		return ret;

	ret = mn14440a_port_spin_until(smi, smi->next, SPIN_LIMIT_US);
	if (ret)
		return ret;

	mn14440a_port_play(smi, smi->spare, 0);
	smi->next = 0;
	smi->spare = old;
	if (smi->seen_at - last_slot_at > MN14440A_SLOT_MAX_NS)
		mn14440a_note_late(smi->tube);

	return 0;
}

static void mn14440a_smi_free_spare(struct mn14440a_smi *smi)
{
	mn14440a_ring_free(smi->spare);
	smi->spare = NULL;
}

/*
 * A ring's length depends on the rate, so a new rate needs a new ring. If the
 * thread wakes too late to switch at this frame's end, the old ring plays on, and
 * the next frame tries again.
 */
static int mn14440a_smi_change_rate(struct mn14440a_smi *smi, const struct mn14440a_scene *scene)
{
	u32 played;
	int ret;

	if (smi->spare && smi->spare->rate_hz != scene->rate_hz)
		mn14440a_smi_free_spare(smi);
	if (!smi->spare)
		smi->spare = mn14440a_ring_new(smi->ring->dev, smi->lines, scene->rate_hz);
	if (!smi->spare) {
		dev_warn_once(smi->dev, "a new rate has to wait for memory\n");
		return 0;
	}
	mn14440a_ring_fill(smi->spare, scene);

	ret = mn14440a_smi_sleep_until_near(smi, smi->next);
	if (ret)
		return ret;

	spin_lock_irq(&smi->lock);
	if (!mn14440a_port_position(smi, &played) &&
	    played < smi->next - SMI_FIFO_CELLS * 3)
		ret = mn14440a_smi_swap_rings(smi);
	spin_unlock_irq(&smi->lock);

	if (!smi->next)
		dmaengine_synchronize(smi->chan);

	return ret;
}

/* Make @scene the frame that begins at smi->next. Returns -EAGAIN if it is too late for that. */
static int mn14440a_smi_write(struct mn14440a_smi *smi, const struct mn14440a_scene *scene)
{
	struct mn14440a_ring *ring = smi->ring;
	unsigned int half;
	bool moves_cells;
	u32 played;
	int ret;

	ret = mn14440a_smi_position(smi, &played);
	if (ret)
		return ret;

	smi->next = min(roundup(played + 1, ring->frame_cells), smi->count);
	half = smi->next / ring->frame_cells % 2;
	moves_cells = mn14440a_ring_plan(ring, half, scene);

	/* Writing is much faster than playing, so it stays ahead unless an interrupt is long. */
	preempt_disable();
	if (moves_cells)
		local_irq_disable();
	if (!mn14440a_port_position(smi, &played) &&
	    played < smi->next - US_TO_CELLS(WRITE_AHEAD_US))
		mn14440a_ring_write(ring, half, scene);
	else
		ret = -EAGAIN;
	if (moves_cells)
		local_irq_enable();
	preempt_enable();

	mn14440a_note_lit(smi->tube, ring->holds[half].lit_ns);

	return ret;
}

/* Like mn14440a_smi_write(), but also changes the rate or begins a new count if one is due. */
static int mn14440a_smi_queue(struct mn14440a_smi *smi, const struct mn14440a_scene *scene)
{
	int written, ret = 0;

	written = mn14440a_smi_write(smi, scene);
	if (written && written != -EAGAIN)
		return written;

	if (!written && scene->frame && scene->rate_hz != smi->ring->rate_hz)
		ret = mn14440a_smi_change_rate(smi, scene);
	if (smi->spare && (!smi->next || scene->rate_hz == smi->ring->rate_hz))
		mn14440a_smi_free_spare(smi);
	if (!ret && smi->next == smi->count)
		ret = mn14440a_smi_count_again(smi);

	return ret ? ret : written;
}

/* Sleep until it is time to take the scene after @scene. */
static int mn14440a_smi_wait_for_turn(struct mn14440a_smi *smi, const struct mn14440a_scene *scene)
{
	u32 played, frame = smi->ring->frame_cells, turn = smi->next + frame / 2;

	/* A new scene need not wait for the middle of a frame, but FBIO_WAITFORVSYNC keeps time. */
	if (mn14440a_ring_holds(smi->ring, scene) && !mn14440a_wait(smi->tube, true) &&
	    !mn14440a_smi_position(smi, &played))
		turn = clamp(roundup(played + frame / 2, frame), turn + frame / 2, smi->count) -
		       frame / 2;

	return mn14440a_smi_sleep_until(smi, turn);
}

/* Write each frame in turn, until the run ends. Returns 0 once a zero word is latched. */
static int mn14440a_smi_follow(struct mn14440a_smi *smi)
{
	struct mn14440a_scene scene;
	bool lit;
	int ret;

	lit = mn14440a_take(smi->tube, &scene);
	while (lit) {
		ret = mn14440a_smi_queue(smi, &scene);
		if (ret && ret != -EAGAIN)
			return ret;
		if (!ret && !scene.frame)
			break;

		ret = mn14440a_smi_wait_for_turn(smi, &scene);
		if (ret)
			return ret;
		if (scene.frame)
			mn14440a_take(smi->tube, &scene);
	}

	/* The frame at smi->next is dark, and each of its slots latches a zero word. */
	return mn14440a_smi_sleep_until(smi, smi->next + smi->slot_cells);
}

static const char *mn14440a_smi_run(void *state)
{
	static const struct mn14440a_scene dark;
	struct mn14440a_smi *smi = state;
	int ret;

	mn14440a_ring_fill(smi->ring, &dark);
	smi->next = 0;
	ret = mn14440a_port_take_pins(smi, smi->as_smi);
	if (!ret)
		ret = mn14440a_port_begin(smi, 0);
	if (!ret) {
		mn14440a_watch_begin(smi->tube);
		ret = mn14440a_smi_follow(smi);
		mn14440a_watch_end(smi->tube);
	}

	mn14440a_port_end(smi);
	mn14440a_port_return_pins(smi);
	mn14440a_smi_free_spare(smi);

	if (ret == -ENOMEM)
		return MN14440A_MEMORY "no memory";

	return ret ? MN14440A_STALLED "the SMI does not answer" : NULL;
}

const struct mn14440a_engine mn14440a_smi_engine = {
	.name = "smi",
	.size = sizeof(struct mn14440a_smi),
	.brightness = MN14440A_BRIGHTNESS_MAX,
	.remedy = "the SMI's DMA was held up, so fit the monostable",
	.overrun = MN14440A_OVERRUN "its DMA cannot keep up",
	.claim = mn14440a_smi_claim,
	.test = mn14440a_smi_test,
	.run = mn14440a_smi_run,
	.look = mn14440a_smi_look,
	.halt = mn14440a_smi_halt,
};
