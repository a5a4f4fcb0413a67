// SPDX-License-Identifier: GPL-2.0-only
/*
 * Packs cells into the 32-bit words of the PIO's FIFO, four bits to a cell. Nothing
 * here touches hardware.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "pio.h"

/* Pack eight cells, a byte each, into one FIFO word, with the first in the lowest bits. */
static u32 mn14440a_pio_pack_word(const u8 *cells)
{
	__le64 bytes;
	u64 packed;

	memcpy(&bytes, cells, sizeof(bytes));
	packed = le64_to_cpu(bytes);
	packed = (packed | packed >> 4) & 0x00ff00ff00ff00ffULL;
	packed = (packed | packed >> 8) & 0x0000ffff0000ffffULL;

	return packed | packed >> 16;
}

/* Lay out a slot, and get ready to pack words into it. */
void mn14440a_pio_make_plan(struct mn14440a_pio_plan *plan,
			    const struct mn14440a_cell_format *format, unsigned int rate_hz,
			    unsigned int brightness)
{
	const u16 *clocks = plan->slot.clocks;
	u16 *stretch = plan->stretches;
	unsigned int i;

	memset(plan, 0, sizeof(*plan));
	plan->rate_hz = rate_hz;
	plan->brightness = brightness;
	mn14440a_cells_plan(&plan->slot, format, rate_hz, brightness);

	for (i = 0; i < ARRAY_SIZE(plan->packed); i++)
		plan->packed[i] =
			mn14440a_pio_pack_word(plan->slot.cells + i * MN14440A_PIO_WORD_CELLS);

	for (i = 0; i < format->model->word_bits; i++) {
		if (i && clocks[i] != clocks[i - 1] + 1)
			stretch++;
		++*stretch;
	}
}

/*
 * Write one slot, and return where the next begins. A slot has an even number of
 * cells, and so fills whole bytes. At least three bytes of rest cells are written
 * after it, which pad the buffer's last FIFO word.
 */
static u8 *mn14440a_pio_write_slot(u8 *bytes, struct mn14440a_pio_plan *plan, const u8 *word)
{
	unsigned int bit = 0, i, words = (plan->slot.count + 2 * MN14440A_PIO_WORD_CELLS - 3) /
					 MN14440A_PIO_WORD_CELLS;
	const u16 *stretch;

	for (stretch = plan->stretches; *stretch; bit += *stretch++)
		memcpy(plan->tones + plan->slot.clocks[bit], word + bit, *stretch);

	/* A clock cell has its tone above the lowest bit. */
	for (i = 0; i < words; i++) {
		u32 tones = mn14440a_pio_pack_word(plan->tones + i * MN14440A_PIO_WORD_CELLS);
		__le32 packed = cpu_to_le32(plan->packed[i] | tones << 1);

		memcpy(bytes + i * sizeof(packed), &packed, sizeof(packed));
	}

	return bytes + plan->slot.count / 2;
}

/**
 * mn14440a_pio_write_frame() - fill a buffer with the slots that shift a frame's words
 * @buffer: gets its words, its length and its lit time
 * @lead: the plan of the frame before, whose last word the first slot lights
 * @plan: the plan of this frame
 * @frame: the words to shift
 *
 * The buffer ends with a whole FIFO word, which can leave its last slot up to six rests longer.
 */
void mn14440a_pio_write_frame(struct mn14440a_pio_buffer *buffer, struct mn14440a_pio_plan *lead,
			      struct mn14440a_pio_plan *plan, const struct mn14440a_frame *frame)
{
	u8 *first = (u8 *)buffer->words, *next = first;
	unsigned int i;

	for (i = 0; i < frame->model->slots; i++)
		next = mn14440a_pio_write_slot(next, i ? plan : lead,
					       mn14440a_frame_word(frame, i));

	buffer->length = DIV_ROUND_UP((unsigned int)(next - first), sizeof(*buffer->words));
	buffer->lit_ns = max(lead->slot.lit_ns, plan->slot.lit_ns);
}

/**
 * mn14440a_pio_write_zeros() - fill a buffer with slots that latch and shift zero words
 * @buffer: gets its words and its length
 * @model: the tube
 * @slots: how many. The second is the first to latch a zero word.
 * @slot_words: the length of each in FIFO words, at least MN14440A_PIO_SLOT_MIN_WORDS()
 *
 * These slots have no cell that raises BK. Play them only while BK is a GPIO, and high.
 */
void mn14440a_pio_write_zeros(struct mn14440a_pio_buffer *buffer,
			      const struct mn14440a_model *model, unsigned int slots,
			      unsigned int slot_words)
{
	unsigned int i;

	buffer->length = slots * slot_words;
	for (i = 0; i < buffer->length; i++) {
		u32 word = MN14440A_PIO_WORD(MN14440A_CELL_REST);

		if (!(i % slot_words))
			word = MN14440A_CELL_LATCH_AND_LIGHT;
		else if (i % slot_words < MN14440A_PIO_SLOT_MIN_WORDS(model))
			word = MN14440A_PIO_WORD(MN14440A_CELL_CLOCK(0));
		buffer->words[i] = cpu_to_le32(word);
	}
}
