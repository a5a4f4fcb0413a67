// SPDX-License-Identifier: GPL-2.0-only
/*
 * CLK, the lanes and GCP for the GPIO engine, written to a pair of set and clear registers
 * and paced by the ARM architected counter. gpiolib is too slow for them. Sharing those
 * registers with gpiolib is safe, since a write moves only the lines that it names.
 *
 * Writes are posted: one can be held up, and the next then arrives close behind
 * it. So each edge is followed by a read of the block, which waits for it, and
 * the next phase is counted from that read. The read's return and the next
 * write's delivery both fall within that phase, so the time of one round trip on
 * the bus is subtracted from the wait.
 */

#include <linux/errno.h>
#include <linux/io.h>
#include <linux/irqflags.h>
#include <linux/preempt.h>

#include "compat/counter.h"
#include "pulsed.h"

/* Any slower, and the rounding to ticks makes a word too long for a slot. */
#define COUNTER_MIN_KHZ	19000
#define MEASUREMENTS	4
#define TIMED_READS	16
/* A shift that is still going this long before the datasheet's limit is abandoned. */
#define GIVE_UP_NS	5000

/**
 * struct wave_gcp - the GCP pulses of a slot that is lit
 * @lit: the slot's times
 * @pulses: how many are still to come
 * @next: when to begin the next of them; after the last, when to abandon a shift
 */
struct wave_gcp {
	const struct mn14440a_lit *lit;
	unsigned int pulses;
	u32 next;
};

/**
 * struct wave_clock - the state that each edge updates, in a local that can stay in registers
 * @now: the last reading of the counter
 * @trip: a copy of the wave's @trip
 */
struct wave_clock {
	u32 now;
	u32 trip;
};

static __always_inline void mn14440a_wave_wait_for(struct wave_clock *clock, u32 time)
{
	while (!mn14440a_reached(clock->now, time))
		clock->now = cpu_counter_read();
}

/* Not readl_relaxed(), after which the CPU may read the counter early */
static __always_inline u32 mn14440a_wave_read_back(const void __iomem *levels)
{
	readl(levels);

	return cpu_counter_read();
}

/*
 * Wait for the writes that have been issued since @clock was last updated. Returns
 * the time to count the next phase from. It follows their arrival, so a write that
 * is held up lengthens one phase and does not shorten the next.
 */
static __always_inline u32 mn14440a_wave_arrival(const void __iomem *levels,
						 struct wave_clock *clock)
{
	u32 before = clock->now;

	clock->now = mn14440a_wave_read_back(levels);
	/*
	 * The round trip follows the core clock, which can rise unless it is held at its
	 * highest. A write that is held up just then looks like one on the slower bus, so
	 * that one phase can be short.
	 */
	clock->trip = min(clock->trip, clock->now - before);

	return clock->now - clock->trip;
}

/* Move GCP at @time. Returns the time to count the next phase from. */
static u32 mn14440a_wave_gcp_at(struct mn14440a_wave *wave, bool high, u32 time)
{
	const struct mn14440a_lines *lines = wave->pulse->lines;
	void __iomem *reg = high ? lines->set : lines->clear;
	struct wave_clock clock = { cpu_counter_read(), wave->trip };

	mn14440a_wave_wait_for(&clock, time);
	writel_relaxed(wave->gcp, reg);
	time = mn14440a_wave_arrival(lines->levels, &clock);
	wave->trip = clock.trip;

	return time;
}

/*
 * Measure a read of the GPIO block, rounded down to ticks. No posted write may be
 * outstanding. Too long a result would shorten the next phases, and a FIQ or a busy
 * bus can hold up any read, so this takes the shortest of many and not their mean.
 */
void mn14440a_wave_time_round_trip(struct mn14440a_wave *wave)
{
	struct wave_clock clock = { cpu_counter_read(), U32_MAX };
	const void __iomem *levels = wave->pulse->lines->levels;
	unsigned int i;

	for (i = 0; i < TIMED_READS; i++)
		mn14440a_wave_arrival(levels, &clock);
	wave->trip = clock.trip;
}

