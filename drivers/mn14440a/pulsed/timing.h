/* SPDX-License-Identifier: GPL-2.0-only */
/* The times of a slot that a CPU lights */
#ifndef MN14440A_TIMING_H
#define MN14440A_TIMING_H

#include <linux/time64.h>

#include "mn14440a/model.h"

/* If a word can be shifted while the tube is lit, it is from this brightness up. */
#define MN14440A_FIRST_BRIGHT_LEVEL	9

/**
 * struct mn14440a_costs - the time that a wiring needs in each slot
 * @dim_dark_ns: the shortest dark time, if the word is shifted in the dark
 * @bright_dark_ns: the shortest dark time, if the word is shifted while lit
 * @shift_ns: the shortest lit time within which it can shift a word, or 0 if it never does
 */
struct mn14440a_costs {
	u32 dim_dark_ns;
	u32 bright_dark_ns;
	u32 shift_ns;
};

/**
 * struct mn14440a_timing - the plan for each slot of one frame
 * @slot_ns: from LAT to LAT
 * @lit_ns: how long BK is low
 * @shift_lit: the next word is shifted in that time
 */
struct mn14440a_timing {
	u32 slot_ns;
	u32 lit_ns;
	bool shift_lit;
};

static inline u32 mn14440a_clocks_ns(unsigned int clocks, u32 speed_hz)
{
	return clocks * USEC_PER_SEC / (speed_hz / 1000);
}

struct mn14440a_costs mn14440a_timing_spi_costs(const struct mn14440a_model *model, u32 speed_hz);
unsigned int mn14440a_timing_rate_max_hz(const struct mn14440a_model *model,
					 const struct mn14440a_costs *costs);
struct mn14440a_timing mn14440a_timing(const struct mn14440a_model *model,
				       const struct mn14440a_costs *costs, unsigned int rate_hz,
				       unsigned int brightness);

#endif
