// SPDX-License-Identifier: GPL-2.0-only
/* The MN14440A's pins: shift registers, latch, tone counter, supplies, and their timing. */
#include <string.h>

#include "mn14440a.h"

#define LIT_MAX_NS		(170 * US)
#define LIT_MAX_UNTIMED_NS	(100 * MS)
#define RING_BITS		512

enum { CLK_HIGH, CLK_LOW, SETUP, HOLD, NUM_LIMITS };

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

/* A bit that was clocked badly in the dark. It may be a neighbour's, and never be latched. */
struct doubt {
	const char *what;
	uint64_t clock, at, ns, limit;
};

struct tube {
	struct display d;

	/* The three shift registers, a tone per clock. @clocks counts from power-on. */
	uint8_t ring[RING_BITS];
	uint64_t clocks, clocks_at_latch, data_at;
	/* @clocks at the last BK edge, and at the last one with fewer clocks. */
	uint64_t clocks_at_bk[2], bk_at[2];
	struct doubt doubts[R_DATA + 1];

	uint8_t latch[WORD_BITS];
	bool latch_known, latch_zero;
	uint64_t latch_clocks;

	unsigned int gcp_count;
	uint64_t gcp_at[TOP_TONE];

	/* BK has fallen, at slot.lit_at, and not risen since. */
	bool unblanked, overdue;
	/* The levels at the start have been looked at. */
	bool joined;
	struct slot slot;

	uint64_t shortest[NUM_LIMITS];
	struct scan scan;
};

static struct tube *to_tube(struct display *d)
{
	return (struct tube *)d;
}

static bool powered(const struct display *d)
{
	return level(d, VDD1) && level(d, VDD2) && level(d, FILAMENT) && pwm_duty(d, PWM);
}

static bool lit(const struct tube *t)
{
	return t->unblanked && !t->latch_zero;
}

static void bit_too_short(struct tube *t, int rule, const char *what, uint64_t ns, uint64_t limit,
			  uint64_t clock)
{
	if (t->unblanked)
		fault_short(&t->d, rule, t->d.now, what, ns, limit);
	else
		t->doubts[rule] = (struct doubt){ what, clock, t->d.now, ns, limit };
}

/* @clock is the number of the rising edge that the measurement belongs to. */
static inline void measure(struct tube *t, int which, uint64_t ns, uint64_t clock)
{
	t->shortest[which] = least(t->shortest[which], ns);
	if (too_short(&t->d, ns, limits[which].ns))
		bit_too_short(t, limits[which].rule, limits[which].what, ns, limits[which].ns,
			      clock);
}

static void clk_rose(struct tube *t)
{
	struct display *d = &t->d;

	t->ring[t->clocks++ % RING_BITS] = d->levels >> SI1 & TOP_TONE;
	measure(t, CLK_LOW, since_fall(d, CLK), t->clocks);
	measure(t, SETUP, since(d, t->data_at), t->clocks);
	/* Sampling can hide a fault in each half that the whole period still shows. */
	if (d->slack && too_short(d, since_rise(d, CLK), 300))
		bit_too_short(t, R_CLOCK, "CLK period", since_rise(d, CLK), 300, t->clocks);

	if (!level(d, LAT))
		at_least(d, R_LATCH, "LAT fall to CLK rise", since_fall(d, LAT), 120);
	else if (since_rise(d, LAT) != NEVER)
		fault(d, R_LATCH, d->now, "CLK rose while LAT was high");
}

static void clk_fell(struct tube *t)
{
	struct display *d = &t->d;

	measure(t, CLK_HIGH, since_rise(d, CLK), t->clocks + 1);
	at_least(d, R_BK_CLOCK, "BK edge to CLK fall", since(d, t->bk_at[0]), 250);
	if (since_rise(d, GCP) != NEVER)
		at_least(d, R_GCP, "GCP fall to CLK fall", since_fall(d, GCP), 250);
}

static void gcp_fell(struct tube *t)
{
	struct display *d = &t->d;

	if (since_rise(d, GCP) == NEVER)
		return;

	at_least(d, R_GCP, "GCP high", since_rise(d, GCP), 250);
	if (level(d, CLK))
		at_least(d, R_GCP, "CLK rise to GCP fall", since_rise(d, CLK), 250);
	else
		fault(d, R_GCP, d->now, "GCP fell while CLK was low");

	if (t->gcp_count < TOP_TONE - 1)
		t->gcp_at[TOP_TONE - ++t->gcp_count] = d->now;
}

