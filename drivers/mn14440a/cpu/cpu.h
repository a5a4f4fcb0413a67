/* SPDX-License-Identifier: GPL-2.0-only */
/* The CPU engine: run.c times the slots, and wave.c makes each one. */
#ifndef MN14440A_CPU_H
#define MN14440A_CPU_H

#include "mn14440a/engine.h"

/**
 * struct mn14440a_wave - the lines and the units of time of the CPU scan
 * @set: the register that raises the lines written to it
 * @clear: the register that lowers them
 * @levels: the register that reads them
 * @bk: BK's bit in those registers
 * @lat: LAT's bit
 * @gcp: GCP's bit
 * @clk: CLK's bit
 * @lanes: the bits of SI1 to SI3 that are high for each tone
 * @greys: the share of the lit time for tones 1 to 6, in thousandths
 * @counter_khz: the rate of the counter, in whose ticks the rest are given
 * @clk_half: from one edge of CLK to the next, which covers setup and hold too
 * @rest: between CLK and the other lines, and the width of GCP
 * @lit_min: the least lit time
 * @lat_high: the width of LAT
 * @jitter: %MN14440A_SHIFT_JITTER_NS
 * @trip: the shortest recent round trip of a read of @levels
 */
struct mn14440a_wave {
	void __iomem *set;
	void __iomem *clear;
	void __iomem *levels;
	u32 bk;
	u32 lat;
	u32 gcp;
	u32 clk;
	u32 lanes[MN14440A_TONE_MAX + 1];
	u32 greys[MN14440A_GREYS];

	u32 counter_khz;
	u32 clk_half;
	u32 rest;
	u32 lit_min;
	u32 lat_high;
	u32 jitter;
	u32 trip;
};

/* Writes that the bus holds up make one shift about this much longer than another. */
#define MN14440A_SHIFT_JITTER_NS	700

enum mn14440a_shift {
	MN14440A_SHIFT_IN_TIME,
	MN14440A_SHIFT_TIGHT,		/* it left less than the jitter to spare, or overran */
	MN14440A_SHIFT_ABANDONED,	/* to keep the lit time within the datasheet */
};

extern const struct mn14440a_engine mn14440a_cpu_engine;

int mn14440a_cpu_init(void);
void mn14440a_cpu_exit(void);

int mn14440a_wave_init(struct mn14440a_wave *wave, const struct mn14440a_lines *lines);
u32 mn14440a_wave_measure(struct mn14440a_wave *wave);

/* These need interrupts off, and begin and end with the tube dark and CLK high. */
u32 mn14440a_wave_shift(struct mn14440a_wave *wave, const struct mn14440a_word *word,
			u32 at_least_ns);
enum mn14440a_shift mn14440a_wave_light(struct mn14440a_wave *wave,
					const struct mn14440a_word *word, u32 *lit_ns);
void mn14440a_wave_latch(struct mn14440a_wave *wave);

#endif
