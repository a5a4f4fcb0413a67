/* SPDX-License-Identifier: GPL-2.0-only */
/* Cells, the steps of time that the SMI and the PIO play, and a slot laid out in them */
#ifndef MN14440A_CELLS_H
#define MN14440A_CELLS_H

#include "mn14440a/frame.h"

/* The most that any model has in a slot at its least rate, in whole eights */
#define MN14440A_CELLS_MAX	584

/*
 * A cell's edge comes at its start. CLK is high and GCP and LAT are low unless
 * a cell says otherwise, and BK stays as it was left.
 */
enum mn14440a_cell {
	MN14440A_CELL_REST = 0,
	MN14440A_CELL_GCP = 2,
	MN14440A_CELL_DARK = 4,
	MN14440A_CELL_LATCH_AND_LIGHT = 6,
	MN14440A_CELL_LATCH = 8,
	MN14440A_CELL_LIGHT = 10,
};

/* An odd cell: CLK is low and then high, with the tone on SI1 to SI3. */
#define MN14440A_CELL_CLOCK(tone)	((tone) << 1 | 1)
#define MN14440A_CELL_KINDS		16

/**
 * struct mn14440a_cell_format - how an engine plays cells
 * @model: the tube
 * @greys: the tones that its wiring has
 * @cell_ns: the time of each cell, which is one period of CLK
 * @latch_cells: 0 if the engine has %MN14440A_CELL_LATCH and %MN14440A_CELL_LIGHT.
 *	Otherwise it has %MN14440A_CELL_LATCH_AND_LIGHT, which lasts as long as this
 *	many cells and is lit for the last of them, and its slots are of even length.
 * @lit_max_ns: the longest lit time that it allows
 */
struct mn14440a_cell_format {
	const struct mn14440a_model *model;
	const struct mn14440a_greys *greys;
	u32 cell_ns;
	u32 latch_cells;
	u32 lit_max_ns;
};

/**
 * struct mn14440a_cells - a slot: it latches one word, lights it, and shifts the next
 * @count: how many cells there are, which depends only on the format and the rate
 * @slot_ns: how long they take
 * @lit_ns: for how long BK is low
 * @cells: the slot with a zero word. It begins at LAT and ends dark.
 * @clocks: where in @cells each bit of the word is
 */
struct mn14440a_cells {
	unsigned int count;
	u32 slot_ns;
	u32 lit_ns;
	u8 cells[MN14440A_CELLS_MAX];
	u16 clocks[MN14440A_WORD_BITS_MAX];
};

u32 mn14440a_cell_ns(const struct mn14440a_model *model, u32 step_ns);
unsigned int mn14440a_cells_rate_max_hz(const struct mn14440a_cell_format *format);
void mn14440a_cells_lit_times(const struct mn14440a_cell_format *format, unsigned int rate_hz,
			      u32 *lit_ns);
void mn14440a_cells_plan(struct mn14440a_cells *slot, const struct mn14440a_cell_format *format,
			 unsigned int rate_hz, unsigned int brightness);

#endif