static void check_overdue(struct tube *t)
{
	struct display *d = &t->d;
	uint64_t limit = d->options.untimed ? LIT_MAX_UNTIMED_NS : LIT_MAX_NS;

	if (!lit(t) || t->overdue || !too_long(d, d->now - t->slot.lit_at, limit))
		return;

	t->overdue = true;
	fault(d, R_LIT_MAX, t->slot.lit_at + limit,
	      "BK low for %ju ns, at most %ju ns allowed: this can burn the tube",
	      d->now - t->slot.lit_at, limit);
}

static void begin_slot(struct tube *t)
{
	struct display *d = &t->d;

	t->unblanked = true;
	t->overdue = false;
	t->slot = (struct slot){
		.word = t->latch,
		.number = -1,
		.glows = powered(d),
		.latched_at = d->edge_at[LAT][1],
		.lit_at = d->now,
	};

	if (!t->latch_known) {
		if (!d->options.joined || since_rise(d, VDD1) != NEVER)
			fault(d, R_WORD_LENGTH, d->now, "lit before a whole word was latched");
	} else if (!t->latch_zero) {
		if (t->latch_clocks && t->latch_clocks < WORD_BITS)
			fault(d, R_WORD_LENGTH, d->now, "lit a word of %ju bits, not %d",
			      t->latch_clocks, WORD_BITS);
		t->slot.number = word_slot(t->latch);
		t->slot.bad = !word_check(d, t->latch, t->slot.number);
	}
}

static void end_slot(struct tube *t)
{
	struct display *d = &t->d;
	struct slot *slot = &t->slot;

	check_overdue(t);
	t->unblanked = false;
	if (slot->number < 0)
		return;

	slot->tone_ns[TOP_TONE] = d->now - slot->lit_at;
	for (unsigned int tone = TOP_TONE - t->gcp_count; tone < TOP_TONE; tone++)
		slot->tone_ns[tone] = d->now - most(t->gcp_at[tone], slot->lit_at);
	scan_slot(d, &t->scan, slot);
}

static void bk_changed(struct tube *t, bool high)
{
	struct display *d = &t->d;

	/* A pin that wakes from its pull-down. */
	if (high && !t->unblanked)
		return;

	if (level(d, CLK))
		at_least(d, R_BK_CLOCK, "CLK rise to BK edge", since_rise(d, CLK), 250);
	else
		fault(d, R_BK_CLOCK, d->now, "BK changed while CLK was low");

	if (t->clocks_at_bk[0] != t->clocks) {
		t->clocks_at_bk[1] = t->clocks_at_bk[0];
		t->bk_at[1] = t->bk_at[0];
	}
	t->clocks_at_bk[0] = t->clocks;
	t->bk_at[0] = d->now;

	if (high) {
		if (lit(t))
			at_least(d, R_LIT_MIN, "lit time", since_fall(d, BK), 25 * US);
		end_slot(t);
	} else {
		if (level(d, LAT))
			fault(d, R_LATCH_LIT, d->now, "BK fell while LAT was high");
		at_least(d, R_BLANKING, "LAT rise to BK fall", since_rise(d, LAT), 10 * US);
		begin_slot(t);
	}
}

/* Only now is it known which clocks made the word. */
static void check_shift(struct tube *t)
{
	struct display *d = &t->d;
	uint64_t first = most(t->clocks - least(t->clocks, WORD_BITS), t->clocks_at_latch) + 1;
	int edge = t->clocks_at_bk[0] == t->clocks;

	for (int rule = 0; rule < COUNT(t->doubts); rule++) {
		struct doubt *doubt = &t->doubts[rule];

		if (doubt->what && doubt->clock >= first)
			fault_short(d, rule, doubt->at, doubt->what, doubt->ns, doubt->limit);
		doubt->what = NULL;
	}

	if (t->clocks_at_bk[edge] >= first)
		fault(d, R_BK_IN_WORD, t->bk_at[edge],
		      "BK changed %ju bits before the end of a word",
		      t->clocks - t->clocks_at_bk[edge]);
}

