// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PIO's self-test, which runs at probe and checks what the scan assumes about
 * the PIO. BK stays a GPIO, and high. The pins are read only while the machines are
 * stopped or waiting, so the result does not depend on the CPU's timing.
 */

/* pio_rp1.h uses EINVAL, WARN_ON() and memcpy() without their headers. device.h brings them. */
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/pio_rp1.h>

#include "pio.h"

#define LANES		(BIT(MN14440A_SI1) | BIT(MN14440A_SI2) | BIT(MN14440A_SI3))

/* Two bursts of the DMA, which take 128 cell times to play */
#define PATTERN_WORDS	16
#define PATTERN_CELLS	(PATTERN_WORDS * MN14440A_PIO_WORD_CELLS)
/* From one tested cell to the next. This reaches each FIFO word, and each place in one. */
#define PATTERN_STRIDE	(MN14440A_PIO_WORD_CELLS - 1)

/* A slot of about the usual length */
#define RATE_WORDS	58
#define LATCH_WAIT	(MN14440A_PIO_LATCH_CELLS - 1)
/* A late interrupt can only add to a time, so one that is over by 1 % is taken again. */
#define TIMINGS		16

static int mn14440a_pio_no_answer(struct mn14440a_pio *pio, int error)
{
	return mn14440a_test_failed(pio->tube, "RP1's firmware gave error %d", error);
}

static int mn14440a_pio_not_played(struct mn14440a_pio *pio, int error)
{
	if (error == -ENOMEM)
		return error;

	return mn14440a_test_failed(pio->tube, "the PIO did not take its data (error %d)", error);
}

/* Have the stopped machines move each line, and tell an empty FIFO from one that is not. */
static int mn14440a_pio_test_lines(struct mn14440a_pio *pio)
{
	static const struct {
		bool light;
		bool put;
		u16 opcode;
		u8 levels;
		const char *when;
	} steps[] = {
		{ .opcode = OPCODE_MOV_PINS_STATUS | OPCODE_CLK_HIGH,
		  .levels = MN14440A_IDLE | BIT(MN14440A_GCP) | LANES,
		  .when = "showing that the FIFO is empty" },
		{ .put = true, .opcode = OPCODE_MOV_PINS_STATUS | OPCODE_CLK_HIGH,
		  .levels = MN14440A_IDLE, .when = "showing that the FIFO has a word" },
		{ .opcode = OPCODE_NOP, .levels = BIT(MN14440A_BK), .when = "in a clock pulse" },
		{ .opcode = OPCODE_NOP | OPCODE_CLK_HIGH,
		  .levels = MN14440A_IDLE, .when = "after a clock pulse" },
		{ .light = true, .opcode = OPCODE_SET_PINS(1),
		  .levels = MN14440A_IDLE | BIT(MN14440A_LAT), .when = "in a latch pulse" },
		{ .light = true, .opcode = OPCODE_SET_PINS(0),
		  .levels = MN14440A_IDLE, .when = "after a latch pulse" },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		unsigned int sm = steps[i].light ? pio->light : pio->feed;

		ret = steps[i].put ? pio_sm_put(pio->client, sm, MN14440A_CELL_REST) : 0;
		if (!ret)
			ret = pio_sm_exec(pio->client, sm, steps[i].opcode);
		if (ret)
			return mn14440a_pio_no_answer(pio, ret);

		ret = mn14440a_test_levels(pio->tube, pio->lines, steps[i].levels, steps[i].when);
		if (ret)
			return ret;
	}

	return 0;
}

/* Cells of the opposite tone, then @cell at place @at, and then cells that move only BK */
static void mn14440a_pio_write_pattern(struct mn14440a_pio *pio, unsigned int at, u8 cell)
{
	u8 before = MN14440A_CELL_CLOCK(~cell >> 1 & (BIT(pio->lines->lanes) - 1));
	struct mn14440a_pio_buffer *buffer = pio->buffers;
	unsigned int i;
	u32 word = 0;

	for (i = 0; i < PATTERN_CELLS; i++) {
		u32 next = i < at ? before : cell;

		word = word >> 4 | (i > at ? (u32)MN14440A_CELL_DARK : next) << 28;
		buffer->words[i / MN14440A_PIO_WORD_CELLS] = cpu_to_le32(word);
	}
	buffer->length = PATTERN_WORDS;
}

/*
 * When the data runs out, the pins should show the last cell that moved them. That
 * is the chosen cell only if the FIFO words come in order, are unpacked from the
 * lowest bits, and the pins hold their levels while the machine waits.
 */
