// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SMI's self-test, which runs at probe. Much of what the scan relies on is not
 * documented, so this tries each assumption and reads the result back from the
 * pins. BK stays high throughout, and the patterns keep the tube's timing rules.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/of_address.h>

#include "smi.h"

#define MARK		0x14440a5a
#define ANSWER_MS	100
#define STALL_US	50
#define COUNT_CELLS	1000

#define NOT_TWO_TICKS	"a word was not played as two ticks"

static int mn14440a_smi_test_levels(struct mn14440a_smi *smi, unsigned int wanted, const char *when)
{
	return mn14440a_test_levels(smi->tube, smi->lines, wanted, when);
}

static void mn14440a_smi_test_complete(void *done)
{
	complete(done);
}

/*
 * Whether the DMA controller finds the SMI at @base: have it read a known count
 * back from the length register. The DMA waits for the SMI's request, which the
 * empty FIFO raises.
 */
static bool mn14440a_smi_test_reaches(struct mn14440a_smi *smi, phys_addr_t base)
{
	struct mn14440a_ring *ring = &smi->ring;
	struct dma_slave_config config = {
		.src_addr = base + SMI_L,
		.src_addr_width = DMA_SLAVE_BUSWIDTH_4_BYTES,
		.dst_addr = base + SMI_D,
		.dst_addr_width = DMA_SLAVE_BUSWIDTH_4_BYTES,
	};
	struct dma_async_tx_descriptor *read;
	DECLARE_COMPLETION_ONSTACK(done);

	if (dmaengine_slave_config(smi->chan, &config))
		return false;

	ring->words[0] = 0;
	read = dmaengine_prep_slave_single(smi->chan, ring->dma, sizeof(*ring->words),
					   DMA_DEV_TO_MEM, DMA_PREP_INTERRUPT);
	if (!read)
		return false;
	read->callback = mn14440a_smi_test_complete;
	read->callback_param = &done;
	dmaengine_submit(read);

	mn14440a_port_arm(smi, MARK);
	dma_async_issue_pending(smi->chan);
	wait_for_completion_timeout(&done, msecs_to_jiffies(ANSWER_MS));
	mn14440a_port_end(smi);

	return READ_ONCE(ring->words[0]) == MARK * SMI_TICKS_PER_CELL;
}

/*
 * Some kernels' DMA driver takes a bus address and others a physical one, and a
 * write to the wrong one could land in RAM. A read does no harm, so try each with a
 * read. Kernels that take a physical address have dma-ranges that cover the SMI in
 * their device tree, which tells which to try first.
 */
static int mn14440a_smi_test_address(struct mn14440a_smi *smi)
{
	struct device_node *controller = dmaengine_get_dma_device(smi->chan)->of_node;
	phys_addr_t likely_base = smi->bus, other_base = smi->phys;
	__be32 bus = cpu_to_be32(smi->bus);

	if (IS_ENABLED(CONFIG_OF_ADDRESS) &&
	    of_translate_dma_address(controller, &bus) == smi->phys)
		swap(likely_base, other_base);

	if (mn14440a_smi_test_reaches(smi, likely_base) ||
	    mn14440a_smi_test_reaches(smi, other_base))
		return 0;

	return mn14440a_test_failed(smi->tube, "the DMA found the SMI at neither %pa nor %pa",
				    &likely_base, &other_base);
}

/*
 * Step 0 is idle, and then each line but BK leaves its idle level and comes back. The
 * data lines go first, so that a wrong order is found before it makes a short pulse.
 */
#define STEPS		(2 * (MN14440A_LINES - 1))

static unsigned int mn14440a_smi_test_step(unsigned int step)
{
	return step % 2 ? MN14440A_IDLE ^ BIT(MN14440A_SI3 - step / 2) : MN14440A_IDLE;
}

/*
 * The FIFO word that goes from the step before to @step. The pins end at @step only
 * if both ticks are played, in the right order.
 */
static u32 mn14440a_smi_test_word(struct mn14440a_smi *smi, unsigned int step)
{
	return mn14440a_smi_word(smi->lines, mn14440a_smi_test_step(step - 1),
				 mn14440a_smi_test_step(step));
}

static int mn14440a_smi_test_order(struct mn14440a_smi *smi)
{
	unsigned int step;
	int ret;

	for (step = 1; step <= STEPS; step++) {
		if (mn14440a_port_put(smi, mn14440a_smi_test_word(smi, step)))
			return mn14440a_test_failed(smi->tube, NOT_TWO_TICKS);

		ret = mn14440a_smi_test_levels(smi, mn14440a_smi_test_step(step),
					       "after a word's second tick");
		if (ret)
			return ret;
	}

	return 0;
}

static int mn14440a_smi_test_stall(struct mn14440a_smi *smi)
{
	enum mn14440a_fault fault;
	unsigned int step;
	u32 played;
	int ret;

	mn14440a_port_arm(smi, SMI_COUNT_MAX);
	mn14440a_port_start(smi);

	for (step = 1; step <= STEPS; step++) {
		writel(mn14440a_smi_test_word(smi, step), smi->regs + SMI_D);
		fsleep(STALL_US);

		ret = mn14440a_smi_test_levels(smi, mn14440a_smi_test_step(step), "in a stall");
		if (ret)
			return ret;
	}

	fault = mn14440a_port_position(smi, &played);
	if (fault)
		return mn14440a_test_failed(smi->tube, "%s", mn14440a_faults[fault].sentence);
	if (played != STEPS)
		return mn14440a_test_failed(smi->tube, "%d words were counted as %u", STEPS,
					    played);

	return 0;
}

