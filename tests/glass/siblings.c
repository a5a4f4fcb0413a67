// SPDX-License-Identifier: GPL-2.0-only
/* The models of the MN12832L and the MN12864K, where they differ from the MN14440A's. */
#include <string.h>

#include "check.h"

#define SLOTS		43
#define MAX_BITS	384
#define AT(name)	offsetof(struct tube, name)

/* A tube, and the times at which it is driven. Each is its specification's limit. */
struct tube {
	const char *kind, *wires;
	int height, top, bits;
	int low, high, setup, hold, blanking, gcp_high, lit, period;
};

static const struct tube mn12832l = {
	"mn12832l", "CLK=1 SI1=0 SI2=0 LAT=0 BK=1 GCP=0", 32, 3, 240,
	200, 200, 100, 150, 10000, 400, 25000, 190000,
}, mn12864k = {
	"mn12864k", "CLKA=1 CLKG=1 SIA=0 SIG=0 LAT=0 BK=1", 64, 1, 384,
	80, 120, 40, 30, 5000, 0, 1000, 193798,
};

/* The bits of each register, in the order in which they are sent */
struct word {
	uint8_t bits[MAX_BITS], grids[48];
};

static bool has_two_clocks(const struct tube *t)
{
	return t->bits == MAX_BITS;
}

static uint8_t *grids_of(const struct tube *t, struct word *word)
{
	return has_two_clocks(t) ? word->grids : word->bits + 192;
}

static int pattern(const struct tube *t, int x, int y)
{
	return tube_pattern(x, y) * (t->top + 1) / 8;
}

static struct word word_for(const struct tube *t, int slot, bool black)
{
	static const int anodes[] = { 0, 2, 4, 5, 3, 1 };
	struct word word = { };

	for (int x = 3 * slot; !black && x < 3 * slot + 3 && x < 128; x++)
		for (int y = 0; y < t->height; y++)
			word.bits[6 * y + anodes[x % 6]] = pattern(t, x, y);
	memset(grids_of(t, &word) + slot, t->top, 2);
	return word;
}

static void set_data(struct wave *w, const struct tube *t, const char *clock, int tone)
{
	if (has_two_clocks(t)) {
		set(w, strcmp(clock, "CLKA") ? "SIG" : "SIA", tone & 1);
		return;
	}
	set(w, "SI1", tone & 1);
	set(w, "SI2", tone & 2);
}

/* From the clock's rest before its first fall, to its last rise */
static void shift(struct wave *w, const struct tube *t, const char *clock, const uint8_t *bits,
		  int count)
{
	for (int i = 0; i < count; i++) {
		w->now += i ? t->hold : 250;
		set_data(w, t, clock, ~bits[i]);
		after(w, i ? t->high - t->hold : 0, clock, 0);
		w->now += t->low - t->setup;
		set_data(w, t, clock, bits[i]);
		after(w, t->setup, clock, 1);
	}
}

/* Shifts in the dark, latches and lights. @grid_bits is how many of the grids' last are sent. */
static void play(struct wave *w, const struct tube *t, const struct word *word, int grid_bits)
{
	uint64_t start = w->now, end;

	shift(w, t, has_two_clocks(t) ? "CLKA" : "CLK", word->bits, t->bits);
	if (has_two_clocks(t))
		shift(w, t, "CLKG", word->grids + 48 - grid_bits, grid_bits);
	w->now = start + 130 * US;
	after(w, 0, "LAT", 1);
	after(w, 300, "LAT", 0);
	after(w, t->blanking - 300, "BK", 0);

	end = w->now + t->lit;
	for (int tenths = 6; t->gcp_high && tenths; tenths -= 3) {
		w->now = end - t->lit * tenths / 10 - t->gcp_high;
		set(w, "GCP", 1);
		after(w, t->gcp_high, "GCP", 0);
	}
	w->now = end;
	set(w, "BK", 1);
	w->now = end > start + t->period ? end : start + t->period;
}

/* Lights @count slots, each @step on from the last. */
static void scan(struct wave *w, const struct tube *t, int first, int step, int count)
{
	for (int i = 0; i < count; i++) {
		struct word word = word_for(t, (first + i * step) % SLOTS, false);

		play(w, t, &word, 48);
	}
}

static void start(struct wave *w, const struct tube *t)
{
	wave_open(w, t->kind, NULL, t->wires, NULL);
}

static const char *named(const struct tube *t, const char *what)
{
	static char name[100];

	snprintf(name, sizeof(name), "%s: %s", t->kind, what);
	return name;
}

