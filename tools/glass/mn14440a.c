// SPDX-License-Identifier: GPL-2.0-only
/* The MN14440A's pins: when a latched word is lit, for how long, and on which supplies. */
#include <string.h>

#include "mn14440a.h"

#define LIT_MAX_NS		(170 * US)
#define LIT_MAX_UNTIMED_NS	(100 * MS)

struct tube {
	struct display d;

	struct shifter shifter;
	/* The datasheet does not say on which edge the outputs change. */
	bool late_outputs;

	uint8_t latch[WORD_BITS];
	bool latch_known, latch_zero;
	uint64_t latch_clocks;

	unsigned int gcp_count;
	uint64_t gcp_at[TOP_TONE];

	/* BK has fallen, at slot.lit_at, and not risen since. */
	bool unblanked, overdue;
	bool first_levels_seen;
	struct slot slot;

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

static void clk_rose(struct tube *t)
{
	struct display *d = &t->d;

	shifter_clk_rose(d, &t->shifter, t->unblanked);
	if (!level(d, LAT))
		at_least(d, R_LATCH, "LAT fall to CLK rise", since_fall(d, LAT), 120);
	else if (since_rise(d, LAT) != NEVER)
		fault(d, R_LATCH, d->now, "CLK rose while LAT was high");
}

static void clk_fell(struct tube *t)
{
	struct display *d = &t->d;

	shifter_clk_fell(d, &t->shifter, t->unblanked);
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

	shifter_bk_changed(d, &t->shifter);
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
	static const uint8_t zeros[WORD_BITS];
	struct display *d = &t->d;

	at_least(d, R_LATCH, "CLK rise to LAT rise", since_rise(d, CLK), 250);
	if (!level(d, BK))
		fault(d, R_LATCH_LIT, d->now, "LAT rose while BK was low");
	if (t->unblanked)
		end_slot(t);

	t->latch_clocks = shifter_latch(d, &t->shifter, t->latch);
	t->latch_known = t->shifter.clocks >= WORD_BITS;
	t->latch_zero = t->latch_known && !memcmp(t->latch, zeros, WORD_BITS);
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
	shifter_power_cycle(&t->shifter);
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
static void see_first_levels(struct tube *t)
{
	struct display *d = &t->d;

	t->first_levels_seen = true;
	if (d->options.joined && !level(d, BK) && level(d, VDD1)) {
		t->unblanked = true;
		t->slot = (struct slot){ .number = -1, .lit_at = d->now };
	}
}

static void tube_edge(struct display *d, int wire, bool high)
{
	struct tube *t = to_tube(d);

	if (!t->first_levels_seen)
		see_first_levels(t);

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
		shifter_data_changed(d, &t->shifter, t->unblanked);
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

	if (!t->first_levels_seen)
		see_first_levels(t);
	check_overdue(t);
	scan_idle(d, &t->scan, lit(t) ? t->slot.lit_at : d->now);
}

static void tube_finish(struct display *d)
{
	scan_finish(d, &to_tube(d)->scan);
}

static int tube_output(struct display *d, unsigned int number)
{
	struct tube *t = to_tube(d);

	if (number > SI3 - SI1)
		return -1;
	return level(d, VDD1) &&
		shifter_output(&t->shifter, number, t->late_outputs && level(d, CLK));
}

static bool tube_init(struct display *d)
{
	struct tube *t = to_tube(d);

	shifter_init(&t->shifter);
	scan_init(&t->scan);
	return true;
}

static void tube_mark(struct display *d)
{
	struct tube *t = to_tube(d);

	shifter_mark(&t->shifter);
	scan_mark(&t->scan);
}

static void tube_stats(struct display *d, struct stats *stats)
{
	struct tube *t = to_tube(d);

	add_stat(stats, "lit", lit(t));
	scan_stats(&t->scan, stats);
	shifter_stats(&t->shifter, stats);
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

static int run_late_outputs(struct display *d, const struct request *r)
{
	(void)r;
	to_tube(d)->late_outputs = true;
	return 0;
}

static const struct command commands[] = {
	{ "dots", "", run_dots },
	{ "late-outputs", "", run_late_outputs },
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
	.output = tube_output,
	.mark = tube_mark,
	.stats = tube_stats,
	.look = tube_look,
};