static void print_word(const struct tube *t, FILE *out)
{
	for (int lane = 0; lane < 3; lane++) {
		fprintf(out, "SI%d", lane + 1);
		for (int bit = 0, byte = 0; bit < WORD_BITS; bit++) {
			byte = byte << 1 | (t->latch[bit] >> lane & 1);
			if (bit % 8 == 7) {
				fprintf(out, " %02X", byte);
				byte = 0;
			}
		}
		fputc('\n', out);
	}
}

static void lat_rose(struct tube *t)
{
	struct display *d = &t->d;
	uint8_t any = 0;

	at_least(d, R_LATCH, "CLK rise to LAT rise", since_rise(d, CLK), 250);
	check_shift(t);
	if (!level(d, BK))
		fault(d, R_LATCH_LIT, d->now, "LAT rose while BK was low");
	if (t->unblanked)
		end_slot(t);

	for (int bit = 0; bit < WORD_BITS; bit++) {
		t->latch[bit] = t->ring[(t->clocks - WORD_BITS + bit) % RING_BITS];
		any |= t->latch[bit];
	}
	t->latch_known = t->clocks >= WORD_BITS;
	t->latch_zero = t->latch_known && !any;
	t->latch_clocks = t->clocks - t->clocks_at_latch;
	t->clocks_at_latch = t->clocks;
	t->gcp_count = 0;

	if (t->latch_known && d->options.bytes)
		print_word(t, d->options.bytes);
	if (!level(d, BK)) {
		begin_slot(t);
		t->slot.latched_at = d->now;
	}
}

static void vdd1_changed(struct tube *t, bool on)
{
	struct display *d = &t->d;

	/* Until its regulator is claimed, a supply follows the pin's pull. */
	if (!on && connected(d, VDD2) && level(d, VDD2) &&
	    (d->options.joined || since_rise(d, VDD2) != NEVER))
		fault(d, R_POWER_ORDER, d->now, "VDD1 went off while VDD2 was on");

	if (t->unblanked)
		end_slot(t);
	t->clocks = 0;
	t->clocks_at_latch = 0;
	memset(t->clocks_at_bk, 0, sizeof(t->clocks_at_bk));
	memset(t->doubts, 0, sizeof(t->doubts));
	t->latch_known = false;
	t->latch_zero = false;
}

static void vdd2_changed(struct tube *t, bool on)
{
	struct display *d = &t->d;
	bool unseen = !t->latch_known && d->options.joined && since_rise(d, VDD1) == NEVER;

	if (!on) {
		if (t->unblanked)
			fault(d, R_POWER_ORDER, d->now, "VDD2 went off while BK was low");
	} else if (!level(d, VDD1)) {
		fault(d, R_POWER_ORDER, d->now, "VDD2 came on before VDD1");
	} else if (!level(d, BK)) {
		fault(d, R_POWER_ORDER, d->now, "VDD2 came on while BK was low");
	} else if (!t->latch_zero && !unseen) {
		fault(d, R_POWER_ORDER, d->now, "VDD2 came on before a zero word was latched");
	}
}

/* A capture that opens with BK low has joined a lit slot. From power-on, it is a pull-down. */
static void join(struct tube *t)
{
	struct display *d = &t->d;

	t->joined = true;
	if (d->options.joined && !level(d, BK) && level(d, VDD1)) {
		t->unblanked = true;
		t->slot = (struct slot){ .number = -1, .lit_at = d->now };
	}
}

static void tube_edge(struct display *d, int wire, bool high)
{
	struct tube *t = to_tube(d);

	if (!t->joined)
		join(t);

	if (wire == VDD1)
		vdd1_changed(t, high);
	else if (wire == VDD2)
		vdd2_changed(t, high);
	if (!level(d, VDD1))
		return;

	switch (wire) {
	case CLK:
		if (high)
			clk_rose(t);
		else
			clk_fell(t);
		break;
	case SI1:
	case SI2:
	case SI3:
		measure(t, HOLD, since_rise(d, CLK), t->clocks);
		t->data_at = d->now;
		break;
	case BK:
		bk_changed(t, high);
		break;
	case LAT:
		if (high)
			lat_rose(t);
		else
			at_least(d, R_LATCH, "LAT high", since_rise(d, LAT), 300);
		break;
	case GCP:
		if (!high)
			gcp_fell(t);
		break;
	}
}

