// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ring: two frames in memory that the DMA plays in a loop. Each cell is one
 * 32-bit FIFO word, which holds the levels of the SMI's data lines.
 *
 * A new picture rewrites only the cells that clock anodes in. So if the DMA
 * overtakes the writing, the picture can tear, but no wrong grid is lit and no lit
 * time changes. A new brightness rewrites every cell, and must not be overtaken.
 */

#include <linux/dma-mapping.h>
#include <linux/slab.h>

#include "smi.h"

/* In place of a brightness, for memory that holds no frame */
#define UNWRITTEN	UINT_MAX

const struct mn14440a_cell_format mn14440a_smi_format = {
	.cell_ns = SMI_CELL_NS,
	.lit_max_ns = MN14440A_SLOT_MAX_NS,
};

/* The FIFO word for two ticks, each given as a bit for each enum mn14440a_line that is high */
u32 mn14440a_smi_word(const struct mn14440a_lines *lines, unsigned int first, unsigned int second)
{
	unsigned int line;
	u32 word = 0;

	for (line = 0; line < MN14440A_LINES; line++) {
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

/* Copy @ring->slot to each slot of a half. memcpy() is much faster than a loop of words. */
static void mn14440a_ring_repeat_slot(struct mn14440a_ring *ring, unsigned int half)
{
	unsigned int slot;

	for (slot = 0; slot < MN14440A_SLOTS; slot++)
		memcpy(mn14440a_ring_slot(ring, half, slot), ring->slot,
		       ring->plan.count * sizeof(*ring->slot));
}

/* Get ready to write @scene into a half. Returns whether that will move its cells. */
bool mn14440a_ring_plan(struct mn14440a_ring *ring, unsigned int half,
			const struct mn14440a_scene *scene)
{
	if (ring->planned != scene->brightness)
		mn14440a_cells_plan(&ring->plan, &mn14440a_smi_format, ring->lines->greys,
				    ring->rate_hz, scene->brightness);
	ring->planned = scene->brightness;

	return ring->holds[half].brightness != scene->brightness;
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
	mn14440a_ring_repeat_slot(ring, half);

	ring->holds[half].brightness = ring->planned;
	ring->holds[half].lit_ns = plan->lit_ns;
	ring->holds[half].shifts_lit = !(ring->slot[plan->clocks[0]] &
					 mn14440a_smi_word(ring->lines, BIT(MN14440A_BK), 0));
	memcpy(ring->holds[half].clocks, plan->clocks, sizeof(plan->clocks));
}

/* Have a slot shift the first @bits of @word. */
static void mn14440a_ring_set_word(struct mn14440a_ring *ring, unsigned int half, unsigned int slot,
				   const struct mn14440a_word *word, unsigned int bits)
{
	const u32 *table = ring->table[ring->holds[half].shifts_lit];
	u32 *words = mn14440a_ring_slot(ring, half, slot);
	const u16 *clocks = ring->holds[half].clocks;
	unsigned int bit;

	for (bit = 0; bit < bits; bit++)
		words[clocks[bit]] = table[MN14440A_CELL_CLOCK(word->tones[bit])];
}

static const struct mn14440a_word *mn14440a_ring_scene_word(const struct mn14440a_scene *scene,
							    unsigned int slot)
{
	return scene->frame ? &scene->frame->words[slot] : &mn14440a_zero_word;
}

/*
 * Write a scene into one half. Each slot shifts the word that the next will light,
 * so the last slot's word belongs to the following frame, and mn14440a_ring_write()
 * sets it when that frame is written.
 */
static void mn14440a_ring_set_frame(struct mn14440a_ring *ring, unsigned int half,
				    const struct mn14440a_scene *scene)
{
	unsigned int slot, bits = MN14440A_ANODE_BITS;

	if (mn14440a_ring_plan(ring, half, scene)) {
		mn14440a_ring_lay_out(ring, half);
		bits = MN14440A_WORD_BITS;
		/* Until the following frame is written, shift this frame's first word again. */
		mn14440a_ring_set_word(ring, half, MN14440A_SLOTS - 1,
				       mn14440a_ring_scene_word(scene, 0), bits);
	} else if (ring->holds[half].serial == scene->serial) {
		return;
	}

	for (slot = 1; scene->frame && slot < MN14440A_SLOTS; slot++)
		mn14440a_ring_set_word(ring, half, slot - 1, &scene->frame->words[slot], bits);
	ring->holds[half].serial = scene->serial;
}

/**
 * mn14440a_ring_write() - make a half of the ring play a scene next
 * @ring: the ring, whose other half is playing and has not reached its last slot
 * @half: 0 or 1
 * @scene: what to play, at the ring's own rate. If zeroed, it is zero words in the dark.
 */
void mn14440a_ring_write(struct mn14440a_ring *ring, unsigned int half,
			 const struct mn14440a_scene *scene)
{
	mn14440a_ring_set_word(ring, !half, MN14440A_SLOTS - 1, mn14440a_ring_scene_word(scene, 0),
			       MN14440A_WORD_BITS);
	mn14440a_ring_set_frame(ring, half, scene);
}

/* Write all of a ring that is not playing, whatever it held. */
void mn14440a_ring_fill(struct mn14440a_ring *ring, const struct mn14440a_scene *scene)
{
	unsigned int half;

	for (half = 0; half < ARRAY_SIZE(ring->holds); half++) {
		ring->holds[half].brightness = UNWRITTEN;
		mn14440a_ring_set_frame(ring, half, scene);
	}
}

/* Fill a half with dark rest cells, so that the shift register and the latch keep their words. */
void mn14440a_ring_rest(struct mn14440a_ring *ring, unsigned int half)
{
	memset32(ring->slot, ring->table[false][MN14440A_CELL_REST], ring->plan.count);
	mn14440a_ring_repeat_slot(ring, half);
	ring->holds[half].brightness = UNWRITTEN;
}

/* Whether the ring can play @scene for ever as it is */
bool mn14440a_ring_holds(const struct mn14440a_ring *ring, const struct mn14440a_scene *scene)
{
	unsigned int half;

	for (half = 0; half < ARRAY_SIZE(ring->holds); half++)
		if (ring->holds[half].serial != scene->serial ||
		    ring->holds[half].brightness != scene->brightness)
			return false;

	return ring->rate_hz == scene->rate_hz;
}

/* Returns a ring that has yet to be filled, or NULL. */
struct mn14440a_ring *mn14440a_ring_new(struct device *dev, const struct mn14440a_lines *lines,
					unsigned int rate_hz)
{
	struct mn14440a_ring *ring = kzalloc(sizeof(*ring), GFP_KERNEL | __GFP_NOWARN);

	if (!ring)
		return NULL;

	ring->dev = dev;
	ring->lines = lines;
	ring->rate_hz = rate_hz;
	mn14440a_ring_table(lines, BIT(MN14440A_BK), ring->table[false]);
	mn14440a_ring_table(lines, 0, ring->table[true]);
	mn14440a_cells_plan(&ring->plan, &mn14440a_smi_format, lines->greys, rate_hz, 0);
	ring->frame_cells = MN14440A_SLOTS * ring->plan.count;

	ring->words = dma_alloc_coherent(dev, mn14440a_ring_size(ring), &ring->dma,
					 GFP_KERNEL | __GFP_NOWARN);
	if (!ring->words) {
		kfree(ring);
		return NULL;
	}

	return ring;
}

void mn14440a_ring_free(struct mn14440a_ring *ring)
{
	if (ring)
		dma_free_coherent(ring->dev, mn14440a_ring_size(ring), ring->words, ring->dma);
	kfree(ring);
}