static void mn14440a_wave_plan_gcp(const struct mn14440a_wave *wave, struct wave_gcp *gcp)
{
	const struct mn14440a_lit *lit = gcp->lit;
	u32 on_ticks;

	if (!gcp->pulses) {
		gcp->next = lit->start + wave->give_up;
		return;
	}

	/* The brightest grey comes on first, at the pulse's fall. */
	on_ticks = lit->ticks * wave->pulse->lines->greys.light[gcp->pulses - 1] / MN14440A_WHITE;
	gcp->next = lit->start + lit->ticks - on_ticks - wave->gcp_high;
}

/* Returns when GCP fell. */
static u32 mn14440a_wave_end_gcp(struct mn14440a_wave *wave, struct wave_gcp *gcp, u32 rose)
{
	u32 fell = mn14440a_wave_gcp_at(wave, false, rose + wave->gcp_high);

	gcp->pulses--;
	mn14440a_wave_plan_gcp(wave, gcp);

	return fell;
}

/*
 * Clock a word in, starting no sooner than @time, with the pulses of @gcp
 * if that is given. Returns false if it ran out of time. On return the other
 * lines may move. It is noinline so that mn14440a_wave_measure() times the very
 * instructions that the scan runs.
 */
static noinline bool mn14440a_wave_clock_in(struct mn14440a_wave *wave, const u8 *word, u32 time,
					    struct wave_gcp *gcp)
{
	const struct mn14440a_lines *lines = wave->pulse->lines;
	void __iomem *set = lines->set, *clear = lines->clear, *levels = lines->levels;
	u32 clk = wave->clk, half = wave->clk_half, all_lanes = wave->lanes[MN14440A_TONE_MAX];
	struct wave_clock clock = { cpu_counter_read(), wave->trip };
	const u8 *end = word + lines->model->word_bits;
	u32 pulse_at = gcp ? gcp->next : time;
	u32 high = 0, last = time;

	for (; word < end; word++) {
		u32 wanted = wave->lanes[*word];
		u32 falling = clk | (all_lanes & ~wanted);
		u32 raised = wanted & ~high;
		u32 rising = clk;

		if (gcp && unlikely(mn14440a_reached(time, pulse_at))) {
			if (!gcp->pulses)
				break;
			rising |= wave->gcp;
		}

		/* Compute these before the wait, so that the write follows it at once. */
		OPTIMIZER_HIDE_VAR(falling);
		OPTIMIZER_HIDE_VAR(raised);

		mn14440a_wave_wait_for(&clock, time);
		writel_relaxed(falling, clear);
		if (raised)
			writel_relaxed(raised, set);
		high = wanted;

		mn14440a_wave_wait_for(&clock, mn14440a_wave_arrival(levels, &clock) + half);
		writel_relaxed(rising, set);
		last = mn14440a_wave_arrival(levels, &clock);
		time = last + half;

		if (unlikely(rising != clk)) {
			wave->trip = clock.trip;
			last = mn14440a_wave_end_gcp(wave, gcp, last);
			time = last + wave->rest;
			pulse_at = gcp->next;
		}
	}
	wave->trip = clock.trip;
	mn14440a_wave_wait_for(&clock, last + wave->rest);

	return word == end;
}

/**
 * mn14440a_wave_shift() - shift a word in the dark
 * @wave: the lines
 * @word: the word
 * @at_least_ns: take this long, so that the next LAT's time does not depend on the picture
 *
 * Return: how long the shift itself took, in nanoseconds.
 */
u32 mn14440a_wave_shift(struct mn14440a_wave *wave, const u8 *word, u32 at_least_ns)
{
	const struct mn14440a_pulse *pulse = wave->pulse;
	u32 start = cpu_counter_read();
	u32 ticks;

	mn14440a_wave_clock_in(wave, word, start + wave->rest, NULL);
	ticks = cpu_counter_read() - start;
	mn14440a_pulse_wait_until(pulse, start + mn14440a_pulse_ticks(pulse, at_least_ns));

	return mn14440a_pulse_ns(pulse, ticks);
}

