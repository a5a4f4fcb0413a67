// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays out one slot, for a rate and a brightness, as cells: the equal steps of
 * time that the SMI and the PIO play. Nothing here touches hardware.
 *
 * BK must not change during a shift. So a bright slot shifts the next word while
 * it is lit, and a dim slot, whose lit time is too short for that, in the dark:
 *
 *	bright		LAT . . light [----- shift, and GCP -----] . dark
 *	dim		LAT [----- shift -----] . . light . . GCP .  dark
 *
 * The PIO latches and lights with one cell, so there the lit time comes first,
 * and a dim slot's shift comes last.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "cells.h"

/* A shift is followed by a rest, before BK or LAT moves. */
#define SHIFT_CELLS(format)	((format)->model->word_bits + 1)
/* A GCP pulse: one cell high, and one of rest before CLK falls */
#define PULSE_CELLS	2
/* After a lit time, the PIO needs this long to see BK high before it can latch again. */
#define RELATCH_CELLS	3
/* Added to each of the datasheet's times, since the lines do not change at quite one moment */
#define SKEW_NS		10
/* The steps between the 24 levels, less the one from the dim range to the bright */
#define STEPS		(MN14440A_BRIGHTNESS_MAX - 2)
#define RATIO_SHIFT	16
#define RATIO_ONE	BIT(RATIO_SHIFT)

/* A range of lit times, in cells, and the number of brightness steps that span it */
struct mn14440a_range {
	unsigned int least;
	unsigned int most;
	unsigned int steps;
};

struct mn14440a_levels {
	struct mn14440a_range dim;
	struct mn14440a_range bright;
};

/* The shortest cell, in steps of @step_ns, that is enough for a clock or a pulse on LAT or GCP */
u32 mn14440a_cell_ns(const struct mn14440a_model *model, u32 step_ns)
{
	u32 ns = max3(2 * model->clk_half_ns, model->lat_high_ns, model->gcp_high_ns);

	return roundup(ns + 2 * SKEW_NS, step_ns);
}
EXPORT_SYMBOL_GPL(mn14440a_cell_ns);

/* Rounded down, so that the scan is never slower than was asked. */
static unsigned int mn14440a_cells_per_slot(const struct mn14440a_cell_format *format,
					    unsigned int rate_hz)
{
	unsigned int cells = mn14440a_slot_ns(format->model, rate_hz) / format->cell_ns;

	return format->latch_cells ? round_down(cells, 2) : cells;
}

static unsigned int mn14440a_cells_lat_to_lit(const struct mn14440a_cell_format *format)
{
	if (format->latch_cells)
		return format->latch_cells - 1;

	return DIV_ROUND_UP(format->model->lat_to_lit_ns, format->cell_ns);
}

/* From the cell that raises BK to the end of a slot, at the least */
static unsigned int mn14440a_cells_dark_to_lat(const struct mn14440a_cell_format *format)
{
	return max(format->model->dark_to_lat_ns / format->cell_ns,
		   format->latch_cells ? RELATCH_CELLS : 0U) + 1;
}

/* @cells times @ratio to the power @steps, in the ratio's fixed point */
static u64 mn14440a_cells_grow(unsigned int cells, u32 ratio, unsigned int steps)
{
	u64 grown = (u64)cells << RATIO_SHIFT;

	while (steps--)
		grown = grown * ratio >> RATIO_SHIFT;

	return grown;
}

/* The factor, below 2, that leads from the least lit time to the most in @steps steps */
static u32 mn14440a_cells_ratio(const struct mn14440a_range *range, unsigned int steps)
{
	u32 bit, ratio = RATIO_ONE;

	for (bit = RATIO_ONE / 2; bit; bit /= 2)
		if (mn14440a_cells_grow(range->least, ratio | bit, steps) <=
		    range->most * RATIO_ONE)
			ratio |= bit;

	return ratio;
}

/*
 * Perceived brightness follows the ratio between lit times. Share the steps between
 * the dim and the bright range so that the largest ratio is as small as it can be.
 */
static struct mn14440a_levels mn14440a_cells_levels(const struct mn14440a_cell_format *format,
						    unsigned int rate_hz)
{
	unsigned int cells = mn14440a_cells_per_slot(format, rate_hz);
	unsigned int after_wait = cells - mn14440a_cells_lat_to_lit(format);
	unsigned int tail = mn14440a_cells_dark_to_lat(format);
	unsigned int most = after_wait - tail;
	struct mn14440a_levels levels = {
		.dim.least = format->model->lit_min_ns / format->cell_ns + 1,
		.bright.least = 1 + SHIFT_CELLS(format) + format->greys->count * PULSE_CELLS,
		.bright.most = min(most, format->lit_max_ns / format->cell_ns),
		.dim.steps = 1,
		.bright.steps = 1,
	};

	/* A dim slot's shift also serves as the wait after LAT, or on the PIO as that before it. */
	levels.dim.most = (format->latch_cells ? after_wait - 1 : cells - tail) - 1 -
			  SHIFT_CELLS(format);

	while (levels.dim.steps + levels.bright.steps < STEPS) {
		if (mn14440a_cells_ratio(&levels.dim, levels.dim.steps) >
		    mn14440a_cells_ratio(&levels.bright, levels.bright.steps))
			levels.dim.steps++;
		else
			levels.bright.steps++;
	}

	return levels;
}

