// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans the SPI scan's times from the measured time of a transfer. Nothing here
 * touches hardware.
 *
 * The excess of a transfer over its clocks is mostly CPU time, so it measures how
 * slow the CPU is. That measure is called the pace. Each allowance for the kernel's
 * latencies is scaled by it.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "spi.h"

/* The Pi's controller idles for a clock after each byte, and rounds its rate down by up to 3 %. */
#define RATED_CLOCKS		(MN14440A_WORD_BYTES * 9 * 103 / 100)
/* Waking the thread, starting a transfer and hearing of its end */
#define RATED_THREAD_NS		16000

/* The part of the excess that is spent on the controller's registers, whatever the CPU */
#define REGISTERS_NS		5000
/* The pace of the CPU for which the times below hold. They are scaled up to fourfold. */
#define PACE_FAST_NS		5000
#define PACE_SLOW_NS		(4 * PACE_FAST_NS)
#define TIMER_NS		4000
#define WAKE_NS			3700
#define START_NS		4000
#define LATENCY_NS		6000
#define BATCH_NS		14000
#define TICK_NS			25000
/* What a scheduler tick adds to a shift */
#define SHIFT_MARGIN_NS		4500

/* The time of a word's own clocks, which no controller can beat at this rate */
u32 mn14440a_spi_word_ns(u32 speed_hz)
{
	return MN14440A_WORD_BITS * USEC_PER_SEC / (speed_hz / 1000);
}

/* The costs that decide which rates and clocks are accepted, whatever the machine */
struct mn14440a_costs mn14440a_spi_rated_costs(u32 speed_hz)
{
	u32 shift_ns = RATED_CLOCKS * USEC_PER_SEC / (speed_hz / 1000) + RATED_THREAD_NS;

	return (struct mn14440a_costs){
		.shift_ns = shift_ns,
		.bright_dark_ns = MN14440A_LAT_TO_LIT_NS + TIMER_NS,
		.dim_dark_ns = shift_ns + TIMER_NS,
	};
}

/* The slowest clock, in steps of 10 kHz, that allows any rate */
u32 mn14440a_spi_speed_min_hz(void)
{
	struct mn14440a_costs costs;
	u32 speed_hz = MN14440A_CLK_MAX_HZ;

	do {
		speed_hz -= 10000;
		costs = mn14440a_spi_rated_costs(speed_hz);
	} while (mn14440a_rate_max_hz(&costs) >= MN14440A_RATE_MIN_HZ);

	return speed_hz + 10000;
}

static u32 mn14440a_spi_allow(u32 fast_ns, u32 pace_ns)
{
	return fast_ns * pace_ns / PACE_FAST_NS;
}

/**
 * mn14440a_spi_plan() - plan from a measured transfer
 * @transfer_ns: how long an undisturbed transfer takes, at most a millisecond
 * @speed_hz: the clock rate that the controller claims
 *
 * Return: the plan.
 */
struct mn14440a_spi_plan mn14440a_spi_plan(u32 transfer_ns, u32 speed_hz)
{
	s32 excess_ns = transfer_ns - mn14440a_spi_word_ns(speed_hz) / 8 * 9;
	u32 pace_ns = clamp(excess_ns - REGISTERS_NS, PACE_FAST_NS, PACE_SLOW_NS);
	u32 shift_ns = transfer_ns + mn14440a_spi_allow(WAKE_NS, pace_ns);
	struct mn14440a_allowances allow = {
		.shift_ns = shift_ns,
		.timer_ns = mn14440a_spi_allow(TIMER_NS, pace_ns),
		.start_ns = mn14440a_spi_allow(START_NS, pace_ns),
		.latency_ns = mn14440a_spi_allow(LATENCY_NS, pace_ns),
		.batch_ns = mn14440a_spi_allow(BATCH_NS, pace_ns),
		.tick_ns = mn14440a_spi_allow(TICK_NS, pace_ns),
	};
	u32 dark_ns = MN14440A_LAT_TO_LIT_NS + (TIMER_NS + allow.timer_ns) / 2;
	/*
	 * The longest lit time: short enough to stay within the datasheet if the
	 * timer is late, and to keep the least rate unless the shift itself takes
	 * longer.
	 */
	u32 lit_max_ns = min(MN14440A_SLOT_MAX_NS - allow.latency_ns,
			     max(shift_ns, mn14440a_slot_ns(MN14440A_RATE_MIN_HZ) - dark_ns));
	/* If time is short, the shift's margin shrinks first, and then the bright range. */
	struct mn14440a_costs costs = {
		.shift_ns = min(shift_ns + mn14440a_spi_allow(SHIFT_MARGIN_NS, pace_ns),
				max(shift_ns, lit_max_ns - MN14440A_BRIGHT_SPAN_NS)),
		.bright_dark_ns = dark_ns,
		.dim_dark_ns = transfer_ns + TIMER_NS / 2 + allow.timer_ns,
		.spare_ns = MN14440A_SLOT_MAX_NS - lit_max_ns,
	};

	/* If no lit time can hold a shift, this cost makes every brightness shift in the dark. */
	if (shift_ns > lit_max_ns)
		costs.shift_ns = MN14440A_SLOT_MAX_NS;

	return (struct mn14440a_spi_plan){ costs, allow };
}

/* Until a frame has been measured, assume the slowest CPU. */
struct mn14440a_allowances mn14440a_spi_first_allowances(u32 speed_hz)
{
	u32 transfer_ns = mn14440a_spi_word_ns(speed_hz) / 8 * 9 + REGISTERS_NS + PACE_SLOW_NS;

	return mn14440a_spi_plan(transfer_ns, speed_hz).allow;
}