static void shows_pattern(struct wave *w, const struct tube *t, const char *name)
{
	char dots[64 * 129], *dot = dots;

	for (int y = 0; y < t->height; y++) {
		for (int x = 0; x < 128; x++)
			*dot++ = '0' + pattern(t, x, y);
		*dot++ = y + 1 < t->height ? '\n' : '\0';
	}
	answers(w, named(t, name), "dots", dots);
}

/* These come from running public firmware, and not from the formula that the models use. */
static void test_worked_examples(void)
{
	static const struct {
		const struct tube *tube;
		int x, y, tone, slot, anode_bit, grid_bit;
	} examples[] = {
		{ &mn12832l, 0, 0, 3, 0, 0, 192 },
		{ &mn12832l, 2, 1, 1, 0, 10, 192 },
		{ &mn12832l, 3, 0, 2, 1, 5, 193 },
		{ &mn12832l, 5, 31, 3, 1, 187, 193 },
		{ &mn12832l, 127, 31, 2, 42, 188, 234 },
		{ &mn12864k, 0, 0, 1, 0, 0, 0 },
		{ &mn12864k, 4, 1, 1, 1, 9, 1 },
		{ &mn12864k, 64, 10, 1, 21, 63, 21 },
		{ &mn12864k, 127, 63, 1, 42, 380, 42 },
	};
	char name[64], got[32], wanted[32];
	struct wave w;

	for (int i = 0; i < COUNT(examples); i++) {
		const struct tube *t = examples[i].tube;
		struct word word = { };

		word.bits[examples[i].anode_bit] = examples[i].tone;
		memset((has_two_clocks(t) ? word.grids : word.bits) + examples[i].grid_bit, t->top,
		       2);
		start(&w, t);
		for (int slot = 0; slot < SLOTS; slot++) {
			struct word black = word_for(t, slot, true);

			play(&w, t, slot == examples[i].slot ? &word : &black, 48);
		}
		snprintf(name, sizeof(name), "%s: dot (%d, %d) alone", t->kind, examples[i].x,
			 examples[i].y);
		snprintf(wanted, sizeof(wanted), "%d 1 0", examples[i].tone);
		*got = ask(&w, "dots")[129 * examples[i].y + examples[i].x];
		snprintf(got + 1, sizeof(got) - 1, " %s", ask(&w, "get dots_lit faults"));
		check(name, got, wanted);
		wave_close(&w);
	}
}

static void test_orders(const struct tube *t)
{
	static const struct {
		const char *name;
		int first, step;
	} orders[] = { { "from the left", 0, 1 }, { "from the right", 42, 42 }, { "mixed", 5, 7 } };
	struct wave w;

	for (int i = 0; i < COUNT(orders); i++) {
		start(&w, t);
		scan(&w, t, orders[i].first, orders[i].step, 2 * SLOTS);
		shows_pattern(&w, t, orders[i].name);
		answers(&w, named(t, "in whole frames"), "get frames late_slots", "2 0");
		breaks(&w, named(t, "with every time at its limit"), "");
	}

	start(&w, t);
	scan(&w, t, 0, 1, SLOTS - 1);
	scan(&w, t, 0, 1, 2);
	breaks(&w, named(t, "the last slot left out"), "scan-order");

	start(&w, t);
	scan(&w, t, 3, 0, 2);
	breaks(&w, named(t, "a slot lit twice"), "scan-order");
}

static void test_limits(void)
{
	static const struct {
		const struct tube *tube;
		const char *name;
		size_t offset;
		int change;
		const char *rules;
	} cases[] = {
		{ &mn12832l, "CLK low 199 ns", AT(low), -1, "clock" },
		{ &mn12832l, "CLK high 199 ns", AT(high), -1, "clock" },
		{ &mn12832l, "setup 99 ns", AT(setup), -1, "data" },
		{ &mn12832l, "hold 149 ns", AT(hold), -1, "data" },
		{ &mn12832l, "GCP high 399 ns", AT(gcp_high), -1, "gcp" },
		{ &mn12832l, "lit 1 ns too soon", AT(blanking), -1, "blanking" },
		{ &mn12832l, "lit 1 ns too briefly", AT(lit), -1, "lit-min" },
		{ &mn12832l, "slots 1 ns too long", AT(period), 1, "late-slots" },
		{ &mn12864k, "a period of 199 ns", AT(high), -1, "clock" },
		{ &mn12864k, "setup 39 ns", AT(setup), -1, "data" },
		{ &mn12864k, "hold 29 ns", AT(hold), -1, "data" },
		{ &mn12864k, "lit 1 ns too soon", AT(blanking), -1, "blanking" },
		{ &mn12864k, "slots 1 ns too long", AT(period), 1, "late-slots" },
	};
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		struct tube t = *cases[i].tube;

		*(int *)((char *)&t + cases[i].offset) += cases[i].change;
		start(&w, &t);
		scan(&w, &t, 0, 1, 3);
		breaks(&w, named(&t, cases[i].name), cases[i].rules);
	}
}