static unsigned int mn14440a_cells_lit(const struct mn14440a_levels *levels,
				       unsigned int brightness)
{
	const struct mn14440a_range *range = &levels->dim;
	unsigned int step = brightness - 1;
	u64 grown;

	if (step > range->steps) {
		step -= range->steps + 1;
		range = &levels->bright;
	}
	grown = mn14440a_cells_grow(range->least, mn14440a_cells_ratio(range, range->steps), step);

	return (grown + RATIO_ONE / 2) >> RATIO_SHIFT;
}

/* Fill in the lit time of each brightness, from 0 to %MN14440A_BRIGHTNESS_MAX. */
void mn14440a_cells_lit_times(const struct mn14440a_cell_format *format, unsigned int rate_hz,
			      u32 *lit_ns)
{
	struct mn14440a_levels levels = mn14440a_cells_levels(format, rate_hz);
	unsigned int brightness;

	lit_ns[0] = 0;
	for (brightness = 1; brightness <= MN14440A_BRIGHTNESS_MAX; brightness++)
		lit_ns[brightness] = mn14440a_cells_lit(&levels, brightness) * format->cell_ns;
}

static bool mn14440a_cells_has_every_level(const struct mn14440a_cell_format *format,
					   unsigned int rate_hz)
{
	u32 lit_ns[MN14440A_BRIGHTNESS_MAX + 1];
	unsigned int brightness;

	mn14440a_cells_lit_times(format, rate_hz, lit_ns);
	for (brightness = 1; brightness <= MN14440A_BRIGHTNESS_MAX; brightness++)
		if (lit_ns[brightness] <= lit_ns[brightness - 1])
			return false;

	return true;
}

/* The greatest rate up to which each brightness has a longer lit time than the one before */
unsigned int mn14440a_cells_rate_max_hz(const struct mn14440a_cell_format *format)
{
	unsigned int rate_hz = format->model->rate_min_hz;

	while (rate_hz < format->model->rate_max_hz &&
	       mn14440a_cells_has_every_level(format, rate_hz + 1))
		rate_hz++;

	return rate_hz;
}
EXPORT_SYMBOL_GPL(mn14440a_cells_rate_max_hz);

/* Place the GCP pulses. Each grey comes on as its pulse falls, the brightest first. */
static void mn14440a_cells_place_pulses(u8 *lit, unsigned int lit_cells,
					const struct mn14440a_greys *greys)
{
	unsigned int grey = greys->count, fall = 0;

	while (grey--) {
		unsigned int on = DIV_ROUND_CLOSEST(lit_cells * greys->light[grey], MN14440A_WHITE);

		/* Rounding could make two pulses overlap, so keep them a pulse apart. */
		fall = max(fall + PULSE_CELLS, lit_cells - max(on, grey * PULSE_CELLS + 1));
		lit[fall - 1] = MN14440A_CELL_GCP;
	}
}

/* Place a word's clocks from cell @at on, skipping the cells of any GCP pulses. */
static void mn14440a_cells_place_clocks(struct mn14440a_cells *slot, unsigned int at,
					unsigned int bits)
{
	unsigned int bit;

	for (bit = 0; bit < bits; bit++) {
		while (slot->cells[at] == MN14440A_CELL_GCP)
			at += PULSE_CELLS;
		slot->cells[at] = MN14440A_CELL_CLOCK(0);
		slot->clocks[bit] = at++;
	}
}

/**
 * mn14440a_cells_plan() - lay out a slot
 * @slot: filled in
 * @format: how the engine plays cells
 * @rate_hz: from the model's least to mn14440a_cells_rate_max_hz()
 * @brightness: up to %MN14440A_BRIGHTNESS_MAX. At 0 the slot stays dark, and assumes
 *	nothing about the shift register: it shifts a word first, and then latches it
 *	if the engine can latch without lighting.
 */
void mn14440a_cells_plan(struct mn14440a_cells *slot, const struct mn14440a_cell_format *format,
			 unsigned int rate_hz, unsigned int brightness)
{
	unsigned int cells = mn14440a_cells_per_slot(format, rate_hz);
	struct mn14440a_levels levels;
	unsigned int lit, light, dim_shift, bits = format->model->word_bits;

	memset(slot->cells, MN14440A_CELL_REST, sizeof(slot->cells));
	slot->slot_ns = cells * format->cell_ns;
	slot->count = format->latch_cells ? cells - format->latch_cells + 1 : cells;
	slot->lit_ns = 0;

	if (!brightness) {
		mn14440a_cells_place_clocks(slot, 1, bits);
		if (!format->latch_cells)
			slot->cells[1 + SHIFT_CELLS(format)] = MN14440A_CELL_LATCH;
		return;
	}

	levels = mn14440a_cells_levels(format, rate_hz);
	lit = mn14440a_cells_lit(&levels, brightness);
	slot->lit_ns = lit * format->cell_ns;

	if (format->latch_cells) {
		light = 0;
		dim_shift = lit + 2;
		slot->cells[0] = MN14440A_CELL_LATCH_AND_LIGHT;
	} else {
		light = cells - mn14440a_cells_dark_to_lat(format) - lit;
		dim_shift = 1;
		slot->cells[0] = MN14440A_CELL_LATCH;
		slot->cells[light] = MN14440A_CELL_LIGHT;
	}
	slot->cells[light + lit] = MN14440A_CELL_DARK;
	mn14440a_cells_place_pulses(slot->cells + light, lit, format->greys);
	mn14440a_cells_place_clocks(slot, lit < levels.bright.least ? dim_shift : light + 1, bits);
}
EXPORT_SYMBOL_GPL(mn14440a_cells_plan);
