// SPDX-License-Identifier: GPL-2.0-only
/*
 * The waveform of one slot, written to a pair of set and clear registers and
 * paced by the ARM architected counter. gpiolib is too slow for it. Sharing those
 * registers with gpiolib is safe, since a write moves only the lines that it names.
 *
 * Writes are posted: one can be held up, and the next then arrives close behind
 * it. So each edge is followed by a read of the block, which waits for it, and
 * the next phase is counted from that read. The read's return and the next
 * write's delivery both fall within that phase, so the time of one round trip on
 * the bus is subtracted from the wait.
 *
 * A reading of the counter can be up to a tick old, and a tick is 52 ns on a
 * Pi 3, so each wait is a tick longer than its limit needs.
 */

#include <linux/errno.h>
#include <linux/io.h>
#include <linux/irqflags.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/preempt.h>
#include <linux/time64.h>

#include "compat/counter.h"
#include "cpu.h"

/* Any slower, and the rounding to ticks makes a word too long for a slot. */
#define COUNTER_MIN_HZ	19000000
#define MARGIN_NS	5
#define MEASUREMENTS	4
#define TIMED_READS	16
/* A shift that is still going at this point of the lit time is abandoned. */
#define LIT_LIMIT_NS	(MN14440A_SLOT_MAX_NS - 5000)

/**
 * struct lit_time - the events of a lit time that fall within a shift
 * @start: when BK fell
 * @ticks: how long it is to stay low
 * @pulses: how many GCP pulses are still to come
 * @next: when to begin the next of them; after the last, when to give up
 */
