// SPDX-License-Identifier: GPL-2.0-only
/* A graphic tube's pins: when a latched word is lit, for how long, and on which supplies. */
#include <string.h>

#include "graphic.h"

#define LIT_MAX_UNTIMED_NS	(100 * MS)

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

/* The registers that a clock or a data wire feeds */
static struct shifter *shifter_on(struct tube *t, int wire)
{
	return &t->shifters[spec_of(&t->d)->grid_register && (wire == CLKG || wire == SI2)];
}

static void clk_rose(struct tube *t, struct shifter *s)
{
	struct display *d = &t->d;

	shifter_clk_rose(d, s, t->unblanked);
	if (!level(d, LAT))
		at_least(d, R_LATCH, "LAT fall to CLK rise", since_fall(d, LAT), 120);
	else if (since_rise(d, LAT) != NEVER && !spec_of(d)->transparent_latch)
		fault(d, R_LATCH, d->now, "CLK rose while LAT was high");
}

static void clk_fell(struct tube *t, struct shifter *s)
{
	struct display *d = &t->d;

	shifter_clk_fell(d, s, t->unblanked);
	if (since_rise(d, GCP) != NEVER)
		at_least(d, R_GCP, "GCP fall to CLK fall", since_fall(d, GCP), 250);
}

static void gcp_fell(struct tube *t)
{
	struct display *d = &t->d;
	int top = top_tone(spec_of(d));

	if (since_rise(d, GCP) == NEVER)
		return;

	at_least(d, R_GCP, "GCP high", since_rise(d, GCP), spec_of(d)->gcp_high_ns);
	if (level(d, CLK))
		at_least(d, R_GCP, "CLK rise to GCP fall", since_rise(d, CLK), 250);
	else
		fault(d, R_GCP, d->now, "GCP fell while CLK was low");

	if (t->gcp_count < top - 1)
		t->gcp_at[top - ++t->gcp_count] = d->now;
}

static void check_overdue(struct tube *t)
{
	struct display *d = &t->d;
	uint64_t limit = d->options.untimed ? LIT_MAX_UNTIMED_NS : spec_of(d)->slot_max_ns;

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
		if (t->latch_clocks && t->latch_clocks < (uint64_t)t->shifters->bits)
			fault(d, R_WORD_LENGTH, d->now, "lit a word of %ju bits, not %d",
			      t->latch_clocks, t->shifters->bits);
		t->slot.number = word_slot(spec_of(d), t->latch);
		t->slot.bad = !word_check(d, t->latch, t->slot.number);
	}
}

static void end_slot(struct tube *t)
{
	struct display *d = &t->d;
	struct slot *slot = &t->slot;
	int top = top_tone(spec_of(d));

	check_overdue(t);
	t->unblanked = false;
	if (slot->number < 0)
		return;

	slot->tone_ns[top] = d->now - slot->lit_at;
	for (int tone = top - t->gcp_count; tone < top; tone++)
		slot->tone_ns[tone] = d->now - most(t->gcp_at[tone], slot->lit_at);
	scan_slot(d, &t->scan, slot);
}

static void bk_changed(struct tube *t, bool high)
{
	struct display *d = &t->d;

	/* A pin that wakes from its pull-down. */
	if (high && !t->unblanked)
		return;

	for (int i = 0; i < t->num_shifters; i++)
		shifter_bk_changed(d, &t->shifters[i]);
	if (high) {
		if (lit(t))
			at_least(d, R_LIT_MIN, "lit time", since_fall(d, BK),
				 spec_of(d)->lit_min_ns);
		end_slot(t);
	} else {
		if (level(d, LAT))
			fault(d, R_LATCH_LIT, d->now, "BK fell while LAT was high");
		at_least(d, R_BLANKING, "LAT rise to BK fall", since_rise(d, LAT),
			 spec_of(d)->lat_to_bk_ns);
		begin_slot(t);
	}
}

static void print_registers(const struct display *d, const struct shifter *s, const uint8_t *word,
			    FILE *out)
{
	for (int lane = 0; lane < s->lanes; lane++) {
		fputs(display_wire_name(d, s->first_input + lane), out);
		for (int bit = 0, byte = 0; bit < s->bits; bit++) {
			byte = byte << 1 | (word[bit] >> lane & 1);
			if (bit % 8 == 7) {
				fprintf(out, " %02X", byte);
				byte = 0;
			}
		}
		fputc('\n', out);
	}
}

