/* SPDX-License-Identifier: GPL-2.0-only */
/* What the pulsed engines share. In them a CPU lights each slot, with its interrupts off. */
#ifndef MN14440A_PULSED_H
#define MN14440A_PULSED_H

#include "mn14440a/engine.h"
#include "timing.h"

/**
 * struct mn14440a_core_clock - the clock behind SPI and the registers, on a Pi up to the 4
 * @clk: the firmware's handle on it, or NULL if the device tree gives none
 * @hz: the rate that the SPI drivers divide, or 0 on other machines
 */
struct mn14440a_core_clock {
	struct clk *clk;
	unsigned long hz;
};

/**
 * struct mn14440a_pulse - a scan whose slots a CPU lights. It is the start of the engine's state.
 * @tube: has the frames
 * @lines: its inputs
 * @core: held for as long as a run lasts
 * @costs: the time that the engine needs in each slot
 * @counter_khz: the rate of the counter that times the edges. Its steps are called ticks.
 * @lit_min: the least lit time, in ticks
 * @lat_high: the width of LAT, in ticks
 * @dark_to_lat: the least time from BK's rise to LAT's, in ticks
 * @dark_at: when BK last rose, by the counter
 * @frame: what is being scanned
 * @slot: the slot of the next word
 * @in_register: the plan for the word that is being shifted
 * @in_latch: the plan for the latched word
 * @latched_at: when LAT last rose, or 0 before a run's first word
 * @due: when LAT should rise next
 * @long_slots: how many have been lit for too long, with no healthy minute between them
 * @long_at: when the last of those was
 */
struct mn14440a_pulse {
	struct mn14440a *tube;
	const struct mn14440a_lines *lines;
	struct mn14440a_core_clock core;
	struct mn14440a_costs costs;
	u32 counter_khz;
	u32 lit_min;
	u32 lat_high;
	u32 dark_to_lat;

	u32 dark_at;
	const struct mn14440a_frame *frame;
	unsigned int slot;
	struct mn14440a_timing in_register;
	struct mn14440a_timing in_latch;
	ktime_t latched_at;
	ktime_t due;
	unsigned int long_slots;
	ktime_t long_at;
};

/**
 * struct mn14440a_lit - the times of a slot that is lit, by the counter
 * @start: just before BK fell
 * @fell: just after
 * @ticks: how long it is to stay low, from @start
 */
struct mn14440a_lit {
	u32 start;
	u32 fell;
	u32 ticks;
};

/* Work for the time that a slot is lit. It must not outlast the datasheet's limit. */
typedef void (*mn14440a_while_lit)(struct mn14440a_pulse *pulse, const struct mn14440a_lit *lit);

/**
 * struct mn14440a_wave - CLK, GCP and the lanes, as the GPIO engine moves them
 * @pulse: has the registers and the counter, in whose ticks the times here are given
 * @gcp: GCP's bit in the registers
 * @clk: CLK's bit
 * @lanes: the bits of SI1 to SI3 that are high for each tone
 * @clk_half: from one edge of CLK to the next, which covers setup and hold too
 * @gcp_high: the width of GCP
 * @rest: between CLK and the other lines
 * @give_up: the point in a lit time at which a shift is abandoned
 * @jitter: %MN14440A_SHIFT_JITTER_NS
 * @trip: the shortest recent round trip of a read of the registers
 */
struct mn14440a_wave {
	const struct mn14440a_pulse *pulse;
	u32 gcp;
	u32 clk;
	u32 lanes[MN14440A_TONE_MAX + 1];
	u32 clk_half;
	u32 gcp_high;
	u32 rest;
	u32 give_up;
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

/* Whether a reading of the counter is at or past @time */
static __always_inline bool mn14440a_reached(u32 now, u32 time)
{
	return (s32)(now - time) >= 0;
}

/* pulse.c */
int mn14440a_pulse_init(struct mn14440a_pulse *pulse, struct mn14440a *tube, bool on_bus);
u32 mn14440a_pulse_ticks(const struct mn14440a_pulse *pulse, u32 ns);
u32 mn14440a_pulse_least_ticks(const struct mn14440a_pulse *pulse, u32 ns);
u32 mn14440a_pulse_ns(const struct mn14440a_pulse *pulse, u32 ticks);
u32 mn14440a_pulse_wait_until(const struct mn14440a_pulse *pulse, u32 time);
void mn14440a_pulse_begin(struct mn14440a_pulse *pulse);
const u8 *mn14440a_pulse_next_word(struct mn14440a_pulse *pulse);
void mn14440a_pulse_light(struct mn14440a_pulse *pulse, mn14440a_while_lit while_lit);
bool mn14440a_pulse_latch(struct mn14440a_pulse *pulse);
enum mn14440a_fault mn14440a_pulse_end(struct mn14440a_pulse *pulse);
void mn14440a_pulse_stop(void *state);

/* wave.c. The last three need interrupts off, and begin and end with CLK high. */
int mn14440a_wave_init(struct mn14440a_wave *wave, const struct mn14440a_pulse *pulse);
u32 mn14440a_wave_measure(struct mn14440a_wave *wave);
void mn14440a_wave_time_round_trip(struct mn14440a_wave *wave);
u32 mn14440a_wave_shift(struct mn14440a_wave *wave, const u8 *word, u32 at_least_ns);
enum mn14440a_shift mn14440a_wave_while_lit(struct mn14440a_wave *wave, const u8 *word,
					    const struct mn14440a_lit *lit);

/* core-clock.c */
int mn14440a_core_clock_get(struct mn14440a_core_clock *core, struct device *dev);
void mn14440a_core_clock_hold(struct mn14440a_core_clock *core);
void mn14440a_core_clock_release(struct mn14440a_core_clock *core);

#endif