struct lit_time {
	u32 start;
	u32 ticks;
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

static u32 mn14440a_wave_to_ticks(const struct mn14440a_wave *wave, u32 ns)
{
	return DIV_ROUND_UP_ULL((u64)ns * wave->counter_khz, NSEC_PER_MSEC);
}

static u32 mn14440a_wave_to_ns(const struct mn14440a_wave *wave, u32 ticks)
{
	return min_t(u64, div_u64((u64)ticks * NSEC_PER_MSEC, wave->counter_khz), U32_MAX);
}

static __always_inline bool mn14440a_wave_reached(u32 now, u32 time)
{
	return (s32)(now - time) >= 0;
}

static __always_inline u32 mn14440a_wave_later(u32 a, u32 b)
{
	return mn14440a_wave_reached(a, b) ? a : b;
}

static __always_inline u32 mn14440a_wave_wait_until(u32 time)
{
	u32 now;

	do
		now = cpu_counter_read();
	while (!mn14440a_wave_reached(now, time));

	return now;
}

static __always_inline void mn14440a_wave_wait_for(struct wave_clock *clock, u32 time)
{
	while (!mn14440a_wave_reached(clock->now, time))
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

static u32 mn14440a_wave_edge_at(struct mn14440a_wave *wave, void __iomem *reg, u32 lines, u32 time)
{
	struct wave_clock clock = { mn14440a_wave_wait_until(time), wave->trip };

	writel_relaxed(lines, reg);
	time = mn14440a_wave_arrival(wave->levels, &clock);
	wave->trip = clock.trip;

	return time;
}

/*
 * Measure a read of the GPIO block, rounded down to ticks. No posted write may be
 * outstanding. Too long a result would shorten the next phases, and a FIQ or a busy
 * bus can hold up any read, so this takes the shortest of many and not their mean.
 */
static void mn14440a_wave_time_round_trip(struct mn14440a_wave *wave)
{
	struct wave_clock clock = { cpu_counter_read(), U32_MAX };
	const void __iomem *levels = wave->levels;
	unsigned int i;

	for (i = 0; i < TIMED_READS; i++)
		mn14440a_wave_arrival(levels, &clock);
	wave->trip = clock.trip;
}

static void mn14440a_wave_plan_pulse(const struct mn14440a_wave *wave, struct lit_time *lit)
{
	u32 on_ticks;

	if (!lit->pulses) {
		lit->next = lit->start + mn14440a_wave_to_ticks(wave, LIT_LIMIT_NS);
		return;
	}

	/* The brightest grey comes on first, at the pulse's fall. */
	on_ticks = lit->ticks * wave->greys[lit->pulses - 1] / MN14440A_WHITE;
	lit->next = lit->start + lit->ticks - on_ticks - wave->rest;
}

/* Returns when GCP fell. */
static u32 mn14440a_wave_end_pulse(struct mn14440a_wave *wave, struct lit_time *lit, u32 rose)
{
	u32 fell = mn14440a_wave_edge_at(wave, wave->clear, wave->gcp, rose + wave->rest);

	lit->pulses--;
	mn14440a_wave_plan_pulse(wave, lit);

	return fell;
}

/*
 * Clock a word in, starting no sooner than @time, with the GCP pulses of @lit
 * if that is given. Returns false if it ran out of time. On return the other
 * lines may move. It is noinline so that mn14440a_wave_measure() times the very
 * instructions that the scan runs.
 */
static noinline bool mn14440a_wave_clock_in(struct mn14440a_wave *wave,
					    const struct mn14440a_word *word, u32 time,
					    struct lit_time *lit)
{
	void __iomem *set = wave->set, *clear = wave->clear, *levels = wave->levels;
	u32 clk = wave->clk, half = wave->clk_half, all_lanes = wave->lanes[MN14440A_TONE_MAX];
	struct wave_clock clock = { cpu_counter_read(), wave->trip };
	u32 pulse_at = lit ? lit->next : time;
	u32 high = 0, last = time;
	unsigned int bit;

	for (bit = 0; bit < MN14440A_WORD_BITS; bit++) {
		u32 wanted = wave->lanes[word->tones[bit]];
		u32 falling = clk | (all_lanes & ~wanted);
		u32 raised = wanted & ~high;
		u32 rising = clk;

		if (lit && unlikely(mn14440a_wave_reached(time, pulse_at))) {
			if (!lit->pulses)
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
			last = mn14440a_wave_end_pulse(wave, lit, last);
			time = last + wave->rest;
			pulse_at = lit->next;
		}
	}
	wave->trip = clock.trip;
	mn14440a_wave_wait_until(last + wave->rest);

	return bit == MN14440A_WORD_BITS;
}

/**
 * mn14440a_wave_shift() - shift a word in the dark
 * @wave: the lines
 * @word: the word
 * @at_least_ns: take this long, so that the next LAT's time does not depend on the picture
 *
 * Return: how long the shift itself took, in nanoseconds.
 */
u32 mn14440a_wave_shift(struct mn14440a_wave *wave, const struct mn14440a_word *word,
			u32 at_least_ns)
{
	u32 start = cpu_counter_read();
	u32 ticks;

	mn14440a_wave_clock_in(wave, word, start + wave->rest, NULL);
	ticks = cpu_counter_read() - start;
	mn14440a_wave_wait_until(start + mn14440a_wave_to_ticks(wave, at_least_ns));

	return mn14440a_wave_to_ns(wave, ticks);
}

/**
 * mn14440a_wave_light() - light the latched word, with all its tones
 * @wave: the lines
 * @word: the word to shift meanwhile, or NULL
 * @lit_ns: for how long; set to how long it was
 *
 * Return: how the shift went.
 */
enum mn14440a_shift mn14440a_wave_light(struct mn14440a_wave *wave,
					const struct mn14440a_word *word, u32 *lit_ns)
{
	struct lit_time lit = {
		.ticks = mn14440a_wave_to_ticks(wave, *lit_ns),
		.pulses = MN14440A_GREYS,
	};
	enum mn14440a_shift ret = MN14440A_SHIFT_IN_TIME;
	u32 fell, rose, end;

	/*
	 * The lit time is counted from before the write that lowers BK. If that
	 * write is held up the time is shorter, but never below the minimum.
	 */
	lit.start = mn14440a_wave_wait_until(cpu_counter_read() + 1);
	fell = mn14440a_wave_edge_at(wave, wave->clear, wave->bk, lit.start);
	end = mn14440a_wave_later(lit.start + lit.ticks, fell + wave->lit_min);
	mn14440a_wave_plan_pulse(wave, &lit);

	if (word && !mn14440a_wave_clock_in(wave, word, fell + wave->rest, &lit))
		ret = MN14440A_SHIFT_ABANDONED;
	else if (mn14440a_wave_reached(cpu_counter_read() + wave->jitter, end))
		ret = MN14440A_SHIFT_TIGHT;

	while (lit.pulses && !mn14440a_wave_reached(cpu_counter_read(), end)) {
		rose = mn14440a_wave_edge_at(wave, wave->set, wave->gcp, lit.next);
		mn14440a_wave_end_pulse(wave, &lit, rose);
	}

	rose = mn14440a_wave_edge_at(wave, wave->set, wave->bk, end);
	*lit_ns = mn14440a_wave_to_ns(wave, rose - lit.start);

	return ret;
}

/* Pulse LAT. The tube must then stay dark for 10 us, so use that time to measure a read. */
void mn14440a_wave_latch(struct mn14440a_wave *wave)
{
	u32 rose = mn14440a_wave_edge_at(wave, wave->set, wave->lat, cpu_counter_read());

	mn14440a_wave_edge_at(wave, wave->clear, wave->lat, rose + wave->lat_high);
	mn14440a_wave_time_round_trip(wave);
}

/**
 * mn14440a_wave_measure() - find out how fast this machine moves the lines
 * @wave: the lines of a tube that is dark and has its logic supply
 *
 * Return: the time to shift the slowest word there is, in nanoseconds.
 */
u32 mn14440a_wave_measure(struct mn14440a_wave *wave)
{
	struct mn14440a_word word = { };
	u32 shift_ns = U32_MAX;
	unsigned long flags;
	unsigned int i;

	/* The slowest word: each rise of a data line takes a second write. */
	for (i = 0; i <= MN14440A_ANODE_BITS; i += 2)
		word.tones[i] = MN14440A_TONE_MAX;
	word.tones[MN14440A_WORD_BITS - 1] = MN14440A_TONE_MAX;

	/* Take the shortest of a few, with interrupts off as they are in the timer. */
	for (i = 0; i < MEASUREMENTS; i++) {
		preempt_disable();
		local_irq_save(flags);
		mn14440a_wave_time_round_trip(wave);
		shift_ns = min(shift_ns, mn14440a_wave_shift(wave, &word, 0));
		local_irq_restore(flags);
		preempt_enable();
	}

	return shift_ns;
}

/* Returns 0, or -ENODEV if this machine has no counter that is fast enough. */
int mn14440a_wave_init(struct mn14440a_wave *wave, const struct mn14440a_lines *lines)
{
	u32 counter_hz = cpu_counter_hz();
	unsigned int lane, tone;

	if (counter_hz < COUNTER_MIN_HZ)
		return -ENODEV;

	wave->set = lines->regs + BCM2835_GPSET0;
	wave->clear = lines->regs + BCM2835_GPCLR0;
	wave->levels = lines->regs + BCM2835_GPLEV0;
	wave->bk = BIT(lines->pins[MN14440A_BK]);
	wave->lat = BIT(lines->pins[MN14440A_LAT]);
	wave->gcp = BIT(lines->pins[MN14440A_GCP]);
	wave->clk = BIT(lines->pins[MN14440A_CLK]);
	memcpy(wave->greys, lines->greys, sizeof(wave->greys));

	for (lane = 0; lane < MN14440A_LANES; lane++)
		for (tone = 0; tone <= MN14440A_TONE_MAX; tone++)
			if (tone & BIT(lane))
				wave->lanes[tone] |= BIT(lines->pins[MN14440A_SI1 + lane]);

	wave->counter_khz = DIV_ROUND_UP(counter_hz, 1000);
	wave->clk_half = mn14440a_wave_to_ticks(wave, MN14440A_CLK_HALF_NS + MARGIN_NS) + 1;
	wave->rest = mn14440a_wave_to_ticks(wave, MN14440A_REST_NS + MARGIN_NS) + 1;
	wave->lit_min = mn14440a_wave_to_ticks(wave, MN14440A_LIT_MIN_NS) + 1;
	wave->lat_high = mn14440a_wave_to_ticks(wave, MN14440A_LAT_HIGH_NS + MARGIN_NS) + 1;
	wave->jitter = mn14440a_wave_to_ticks(wave, MN14440A_SHIFT_JITTER_NS);

	return 0;
}