/* A grid register may be moved on by a single clock, so only the anodes' need a whole word. */
static void take_word(struct tube *t, const char *edge)
{
	static const uint8_t zeros[MAX_WORD_BITS];
	struct display *d = &t->d;
	const struct spec *spec = spec_of(d);
	uint8_t *word = t->latch;

	if (t->unblanked)
		end_slot(t);

	t->latch_known = true;
	for (int i = 0; i < t->num_shifters; i++) {
		struct shifter *s = &t->shifters[i];
		uint64_t clocks = shifter_latch(d, s, word);

		at_least(d, R_LATCH, edge, since_rise(d, s->clk), 250);
		if (!i)
			t->latch_clocks = clocks;
		t->latch_known &= s->clocks >= (uint64_t)s->bits;
		if (s->clocks >= (uint64_t)s->bits && d->options.bytes)
			print_registers(d, s, word, d->options.bytes);
		word += s->bits;
	}
	t->latch_zero = t->latch_known &&
			!memcmp(t->latch, zeros, anode_bits(spec) +
				(spec->spare_bits_free ? spec->grids : GRID_BITS));
	t->gcp_count = 0;

	if (!level(d, BK)) {
		begin_slot(t);
		t->slot.latched_at = d->now;
	}
}

static void lat_changed(struct tube *t, bool high)
{
	struct display *d = &t->d;
	const struct spec *spec = spec_of(d);

	if (!high)
		at_least(d, R_LATCH, "LAT high", since_rise(d, LAT), 300);
	else if (!level(d, BK))
		fault(d, R_LATCH_LIT, d->now, "LAT rose while BK was low");
	else
		at_least(d, R_BLANKING, "BK rise to LAT rise", since_rise(d, BK),
			 spec->bk_to_lat_ns);

	/* A pin that wakes from its pull-up latches nothing. */
	if (high && !spec->transparent_latch)
		take_word(t, "CLK rise to LAT rise");
	else if (!high && spec->transparent_latch && since_rise(d, LAT) != NEVER)
		take_word(t, "CLK rise to LAT fall");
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
	for (int i = 0; i < t->num_shifters; i++)
		shifter_power_cycle(&t->shifters[i]);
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

void graphic_edge(struct display *d, int wire, bool high)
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
	case CLKG:
		(high ? clk_rose : clk_fell)(t, shifter_on(t, wire));
		break;
	case SI1:
	case SI2:
	case SI3:
		shifter_data_changed(d, shifter_on(t, wire), t->unblanked);
		break;
	case BK:
		bk_changed(t, high);
		break;
	case LAT:
		lat_changed(t, high);
		break;
	case GCP:
		if (!high)
			gcp_fell(t);
		break;
	}
}

void graphic_advance(struct display *d)
{
	struct tube *t = to_tube(d);

	if (!t->first_levels_seen)
		see_first_levels(t);
	check_overdue(t);
	scan_idle(d, &t->scan, lit(t) ? t->slot.lit_at : d->now);
}

void graphic_finish(struct display *d)
{
	scan_finish(d, &to_tube(d)->scan);
}

int graphic_output(struct display *d, unsigned int number)
{
	struct tube *t = to_tube(d);
	const struct shifter *s = shifter_on(t, SI1 + number);

	if (number > SI3 - SI1 || !display_wire_name(d, SI1 + number))
		return -1;
	return level(d, VDD1) && shifter_output(s, SI1 + number - s->first_input,
						t->late_outputs && level(d, s->clk));
}

bool graphic_init(struct display *d)
{
	const struct spec *spec = spec_of(d);
	struct tube *t = to_tube(d);

	t->num_shifters = 1 + spec->grid_register;
	shifter_init(&t->shifters[0], CLK, SI1, spec->lanes,
		     anode_bits(spec) + (spec->grid_register ? 0 : GRID_BITS));
	shifter_init(&t->shifters[1], CLKG, SI2, 1, GRID_BITS);
	scan_init(d, &t->scan);
	return true;
}

void graphic_mark(struct display *d)
{
	struct tube *t = to_tube(d);

	for (int i = 0; i < t->num_shifters; i++)
		shifter_mark(&t->shifters[i]);
	scan_mark(&t->scan);
}

void graphic_stats(struct display *d, struct stats *stats)
{
	struct tube *t = to_tube(d);

	add_stat(stats, "lit", lit(t));
	scan_stats(d, &t->scan, stats);
	shifter_stats(t->shifters, t->num_shifters, stats);
	add_stat(stats, "duty", pwm_duty(d, PWM));
}

void graphic_look(struct display *d, struct face *face)
{
	scan_look(d, &to_tube(d)->scan, face);
}

static int run_dots(struct display *d, const struct request *r)
{
	for (int y = 0; y < spec_of(d)->height; y++) {
		for (int x = 0; x < spec_of(d)->width; x++)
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

const struct command graphic_commands[] = {
	{ "dots", "", run_dots },
	{ "late-outputs", "", run_late_outputs },
	{ }
};

const struct rule graphic_rules[NUM_RULES] = {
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
	[R_SPARE_BITS] = { "spare-bits", RULE_VITAL },
};