/* Make the GCP pulses of a slot that is lit, and shift @word meanwhile unless it is NULL. */
enum mn14440a_shift mn14440a_wave_while_lit(struct mn14440a_wave *wave, const u8 *word,
					    const struct mn14440a_lit *lit)
{
	struct wave_gcp gcp = { .lit = lit, .pulses = wave->pulse->lines->greys.count };
	enum mn14440a_shift ret = MN14440A_SHIFT_IN_TIME;
	u32 end = lit->start + lit->ticks;

	mn14440a_wave_plan_gcp(wave, &gcp);

	if (word && !mn14440a_wave_clock_in(wave, word, lit->fell - wave->trip + wave->rest, &gcp))
		ret = MN14440A_SHIFT_ABANDONED;
	else if (mn14440a_reached(cpu_counter_read() + wave->jitter, end))
		ret = MN14440A_SHIFT_TIGHT;

	while (gcp.pulses && !mn14440a_reached(cpu_counter_read(), end))
		mn14440a_wave_end_gcp(wave, &gcp, mn14440a_wave_gcp_at(wave, true, gcp.next));

	return ret;
}

/* In the dark, find how many nanoseconds this machine takes to shift the slowest word there is. */
u32 mn14440a_wave_measure(struct mn14440a_wave *wave)
{
	const struct mn14440a_model *model = wave->pulse->lines->model;
	u8 word[MN14440A_WORD_BITS_MAX] = { };
	u32 shift_ns = U32_MAX;
	unsigned long flags;
	unsigned int i;

	/* The slowest word: each rise of a data line takes a second write. */
	for (i = 0; i < MN14440A_ROW_ANODES * model->height; i += 2)
		word[i] = MN14440A_TONE_MAX;
	word[model->word_bits - MN14440A_GRID_BITS] = MN14440A_TONE_MAX;
	word[model->word_bits - 1] = MN14440A_TONE_MAX;

	/* Take the shortest of a few, with interrupts off as they are in the timer. */
	for (i = 0; i < MEASUREMENTS; i++) {
		preempt_disable();
		local_irq_save(flags);
		mn14440a_wave_time_round_trip(wave);
		shift_ns = min(shift_ns, mn14440a_wave_shift(wave, word, 0));
		local_irq_restore(flags);
		preempt_enable();
	}

	return shift_ns;
}

/* Returns 0, or -ENODEV if this machine has no counter that is fast enough. */
int mn14440a_wave_init(struct mn14440a_wave *wave, const struct mn14440a_pulse *pulse)
{
	const struct mn14440a_lines *lines = pulse->lines;
	unsigned int lane, tone;

	if (pulse->counter_khz < COUNTER_MIN_KHZ)
		return -ENODEV;

	wave->pulse = pulse;
	wave->gcp = BIT(lines->pins[MN14440A_GCP]);
	wave->clk = BIT(lines->pins[MN14440A_CLK]);
	for (lane = 0; lane < lines->lanes; lane++)
		for (tone = 0; tone <= MN14440A_TONE_MAX; tone++)
			if (tone & BIT(lane))
				wave->lanes[tone] |= BIT(lines->pins[MN14440A_SI1 + lane]);

	wave->clk_half = mn14440a_pulse_least_ticks(pulse, lines->model->clk_half_ns);
	wave->gcp_high = mn14440a_pulse_least_ticks(pulse, lines->model->gcp_high_ns);
	wave->rest = mn14440a_pulse_least_ticks(pulse, lines->model->rest_ns);
	wave->give_up = mn14440a_pulse_ticks(pulse, lines->model->slot_max_ns - GIVE_UP_NS);
	wave->jitter = mn14440a_pulse_ticks(pulse, MN14440A_SHIFT_JITTER_NS);

	return 0;
}
