// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drives the Secondary Memory Interface of the BCM283x and BCM2711 as an output
 * port. The SMI is given a count of cells, plays that many from its FIFO on its
 * data lines, and stops. Its position is how many of them it has played.
 *
 * Datasheet: G.J. van Loo, "Secondary Memory Interface (SMI)", 2017.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/pinctrl/consumer.h>

#include "smi.h"

/* A tick, half a cell, is one write cycle: this setup and hold, and a strobe that is unused. */
#define EDGE_CLOCKS	5
#define SETTINGS	(SMI_DSW_16_BITS | FIELD_PREP(SMI_DSW_SETUP, EDGE_CLOCKS) | \
			 FIELD_PREP(SMI_DSW_HOLD, EDGE_CLOCKS))
/* Keeps the FIFO full, with the levels that Raspberry Pi's own driver uses */
#define REQUESTS	(SMI_DC_DMAEN | FIELD_PREP(SMI_DC_PANICW, 32) | \
			 FIELD_PREP(SMI_DC_REQW, 63))
#define ENABLED		(SMI_CS_ENABLE | SMI_CS_WRITE | SMI_CS_PXLDAT)
#define ANSWER_US	20

/* Stop the SMI and its DMA requests. The lines keep their levels. */
void mn14440a_port_stop(struct mn14440a_smi *smi)
{
	u32 cs;

	writel(0, smi->regs + SMI_CS);
	writel_relaxed(0, smi->regs + SMI_DC);
	readl_poll_timeout_atomic(smi->regs + SMI_CS, cs, !(cs & SMI_CS_ACTIVE), 1, ANSWER_US);
}

/* Stop, and get ready to play @cells from an empty FIFO. */
void mn14440a_port_arm(struct mn14440a_smi *smi, u32 cells)
{
	u32 strobe = smi->cell_ns / SMI_TICKS_PER_CELL / SMI_CLOCK_NS - 2 * EDGE_CLOCKS;

	mn14440a_port_stop(smi);
	writel_relaxed(cells * SMI_TICKS_PER_CELL, smi->regs + SMI_L);
	writel_relaxed(0, smi->regs + SMI_A);
	writel_relaxed(SETTINGS | FIELD_PREP(SMI_DSW_STROBE, strobe), smi->regs + SMI_DSW0);
	writel_relaxed(REQUESTS, smi->regs + SMI_DC);
	writel_relaxed(ENABLED | SMI_CS_CLEAR | SMI_CS_DONE | SMI_CS_SETERR | SMI_CS_AFERR,
		       smi->regs + SMI_CS);
}

/* Begin the count. If one has just run out, this goes on with what the FIFO holds. */
void mn14440a_port_start(struct mn14440a_smi *smi)
{
	u32 cs;

	writel(ENABLED | SMI_CS_DONE | SMI_CS_START, smi->regs + SMI_CS);
	/* Until it is active, the position reads as the end of the count. */
	readl_poll_timeout_atomic(smi->regs + SMI_CS, cs, cs & (SMI_CS_ACTIVE | SMI_CS_DONE), 1,
				  ANSWER_US);
	smi->seen = 0;
	smi->seen_at = ktime_get_raw();
	smi->slot_lost_ns = 0;
}

/* Find how many cells of its count the SMI has played, unless there is a fault. */
enum mn14440a_fault mn14440a_port_position(struct mn14440a_smi *smi, u32 *cells)
{
	u32 cs;

	*cells = readl(smi->regs + SMI_L) / SMI_TICKS_PER_CELL;
	cs = readl(smi->regs + SMI_CS);

	if ((cs & ENABLED) != ENABLED || !(cs & (SMI_CS_ACTIVE | SMI_CS_DONE)) ||
	    (cs & SMI_CS_SETERR))
		return MN14440A_FAULT_SMI_WRITTEN;
	if (cs & SMI_CS_AFERR)
		return MN14440A_FAULT_SMI_FIFO;

	return MN14440A_NO_FAULT;
}

/* Returns 0 as soon as @cell cells have been played, or an error after @limit_us or more. */
int mn14440a_port_spin_until(struct mn14440a_smi *smi, u32 cell, u32 limit_us)
{
	u64 start = ktime_get_raw_fast_ns();
	bool last_try;
	u32 played;

	do {
		last_try = ktime_get_raw_fast_ns() - start > limit_us * NSEC_PER_USEC;
		if (mn14440a_port_position(smi, &played))
			return -EIO;
		if (played >= cell)
			return 0;
	} while (!last_try);

	return -ETIMEDOUT;
}

/* Play one FIFO word, written by the CPU. The lines keep the levels of its second tick. */
int mn14440a_port_put(struct mn14440a_smi *smi, u32 word)
{
	u32 cs;

	mn14440a_port_arm(smi, 1);
	writel(word, smi->regs + SMI_D);
	mn14440a_port_start(smi);

	return readl_poll_timeout_atomic(smi->regs + SMI_CS, cs, cs & SMI_CS_DONE, 1, ANSWER_US);
}

/* Play @cells of the ring, in a loop with no interrupts. 0 is as many whole rings as can be. */
int mn14440a_port_begin(struct mn14440a_smi *smi, u32 cells)
{
	struct mn14440a_ring *ring = &smi->ring;
	size_t size = 2 * ring->frame_cells * sizeof(*ring->words);
	struct dma_async_tx_descriptor *cycle;

	cycle = dmaengine_prep_dma_cyclic(smi->chan, ring->dma, size, size, DMA_MEM_TO_DEV, 0);
	if (!cycle || dma_submit_error(dmaengine_submit(cycle)))
		return -ENOMEM;

	smi->count = cells ?: rounddown(SMI_COUNT_MAX, 2 * ring->frame_cells);

	spin_lock_irq(&smi->lock);
	mn14440a_port_arm(smi, smi->count);
	dma_async_issue_pending(smi->chan);
	mn14440a_port_start(smi);
	WRITE_ONCE(smi->slot_cells, ring->plan.count);
	spin_unlock_irq(&smi->lock);

	return 0;
}

/* Stop the SMI and its DMA. */
void mn14440a_port_end(struct mn14440a_smi *smi)
{
	WRITE_ONCE(smi->slot_cells, 0);
	mn14440a_port_stop(smi);
	dmaengine_terminate_sync(smi->chan);
}

/*
 * Switch pins to the SMI. Its outputs are low until its first write, which would
 * light the tube, so play the idle levels first.
 */
int mn14440a_port_take_pins(struct mn14440a_smi *smi, struct pinctrl_state *state)
{
	int ret;

	ret = mn14440a_port_put(smi, mn14440a_smi_word(smi->lines, MN14440A_IDLE, MN14440A_IDLE));
	if (ret)
		return ret;

	return pinctrl_select_state(smi->pinctrl, state);
}

/* Make the pins GPIO outputs again. In between each is an input, pulled to its idle level. */
void mn14440a_port_return_pins(struct mn14440a_smi *smi)
{
	pinctrl_select_state(smi->pinctrl, smi->as_gpio);
	mn14440a_lines_take_back(smi->lines);
}
