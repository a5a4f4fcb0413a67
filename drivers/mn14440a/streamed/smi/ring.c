// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ring: two frames in memory that the DMA plays in a loop. Each cell is one
 * 32-bit FIFO word, which holds the levels of the SMI's data lines.
 *
 * A new picture rewrites only the cells that clock anodes in, and changes no grid's bit.
 * So if the DMA overtakes the writing, the picture can tear, but no wrong grid is lit and
 * no lit time changes. A new brightness rewrites every cell, and must not be overtaken.
 */

#include <linux/string.h>

#include "smi.h"

/* Four rows, which divide the height of every model */
#define UNROLLED_BITS	(4 * MN14440A_ROW_ANODES)

/* The FIFO word for two ticks, each given as a bit for each enum mn14440a_line that is high */
u32 mn14440a_smi_word(const struct mn14440a_lines *lines, unsigned int first, unsigned int second)
{
	unsigned int line;
	u32 word = 0;

	mn14440a_for_each_line(line, lines) {
		u32 bit = BIT(lines->pins[line] - SMI_FIRST_PIN);

		if (first & BIT(line))
			word |= bit;
		if (second & BIT(line))
			word |= bit << 16;
	}

	return word;
}

/* The FIFO word for each kind of cell, while BK is at @bk */
static void mn14440a_ring_table(const struct mn14440a_lines *lines, unsigned int bk, u32 *table)
{
	static const u8 also_high[MN14440A_CELL_KINDS] = {
		[MN14440A_CELL_GCP] = BIT(MN14440A_GCP),
		[MN14440A_CELL_LATCH] = BIT(MN14440A_LAT),
	};
	unsigned int tone, cell, high;

	for (cell = 0; cell < MN14440A_CELL_KINDS; cell += 2) {
		high = bk | BIT(MN14440A_CLK) | also_high[cell];
		table[cell] = mn14440a_smi_word(lines, high, high);
	}

	for (tone = 0; tone <= MN14440A_TONE_MAX; tone++) {
		high = bk | tone << MN14440A_SI1;
		table[MN14440A_CELL_CLOCK(tone)] = mn14440a_smi_word(lines, high,
								     high | BIT(MN14440A_CLK));
	}
}

static u32 *mn14440a_ring_slot(struct mn14440a_ring *ring, unsigned int half, unsigned int slot)
{
	return ring->words + half * ring->frame_cells + slot * ring->plan.count;
}

/* Get ready to write @snapshot into a half. Returns whether that will move its cells. */
bool mn14440a_ring_plan(struct mn14440a_ring *ring, unsigned int half,
			const struct mn14440a_snapshot *snapshot)
{
	if (ring->planned != snapshot->brightness)
		mn14440a_cells_plan(&ring->plan, &ring->format, ring->rate_hz,
				    snapshot->brightness);
	ring->planned = snapshot->brightness;

	return ring->holds[half].brightness != snapshot->brightness;
}

/* Lay out a frame's slots as planned, each with a zero word. */
static void mn14440a_ring_lay_out(struct mn14440a_ring *ring, unsigned int half)
{
	const struct mn14440a_cells *plan = &ring->plan;
	bool lit = false;
	unsigned int i;

	for (i = 0; i < plan->count; i++) {
		if (plan->cells[i] == MN14440A_CELL_LIGHT || plan->cells[i] == MN14440A_CELL_DARK)
			lit = plan->cells[i] == MN14440A_CELL_LIGHT;
		ring->slot[i] = ring->table[lit][plan->cells[i]];
	}

	/* memcpy() is much faster than a loop of words. */
	for (i = 0; i < ring->format.model->slots; i++)
		memcpy(mn14440a_ring_slot(ring, half, i), ring->slot,
		       plan->count * sizeof(*ring->slot));

	ring->holds[half].brightness = ring->planned;
	ring->holds[half].lit_ns = plan->lit_ns;
	lit = !(ring->slot[plan->clocks[0]] & mn14440a_smi_word(ring->lines, BIT(MN14440A_BK), 0));
	for (i = 0; i <= MN14440A_TONE_MAX; i++)
		ring->holds[half].by_tone[i] = ring->table[lit][MN14440A_CELL_CLOCK(i)];
	memcpy(ring->holds[half].clocks, plan->clocks, sizeof(plan->clocks));
}

/* Have a slot shift @word. */
static void mn14440a_ring_set_word(struct mn14440a_ring *ring, unsigned int half, unsigned int slot,
				   const u8 *word)
{
	const u32 *by_tone = ring->holds[half].by_tone;
	unsigned int bit, bits = ring->format.model->word_bits;
	u32 *cells = mn14440a_ring_slot(ring, half, slot);
	const u16 *clocks = ring->holds[half].clocks;

	for (bit = 0; bit < bits; bit++)
		cells[clocks[bit]] = by_tone[word[bit]];
}