/* Cell @cell of the ring has this on SI1 to SI3, with CLK at rest. */
static unsigned int mn14440a_smi_test_cell(u32 cell)
{
	return MN14440A_IDLE | (cell % MN14440A_TONE_MAX + 1) << MN14440A_SI1;
}

static void mn14440a_smi_test_fill(struct mn14440a_smi *smi)
{
	u32 cell, words[MN14440A_TONE_MAX];

	for (cell = 0; cell < ARRAY_SIZE(words); cell++)
		words[cell] = mn14440a_smi_word(smi->lines, mn14440a_smi_test_cell(cell),
						mn14440a_smi_test_cell(cell));
	for (cell = 0; cell < 2 * smi->ring.frame_cells; cell++)
		smi->ring.words[cell] = words[cell % ARRAY_SIZE(words)];
}

/* Time the SMI, and have the watchdog judge it as if each slot had the shortest lit time. */
static int mn14440a_smi_test_speed(struct mn14440a_smi *smi)
{
	enum mn14440a_fault fault;
	ktime_t began;
	int ret;

	mn14440a_smi_test_fill(smi);
	smi->ring.holds[0].lit_ns = smi->lines->model->lit_min_ns + smi->cell_ns;
	ret = mn14440a_port_begin(smi, 0);
	if (ret)
		return ret;

	began = smi->seen_at;
	fault = mn14440a_watchdog_trial(&smi->watchdog);
	if (readl(smi->regs + SMI_CS) & SMI_CS_ACTIVE)
		return mn14440a_test_failed(smi->tube, "the SMI would not stop");

	/* A wrong rate says more than the fault that it leads to. */
	if (smi->seen &&
	    mn14440a_test_rate(smi->tube, smi->seen, smi->cell_ns, smi->seen_at - began))
		return -ENODEV;

	return fault ? mn14440a_test_failed(smi->tube, "%s", mn14440a_faults[fault].sentence) : 0;
}

/* Check that a count stops at exactly its last cell, and that the next goes on from there. */
static int mn14440a_smi_test_count(struct mn14440a_smi *smi)
{
	unsigned int counts, count_us = COUNT_CELLS * smi->cell_ns / 1000;
	int ret;

	ret = mn14440a_port_begin(smi, COUNT_CELLS);
	if (ret)
		return ret;

	for (counts = 1; counts <= 2; counts++) {
		if (counts > 1)
			mn14440a_port_start(smi);
		fsleep(2 * count_us);
		if (mn14440a_port_spin_until(smi, COUNT_CELLS, count_us))
			return mn14440a_test_failed(smi->tube, "a count did not end");

		ret = mn14440a_smi_test_levels(smi,
					       mn14440a_smi_test_cell(counts * COUNT_CELLS - 1),
					       "at the end of a count");
		if (ret)
			return ret;
	}

	return 0;
}

static int mn14440a_smi_test_idle(struct mn14440a_smi *smi, struct pinctrl_state *state)
{
	int ret = mn14440a_port_take_pins(smi, state);

	if (ret == -ETIMEDOUT)
		return mn14440a_test_failed(smi->tube, NOT_TWO_TICKS);
	if (ret == -ENOMEM)
		return ret;
	if (ret)
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_PINS,
				       "the SMI cannot have them: %pe", ERR_PTR(ret));

	/* Leaving a pin state can make its lines inputs. */
	if (state == smi->but_bk)
		gpiod_direction_output_raw(smi->lines->gpios[MN14440A_BK], 1);

	return mn14440a_smi_test_levels(smi, MN14440A_IDLE, "at rest");
}

/*
 * This also sets the SMI's address in the DMA channel. Whatever the result, it leaves
 * the lines idle GPIO outputs, and the ring holding no frame.
 */
int mn14440a_smi_test(void *state)
{
	static int (* const tests[])(struct mn14440a_smi *smi) = {
		mn14440a_smi_test_order, mn14440a_smi_test_stall, mn14440a_smi_test_address,
		mn14440a_smi_test_speed, mn14440a_smi_test_count,
	};
	struct mn14440a_smi *smi = state;
	unsigned int i;
	int ret;

	mn14440a_ring_reset(&smi->ring, smi->lines->model->rate_default_hz);
	ret = mn14440a_smi_test_idle(smi, smi->but_bk);
	for (i = 0; !ret && i < ARRAY_SIZE(tests); i++) {
		ret = tests[i](smi);
		mn14440a_port_end(smi);
	}
	if (!ret)
		ret = mn14440a_smi_test_idle(smi, smi->as_smi);
	mn14440a_port_stop(smi);
	mn14440a_port_return_pins(smi);
	if (ret)
		return ret;

	mn14440a_self_test_passed(smi->tube);

	return mn14440a_cells_rate_max_hz(&smi->ring.format);
}