static int mn14440a_pio_test_order(struct mn14440a_pio *pio)
{
	unsigned int at, tone = 0, levels;
	char when[32];
	int ret;

	for (at = 0; at < PATTERN_CELLS; at += PATTERN_STRIDE) {
		/* The last is a GCP cell, which raises the lanes as well. */
		bool gcp = at + PATTERN_STRIDE >= PATTERN_CELLS;

		/* A bit above the lanes would move whichever pin comes next, which may be GCP. */
		tone = (tone + 3) & (BIT(pio->lines->lanes) - 1);
		levels = gcp ? BIT(MN14440A_GCP) | LANES : tone << MN14440A_SI1;
		mn14440a_pio_write_pattern(pio, at,
					   gcp ? MN14440A_CELL_GCP : MN14440A_CELL_CLOCK(tone));
		ret = mn14440a_pio_dma_play(pio);
		if (ret < 0)
			return mn14440a_pio_not_played(pio, ret);

		snprintf(when, sizeof(when), "stalled after cell %u", at);
		ret = mn14440a_test_levels(pio->tube, pio->lines, MN14440A_IDLE | levels, when);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Time a frame of zero words, whose slots should each take @slot_ns. Returns the
 * time in nanoseconds, with the parts that cannot be timed added as if they were
 * right, or an error.
 */
static int mn14440a_pio_time_frame(struct mn14440a_pio *pio, enum mn14440a_pio_pretence pretence,
				   unsigned int slot_words, u32 slot_ns)
{
	const struct mn14440a_model *model = pio->lines->model;
	/* The first slot latches nothing, and the last is still in the FIFO at the end. */
	int untimed_ns = 2 * slot_ns - pio->format.cell_ns * (LATCH_WAIT +
			 (2 * slot_words - MN14440A_PIO_FIFO_WORDS) * MN14440A_PIO_WORD_CELLS);
	int due_ns = model->slots * slot_ns - untimed_ns, least_ns = INT_MAX - untimed_ns;
	unsigned int tries;
	int ret;

	mn14440a_pio_write_zeros(pio->buffers, model, model->slots, slot_words);

	for (tries = 0; tries < TIMINGS && least_ns > due_ns + due_ns / 100; tries++) {
		mn14440a_machines_stop(pio);
		ret = mn14440a_machines_load(pio, pretence);
		if (!ret)
			ret = mn14440a_machines_start(pio);
		if (ret)
			return mn14440a_pio_no_answer(pio, ret);

		ret = mn14440a_pio_dma_play(pio);
		if (ret < 0)
			return mn14440a_pio_not_played(pio, ret);
		least_ns = min(least_ns, ret);
	}

	return least_ns + untimed_ns;
}

/* Check the rate. It is right only if the FIFO never runs dry, and every slot latches. */
static int mn14440a_pio_test_rate(struct mn14440a_pio *pio)
{
	u32 cells = RATE_WORDS * MN14440A_PIO_WORD_CELLS + LATCH_WAIT;
	u32 cell_ns = pio->format.cell_ns;
	int ret;

	ret = mn14440a_pio_time_frame(pio, MN14440A_PIO_FEED_AS_IF_LIT, RATE_WORDS,
				      cells * cell_ns);
	if (ret < 0)
		return ret;

	return mn14440a_test_rate(pio->tube, pio->lines->model->slots * cells, cell_ns, ret);
}

/*
 * Check the light machine's limit on a lit time. It is made to see BK as always
 * low, so every slot lasts until that limit, and the frame's time measures it.
 */
static int mn14440a_pio_test_limit(struct mn14440a_pio *pio)
{
	int relight_ns = MN14440A_PIO_RELIGHT_CELLS * pio->format.cell_ns;
	int limit_ns = pio->lit_limit_ns, lit_ns, ret;

	ret = mn14440a_pio_time_frame(pio, MN14440A_PIO_LIGHT_AS_IF_LIT,
				      MN14440A_PIO_SLOT_MIN_WORDS(pio->lines->model),
				      limit_ns + relight_ns);
	if (ret < 0)
		return ret;

	lit_ns = ret / pio->lines->model->slots - relight_ns;
	if (abs(lit_ns - limit_ns) > limit_ns / 50)
		return mn14440a_test_failed(pio->tube, "the limit on a lit time was %d ns, not %d",
					    lit_ns, limit_ns);

	return 0;
}

static int mn14440a_pio_test_all(struct mn14440a_pio *pio)
{
	int ret;

	ret = mn14440a_machines_load(pio, MN14440A_PIO_NO_PRETENCE);
	if (ret)
		return mn14440a_pio_no_answer(pio, ret);

	ret = mn14440a_pio_test_lines(pio);
	if (ret)
		return ret;

	ret = mn14440a_machines_start(pio);
	if (ret)
		return mn14440a_pio_no_answer(pio, ret);

	ret = mn14440a_pio_test_order(pio);
	if (ret)
		return ret;

	ret = mn14440a_pio_test_rate(pio);
	if (ret)
		return ret;

	return mn14440a_pio_test_limit(pio);
}

int mn14440a_pio_test(void *state)
{
	struct mn14440a_pio *pio = state;
	int ret = mn14440a_pio_test_all(pio);

	mn14440a_machines_stop(pio);
	if (ret)
		return ret;

	mn14440a_self_test_passed(pio->tube);

	return mn14440a_cells_rate_max_hz(&pio->format);
}