/*
 * Like mn14440a_ring_set_word(), for a slot that shifts its word of another picture already.
 * Only three anodes of each row can differ. They are every other one, from @first.
 */
static void mn14440a_ring_set_dots(struct mn14440a_ring *ring, unsigned int half, unsigned int slot,
				   const u8 *word, unsigned int first)
{
	const u32 *by_tone = ring->holds[half].by_tone;
	const u8 *end = word + MN14440A_ROW_ANODES * ring->format.model->height;
	const u16 *clocks = ring->holds[half].clocks + first;
	u32 *cells = mn14440a_ring_slot(ring, half, slot);
	unsigned int i;

	for (word += first; word < end; word += UNROLLED_BITS, clocks += UNROLLED_BITS) {
#pragma GCC unroll 12
		for (i = 0; i < UNROLLED_BITS; i += 2)
			cells[clocks[i]] = by_tone[word[i]];
	}
}

static const u8 *mn14440a_ring_first_word(const struct mn14440a_snapshot *snapshot)
{
	return snapshot->frame ? mn14440a_frame_word(snapshot->frame, 0) : mn14440a_zero_word;
}

/*
 * Write a snapshot into one half. Each slot shifts the word that the next will light,
 * so the last slot's word belongs to the following frame, and mn14440a_ring_write()
 * sets it when that frame is written.
 */
static void mn14440a_ring_set_frame(struct mn14440a_ring *ring, unsigned int half,
				    const struct mn14440a_snapshot *snapshot)
{
	bool moves_cells = mn14440a_ring_plan(ring, half, snapshot);
	unsigned int slot, slots = ring->format.model->slots;

	if (moves_cells) {
		mn14440a_ring_lay_out(ring, half);
		/* Until the following frame is written, shift this frame's first word again. */
		mn14440a_ring_set_word(ring, half, slots - 1, mn14440a_ring_first_word(snapshot));
	} else if (ring->holds[half].serial == snapshot->serial) {
		return;
	}

	for (slot = 1; snapshot->frame && slot < slots; slot++) {
		const u8 *word = mn14440a_frame_word(snapshot->frame, slot);

		if (moves_cells)
			mn14440a_ring_set_word(ring, half, slot - 1, word);
		else
			mn14440a_ring_set_dots(ring, half, slot - 1, word, slot % 2);
	}
	ring->holds[half].serial = snapshot->serial;
}

/**
 * mn14440a_ring_write() - make a half of the ring play a snapshot next
 * @ring: the ring, whose other half is playing and has not reached its last slot
 * @half: 0 or 1
 * @snapshot: what to play, at the ring's own rate. If zeroed, it is zero words in the dark.
 */
void mn14440a_ring_write(struct mn14440a_ring *ring, unsigned int half,
			 const struct mn14440a_snapshot *snapshot)
{
	mn14440a_ring_set_word(ring, !half, ring->format.model->slots - 1,
			       mn14440a_ring_first_word(snapshot));
	mn14440a_ring_set_frame(ring, half, snapshot);
}

/* Whether the ring can play @snapshot for ever as it is */
bool mn14440a_ring_holds(const struct mn14440a_ring *ring, const struct mn14440a_snapshot *snapshot)
{
	unsigned int half;

	for (half = 0; half < ARRAY_SIZE(ring->holds); half++)
		if (ring->holds[half].serial != snapshot->serial ||
		    ring->holds[half].brightness != snapshot->brightness)
			return false;

	return true;
}

/* Give a ring that is not playing the length for @rate_hz, and fill it with dark zero words. */
void mn14440a_ring_reset(struct mn14440a_ring *ring, unsigned int rate_hz)
{
	unsigned int half;

	mn14440a_cells_plan(&ring->plan, &ring->format, rate_hz, 0);
	ring->planned = 0;
	ring->rate_hz = rate_hz;
	ring->frame_cells = ring->format.model->slots * ring->plan.count;

	for (half = 0; half < ARRAY_SIZE(ring->holds); half++) {
		mn14440a_ring_lay_out(ring, half);
		ring->holds[half].serial = 0;
	}
}

void mn14440a_ring_init(struct mn14440a_ring *ring, const struct mn14440a_lines *lines,
			u32 cell_ns)
{
	ring->lines = lines;
	ring->format = (struct mn14440a_cell_format){
		.model = lines->model,
		.greys = &lines->greys,
		.cell_ns = cell_ns,
		.lit_max_ns = lines->model->slot_max_ns,
	};
	mn14440a_ring_table(lines, BIT(MN14440A_BK), ring->table[false]);
	mn14440a_ring_table(lines, 0, ring->table[true]);
}