/* Each step is a delay in nanoseconds, a wire and a level. A good word has just been lit. */
static void test_sequences(void)
{
	static const struct {
		const struct tube *tube;
		const char *name, *steps, *rules;
	} cases[] = {
		{ &mn12832l, "lit for 190 us", "99999 BK 0 190000 BK 1", "" },
		{ &mn12832l, "lit 1 ns longer", "99999 BK 0 190001 BK 1", "lit-max" },
		{ &mn12832l, "LAT with BK's rise", "99999 BK 0 30000 BK 1 0 LAT 1", "" },
		{ &mn12864k, "lit for 193.798 us", "999999 BK 0 193798 BK 1", "" },
		{ &mn12864k, "lit 1 ns longer", "999999 BK 0 193799 BK 1", "lit-max" },
		{ &mn12864k, "BK rise to LAT 5 us", "99999 BK 0 999 BK 1 5000 LAT 1", "" },
		{ &mn12864k, "1 ns less", "99999 BK 0 999 BK 1 4999 LAT 1", "blanking" },
		{ &mn12864k, "CLKA low 79 ns", "0 CLKA 0 79 CLKA 1 0 LAT 1 300 LAT 0", "clock" },
		{ &mn12864k, "CLKG high 79 ns",
		  "0 CLKG 0 121 CLKG 1 79 CLKG 0 121 CLKG 1 0 LAT 1 300 LAT 0", "clock" },
		{ &mn12864k, "CLK to LAT's fall 250 ns",
		  "0 LAT 1 9 CLKG 0 99 CLKG 1 250 LAT 0", "" },
		{ &mn12864k, "249 ns", "0 LAT 1 9 CLKG 0 99 CLKG 1 249 LAT 0", "latch" },
		{ &mn12864k, "BK with CLKG low", "99999 CLKG 0 999 BK 0", "bk-clock" },
	};
	int ns, level, length;
	struct wave w;
	char wire[8];

	for (int i = 0; i < COUNT(cases); i++) {
		start(&w, cases[i].tube);
		ask(&w, "expect late-slots");
		scan(&w, cases[i].tube, 0, 1, 1);
		w.now += 100 * US;
		for (const char *s = cases[i].steps;
		     sscanf(s, "%d %7s %d%n", &ns, wire, &level, &length) == 3; s += length)
			after(&w, ns, wire, level);
		breaks(&w, named(cases[i].tube, cases[i].name), cases[i].rules);
	}
}

static void test_words(void)
{
	static const struct {
		const struct tube *tube;
		const char *name;
		int anode, grid;
		const char *rules;
	} cases[] = {
		{ &mn12832l, "the last slot's third anode", 6 * 31 + 4, 42, "anodes" },
		{ &mn12832l, "the last slot wraps round", 0, 0, "grids" },
		{ &mn12832l, "the first spare bit", 0, 44, "spare-bits" },
		{ &mn12832l, "the last spare bit", 0, 47, "spare-bits" },
		{ &mn12864k, "the last slot's third anode", 6 * 63 + 4, 42, "anodes" },
		{ &mn12864k, "the last slot wraps round", 0, 0, "grids" },
		{ &mn12864k, "its spare bits may be anything", 0, 44, "" },
	};
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		const struct tube *t = cases[i].tube;
		struct word word = word_for(t, SLOTS - 1, false);

		word.bits[cases[i].anode] = 1;
		grids_of(t, &word)[cases[i].grid] = t->top;
		start(&w, t);
		play(&w, t, &word, 48);
		breaks(&w, named(t, cases[i].name), cases[i].rules);
	}
}

/* As public firmware does: the grids are loaded once a frame, and then moved on by one clock. */
static void test_stepped_grids(void)
{
	const struct tube *t = &mn12864k;
	struct wave w;

	start(&w, t);
	for (int slot = 2 * SLOTS - 1; slot >= 0; slot--) {
		struct word word = word_for(t, slot % SLOTS, false);

		play(&w, t, &word, slot % SLOTS == SLOTS - 1 ? 48 : 1);
	}
	shows_pattern(&w, t, "grids that are stepped by single clocks");
	breaks(&w, named(t, "which breaks no rule"), "");
}

void test_siblings(void)
{
	struct wave w;

	test_worked_examples();
	test_orders(&mn12832l);
	test_orders(&mn12864k);
	test_limits();
	test_sequences();
	test_words();
	test_stepped_grids();

	start(&w, &mn12832l);
	scan(&w, &mn12832l, 0, 1, 3);
	answers(&w, "mn12832l: its tones are measured", "get tone1 tone2 tone3", "300 600 1000");
	wave_close(&w);
}
