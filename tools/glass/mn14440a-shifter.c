// SPDX-License-Identifier: GPL-2.0-only
/* The MN14440A's shift registers: the bits clocked in, and whether each was clocked well. */
#include <string.h>

#include "mn14440a.h"

static const struct {
	const char *what, *key;
	int rule;
	uint64_t ns;
} limits[NUM_LIMITS] = {
	/* Together these two make the period of 300 ns. */
	[CLK_HIGH] = { "CLK high", "clk_high_min", R_CLOCK, 150 },
	[CLK_LOW] = { "CLK low", "clk_low_min", R_CLOCK, 150 },
	[SETUP] = { "data setup", "setup_min", R_DATA, 100 },
	[HOLD] = { "data hold", "hold_min", R_DATA, 150 },
};

static void bit_too_short(struct display *d, struct shifter *s, bool unblanked, int rule,
			  const struct doubt *doubt)
{
	if (unblanked)
		fault_short(d, rule, doubt->at, doubt->what, doubt->ns, doubt->limit);
	else
		s->doubts[rule] = *doubt;
}

/* @clock is the number of the rising edge that the measurement belongs to. */
static inline void measure(struct display *d, struct shifter *s, bool unblanked, int which,
			   uint64_t ns, uint64_t clock)
{
	uint64_t limit = limits[which].ns;

	s->shortest[which] = least(s->shortest[which], ns);
	if (too_short(d, ns, limit))
		bit_too_short(d, s, unblanked, limits[which].rule,
			      &(struct doubt){ limits[which].what, clock, d->now, ns, limit });
}

void shifter_clk_rose(struct display *d, struct shifter *s, bool unblanked)
{
	uint64_t period = since_rise(d, CLK);

	s->ring[s->clocks++ % RING_BITS] = d->levels >> SI1 & TOP_TONE;
	measure(d, s, unblanked, CLK_LOW, since_fall(d, CLK), s->clocks);
	measure(d, s, unblanked, SETUP, since(d, s->data_at), s->clocks);
	/* Sampling can hide a fault in each half that the whole period still shows. */
	if (d->slack && too_short(d, period, 300))
		bit_too_short(d, s, unblanked, R_CLOCK,
			      &(struct doubt){ "CLK period", s->clocks, d->now, period, 300 });
}

void shifter_clk_fell(struct display *d, struct shifter *s, bool unblanked)
{
	measure(d, s, unblanked, CLK_HIGH, since_rise(d, CLK), s->clocks + 1);
	at_least(d, R_BK_CLOCK, "BK edge to CLK fall", since(d, s->last_bk.at), 250);
}

void shifter_data_changed(struct display *d, struct shifter *s, bool unblanked)
{
	measure(d, s, unblanked, HOLD, since_rise(d, CLK), s->clocks);
	s->data_at = d->now;
}

void shifter_bk_changed(struct display *d, struct shifter *s)
{
	if (level(d, CLK))
		at_least(d, R_BK_CLOCK, "CLK rise to BK edge", since_rise(d, CLK), 250);
	else
		fault(d, R_BK_CLOCK, d->now, "BK changed while CLK was low");

	if (s->last_bk.clocks != s->clocks)
		s->earlier_bk = s->last_bk;
	s->last_bk = (struct bk_edge){ s->clocks, d->now };
}

/* Only at the latch is it known which clocks made the word. */
static void check_word_clocks(struct display *d, struct shifter *s)
{
	uint64_t first = most(s->clocks - least(s->clocks, WORD_BITS), s->clocks_at_latch) + 1;
	const struct bk_edge *bk = s->last_bk.clocks == s->clocks ? &s->earlier_bk : &s->last_bk;

	for (int rule = 0; rule < COUNT(s->doubts); rule++) {
		struct doubt *doubt = &s->doubts[rule];

		if (doubt->what && doubt->clock >= first)
			fault_short(d, rule, doubt->at, doubt->what, doubt->ns, doubt->limit);
		doubt->what = NULL;
	}

	if (bk->clocks >= first)
		fault(d, R_BK_IN_WORD, bk->at, "BK changed %ju bits before the end of a word",
		      s->clocks - bk->clocks);
}

/* Returns the number of clocks since the last latch. */
uint64_t shifter_latch(struct display *d, struct shifter *s, uint8_t word[WORD_BITS])
{
	uint64_t clocks = s->clocks - s->clocks_at_latch;

	check_word_clocks(d, s);
	for (int bit = 0; bit < WORD_BITS; bit++)
		word[bit] = s->ring[(s->clocks - WORD_BITS + bit) % RING_BITS];
	s->clocks_at_latch = s->clocks;
	return clocks;
}

/* The first bit of a word is at the far end after 288 clocks, or @lag more. */
bool shifter_output(const struct shifter *s, unsigned int lane, unsigned int lag)
{
	return s->clocks >= WORD_BITS + lag &&
	       s->ring[(s->clocks - WORD_BITS - lag) % RING_BITS] >> lane & 1;
}

void shifter_init(struct shifter *s)
{
	s->data_at = NEVER;
	s->last_bk.at = NEVER;
}

void shifter_power_cycle(struct shifter *s)
{
	s->clocks = 0;
	s->clocks_at_latch = 0;
	s->last_bk.clocks = 0;
	s->earlier_bk.clocks = 0;
	memset(s->doubts, 0, sizeof(s->doubts));
}

void shifter_mark(struct shifter *s)
{
	for (int i = 0; i < NUM_LIMITS; i++)
		s->shortest[i] = NEVER;
}

void shifter_stats(const struct shifter *s, struct stats *stats)
{
	for (int i = 0; i < NUM_LIMITS; i++)
		add_stat(stats, limits[i].key, s->shortest[i]);
}