static void tube_advance(struct display *d)
{
	struct tube *t = to_tube(d);

	if (!t->joined)
		join(t);
	check_overdue(t);
	scan_idle(d, &t->scan, lit(t) ? t->slot.lit_at : d->now);
}

static void tube_finish(struct display *d)
{
	scan_finish(d, &to_tube(d)->scan);
}

static bool tube_init(struct display *d)
{
	struct tube *t = to_tube(d);

	t->data_at = NEVER;
	t->bk_at[0] = NEVER;
	scan_init(&t->scan);
	return true;
}

static void tube_mark(struct display *d)
{
	struct tube *t = to_tube(d);

	for (int i = 0; i < NUM_LIMITS; i++)
		t->shortest[i] = NEVER;
	scan_mark(&t->scan);
}

static void tube_stats(struct display *d, struct stats *stats)
{
	struct tube *t = to_tube(d);

	add_stat(stats, "lit", lit(t));
	scan_stats(&t->scan, stats);
	for (int i = 0; i < NUM_LIMITS; i++)
		add_stat(stats, limits[i].key, t->shortest[i]);
	add_stat(stats, "duty", pwm_duty(d, PWM));
}

static void tube_look(struct display *d, struct face *face)
{
	scan_look(&to_tube(d)->scan, face);
}

static int run_dots(struct display *d, const struct request *r)
{
	for (int y = 0; y < FACE_HEIGHT; y++) {
		for (int x = 0; x < FACE_WIDTH; x++)
			fputc('0' + to_tube(d)->scan.shown.tone[y][x], r->out);
		fputc('\n', r->out);
	}
	return 0;
}

static const struct command commands[] = {
	{ "dots", "", run_dots },
	{ }
};

static const struct wire wires[] = {
	[VDD1] = { "VDD1", .rest = true },
	[BK] = { "BK", .required = true, .rest = true },
	[SI1] = { "SI1", .required = true },
	[SI2] = { "SI2" },
	[SI3] = { "SI3" },
	[CLK] = { "CLK", .required = true, .rest = true },
	[LAT] = { "LAT", .required = true },
	[GCP] = { "GCP" },
	[FILAMENT] = { "FILAMENT", .rest = true },
	[PWM] = { "PWM", .rest = true },
	[VDD2] = { "VDD2", .rest = true },
};

static const struct rule rules[] = {
	[R_CLOCK] = { "clock" },
	[R_DATA] = { "data" },
	[R_BK_CLOCK] = { "bk-clock", RULE_PROMPT },
	[R_BK_IN_WORD] = { "bk-in-word", RULE_PROMPT },
	[R_LATCH] = { "latch" },
	[R_LATCH_LIT] = { "latch-lit", RULE_VITAL },
	[R_BLANKING] = { "blanking" },
	[R_GCP] = { "gcp" },
	[R_LIT_MIN] = { "lit-min" },
	[R_LIT_MAX] = { "lit-max", RULE_VITAL },
	[R_LIT_EVEN] = { "lit-even", RULE_PROMPT },
	[R_LATE_SLOTS] = { "late-slots", RULE_PROMPT },
	[R_WORD_LENGTH] = { "word-length", RULE_VITAL },
	[R_GRIDS] = { "grids", RULE_VITAL },
	[R_ANODES] = { "anodes", RULE_VITAL },
	[R_SCAN_ORDER] = { "scan-order", RULE_VITAL },
	[R_POWER_ORDER] = { "power-order", RULE_VITAL },
};

const struct model mn14440a_model = {
	.kind = "mn14440a",
	.size = sizeof(struct tube),
	.wires = wires,
	.num_wires = COUNT(wires),
	.rules = rules,
	.num_rules = COUNT(rules),
	.commands = commands,
	.shortest_pulse_ns = 150,
	.init = tube_init,
	.edge = tube_edge,
	.advance = tube_advance,
	.finish = tube_finish,
	.mark = tube_mark,
	.stats = tube_stats,
	.look = tube_look,
};
