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
static __le32 mn14440a_pio_pack_word(const u8 *cells)
{
	__le64 bytes;
	u64 packed;

	memcpy(&bytes, cells, sizeof(bytes));
	packed = le64_to_cpu(bytes);
	packed = (packed | packed >> 4) & 0x00ff00ff00ff00ffULL;
	packed = (packed | packed >> 8) & 0x0000ffff0000ffffULL;

	return cpu_to_le32(packed | packed >> 16);
}

/*
 * Write one slot, and return where the next begins. A slot has an even number of
 * cells, and so fills whole bytes. At least three bytes of rest cells are written
 * after it, which pad the buffer's last FIFO word.
 */
static u8 *mn14440a_pio_write_slot(u8 *bytes, struct mn14440a_cells *slot,
				   const struct mn14440a_word *word)
{
	unsigned int cell, end = slot->count + MN14440A_PIO_WORD_CELLS - 2;

	mn14440a_cells_set_word(slot, slot->cells, word);
	for (cell = 0; cell < end; cell += MN14440A_PIO_WORD_CELLS) {
		__le32 packed = mn14440a_pio_pack_word(slot->cells + cell);

		memcpy(bytes + cell / 2, &packed, sizeof(packed));
	}

	return bytes + slot->count / 2;
}

/**
 * mn14440a_pio_write_frame() - fill a buffer with the slots that shift a frame's words
 * @buffer: gets its words and its length
 * @lead: the plan of the frame before, whose last word the first slot lights
 * @slot: the plan of this frame. The clock cells of both plans are overwritten.
 * @frame: the words to shift
 *
 * Plans of different rates can leave the last slot up to six rests longer.
 */
void mn14440a_pio_write_frame(struct mn14440a_pio_buffer *buffer, struct mn14440a_cells *lead,
			      struct mn14440a_cells *slot, const struct mn14440a_frame *frame)
{
	u8 *first = (u8 *)buffer->words, *next = first;
	unsigned int i;

	for (i = 0; i < MN14440A_SLOTS; i++)
		next = mn14440a_pio_write_slot(next, i ? slot : lead, &frame->words[i]);

	buffer->length = DIV_ROUND_UP((unsigned int)(next - first), sizeof(*buffer->words));
}

/**
 * mn14440a_pio_write_zeros() - fill a buffer with slots that latch and shift zero words
 * @buffer: gets its words and its length
 * @slots: how many. The second is the first to latch a zero word.
 * @slot_words: the length of each in FIFO words, at least %MN14440A_PIO_SLOT_MIN_WORDS
 *
 * These slots have no cell that raises BK. Play them only while BK is a GPIO, and high.
 */
void mn14440a_pio_write_zeros(struct mn14440a_pio_buffer *buffer, unsigned int slots,
			      unsigned int slot_words)
{
	unsigned int i;

	buffer->length = slots * slot_words;
	for (i = 0; i < buffer->length; i++) {
		u32 word = MN14440A_PIO_WORD(MN14440A_CELL_REST);

		if (!(i % slot_words))
			word = MN14440A_CELL_LATCH_AND_LIGHT;
		else if (i % slot_words < MN14440A_PIO_SLOT_MIN_WORDS)
			word = MN14440A_PIO_WORD(MN14440A_CELL_CLOCK(0));
		buffer->words[i] = cpu_to_le32(word);
	}
}
