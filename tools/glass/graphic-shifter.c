// SPDX-License-Identifier: GPL-2.0-only
/* A graphic tube's shift registers: the bits clocked in, and whether each was clocked well. */
#include <string.h>

#include "graphic.h"

static const struct {
	const char *what, *key;
	int rule;
} limits[NUM_LIMITS] = {
	[CLK_HIGH] = { "CLK high", "clk_high_min", R_CLOCK },
	[CLK_LOW] = { "CLK low", "clk_low_min", R_CLOCK },
	[SETUP] = { "data setup", "setup_min", R_DATA },
	[HOLD] = { "data hold", "hold_min", R_DATA },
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
	uint64_t limit = spec_of(d)->bit_ns[which];

	s->shortest[which] = least(s->shortest[which], ns);
	if (too_short(d, ns, limit))
		bit_too_short(d, s, unblanked, limits[which].rule,
			      &(struct doubt){ limits[which].what, clock, d->now, ns, limit });
}

void shifter_clk_rose(struct display *d, struct shifter *s, bool unblanked)
{
	const struct spec *spec = spec_of(d);
	uint64_t period = since_rise(d, s->clk), limit = spec->clk_period_ns;

	s->ring[s->clocks++ % RING_BITS] = d->levels >> s->first_input & ((1 << s->lanes) - 1);
	measure(d, s, unblanked, CLK_LOW, since_fall(d, s->clk), s->clocks);
	measure(d, s, unblanked, SETUP, since(d, s->data_at), s->clocks);
	/* Where the halves add up to it, only sampling can have hidden a fault in them. */
	if (too_short(d, period, limit) &&
	    (d->slack || limit > spec->bit_ns[CLK_HIGH] + spec->bit_ns[CLK_LOW]))
		bit_too_short(d, s, unblanked, R_CLOCK,
			      &(struct doubt){ "CLK period", s->clocks, d->now, period, limit });
}

void shifter_clk_fell(struct display *d, struct shifter *s, bool unblanked)
{
	measure(d, s, unblanked, CLK_HIGH, since_rise(d, s->clk), s->clocks + 1);
	at_least(d, R_BK_CLOCK, "BK edge to CLK fall", since(d, s->last_bk.at),
		 spec_of(d)->bk_clock_ns);
}

void shifter_data_changed(struct display *d, struct shifter *s, bool unblanked)
{
	measure(d, s, unblanked, HOLD, since_rise(d, s->clk), s->clocks);
	s->data_at = d->now;
}

void shifter_bk_changed(struct display *d, struct shifter *s)
{
	if (level(d, s->clk))
		at_least(d, R_BK_CLOCK, "CLK rise to BK edge", since_rise(d, s->clk),
			 spec_of(d)->bk_clock_ns);
	else
		fault(d, R_BK_CLOCK, d->now, "BK changed while CLK was low");

	if (s->last_bk.clocks != s->clocks)
		s->earlier_bk = s->last_bk;
	s->last_bk = (struct bk_edge){ s->clocks, d->now };
}

/* Only at the latch is it known which clocks made the word. */
static void check_word_clocks(struct display *d, struct shifter *s)
{
	uint64_t first = most(s->clocks - least(s->clocks, s->bits), s->clocks_at_latch) + 1;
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
uint64_t shifter_latch(struct display *d, struct shifter *s, uint8_t *word)
{
	uint64_t clocks = s->clocks - s->clocks_at_latch;

	check_word_clocks(d, s);
	for (int bit = 0; bit < s->bits; bit++)
		word[bit] = s->ring[(s->clocks - s->bits + bit) % RING_BITS];
	s->clocks_at_latch = s->clocks;
	return clocks;
}

/* The first bit of a word is at the far end after as many clocks as it has bits, or @lag more. */
bool shifter_output(const struct shifter *s, unsigned int lane, unsigned int lag)
{
	return s->clocks >= s->bits + lag &&
	       s->ring[(s->clocks - s->bits - lag) % RING_BITS] >> lane & 1;
}

void shifter_init(struct shifter *s, int clk, int first_input, int lanes, int bits)
{
	*s = (struct shifter){ clk, first_input, lanes, bits };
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

void shifter_stats(const struct shifter *shifters, int count, struct stats *stats)
{
	for (int i = 0; i < NUM_LIMITS; i++)
		add_stat(stats, limits[i].key,
			 least(shifters[0].shortest[i], shifters[count - 1].shortest[i]));
}
