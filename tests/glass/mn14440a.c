// SPDX-License-Identifier: GPL-2.0-only
/* The MN14440A's model: what it shows, and a waveform that breaks each rule. */
#include <string.h>

#include "check.h"

#define SUPPLIED	TUBE_WIRES " VDD1=0 VDD2=0"
#define AT(name)	offsetof(struct tube_timing, name)

static const struct display_options untimed = { .untimed = true }, joined = { .joined = true };
static const uint8_t zero_word[TUBE_BITS];

static void start(struct wave *w, const struct display_options *options)
{
	wave_open(w, "mn14440a", options, TUBE_WIRES, NULL);
}

static int black(int x, int y)
{
	return 0;
}

static int only_top_tone(int x, int y)
{
	return tube_pattern(x, y) == 7 ? 7 : 0;
}

static void shows(struct wave *w, const char *name, int (*picture)(int x, int y))
{
	char dots[40 * 145], *dot = dots;

	for (int y = 0; y < 40; y++) {
		for (int x = 0; x < 144; x++)
			*dot++ = '0' + picture(x, y);
		*dot++ = y < 39 ? '\n' : '\0';
	}
	answers(w, name, "dots", dots);
}

static void scan(struct wave *w, int first, int count)
{
	tube_scan(w, &tube_dim, tube_pattern, first, count);
}

static void test_pictures(void)
{
	struct tube_timing t = tube_limits;
	struct wave w;

	start(&w, NULL);
	tube_scan(&w, &t, tube_pattern, 0, 96);
	shows(&w, "eight tones, shifted while lit", tube_pattern);
	answers(&w, "frames and slots are counted",
		"get frames slots late_slots starts pictures changes", "2 96 0 1 1 1");
	answers(&w, "the shortest times are measured",
		"get clk_high_min clk_low_min setup_min hold_min period_max",
		"150 150 100 150 170000");
	breaks(&w, "every limit is allowed, shifting while lit", "");

	start(&w, NULL);
	scan(&w, 0, 48);
	shows(&w, "eight tones, shifted in the dark", tube_pattern);
	answers(&w, "tones are measured", "get tone1 tone2 tone3 tone4 tone5 tone6 tone7 lit_min",
		"111 167 250 333 500 750 1000 25000");
	answers(&w, "a picture is dated by the end of its frame", "get changed_at", "8121500");
	tube_scan(&w, &tube_dim, only_top_tone, 0, 24);
	shows(&w, "half a frame does not replace a whole one", tube_pattern);
	scan(&w, 24, 24);
	tube_scan(&w, &tube_dim, only_top_tone, 0, 48);
	answers(&w, "a torn frame is a picture of its own", "get pictures", "3");
	w.now += 31 * MS;
	shows(&w, "a stopped scan fades", black);
	answers(&w, "a stopped scan is dark", "get lit scanning", "0 0");
	breaks(&w, "every limit is allowed, shifting in the dark", "");

	t.no_gcp = true;
	start(&w, NULL);
	tube_scan(&w, &t, tube_pattern, 0, 48);
	shows(&w, "without GCP only tone 7 lights", only_top_tone);
	wave_close(&w);

	start(&w, &joined);
	scan(&w, 30, 48);
	display_finish(w.d, w.now);
	shows(&w, "a capture of two part frames is shown", tube_pattern);
	breaks(&w, "a capture may start and end within a frame", "");

	t = tube_dim;
	t.lit = 41000;
	start(&w, NULL);
	scan(&w, 0, 48);
	tube_scan(&w, &t, tube_pattern, 0, 16);
	answers(&w, "lit times are measured", "get lit_min lit_mean lit_max", "25000 29000 41000");
	wave_close(&w);
}

static void test_limits(void)
{
	static const struct {
		const char *name;
		size_t offset;
		const char *rules;
		bool dim;
	} cases[] = {
		{ "low", AT(low), "clock" },
		{ "low", AT(low), "clock", true },
		{ "setup", AT(setup), "data" },
		{ "hold", AT(hold), "data" },
		{ "hold", AT(hold), "data", true },
		{ "clk_to_bk", AT(clk_to_bk), "bk-clock" },
		{ "bk_to_clk", AT(bk_to_clk), "bk-clock" },
		{ "clk_to_lat", AT(clk_to_lat), "latch" },
		{ "lat_high", AT(lat_high), "latch" },
		{ "blanking", AT(blanking), "blanking" },
		{ "gcp_high", AT(gcp_high), "gcp" },
		{ "gcp_after", AT(gcp_after), "gcp" },
		{ "lit", AT(lit), "lit-min", true },
	};
	struct wave w;
	char name[64];

	for (int i = 0; i < COUNT(cases); i++) {
		struct tube_timing t = tube_limits;

		if (cases[i].dim)
			t = tube_dim;
		*(int *)((char *)&t + cases[i].offset) -= 1;
		start(&w, NULL);
		tube_scan(&w, &t, tube_pattern, 0, 2);
		snprintf(name, sizeof(name), "%s short by 1 ns, dim %d", cases[i].name, t.dim);
		breaks(&w, name, cases[i].rules);
	}
}

/* Each step is a delay in nanoseconds, a wire and a level. A good word waits to be latched. */
static void test_sequences(void)
{
	static const struct {
		const char *name, *steps, *rules;
	} cases[] = {
		{ "CLK high 149 ns", "149 CLK 0 151 CLK 1 250 LAT 1", "clock" },
		{ "LAT fall to CLK 120 ns", "250 LAT 1 100 CLK 0 200 LAT 0 120 CLK 1", "" },
		{ "LAT fall to CLK 119 ns", "250 LAT 1 100 CLK 0 200 LAT 0 119 CLK 1", "latch" },
		{ "CLK rise under LAT", "250 LAT 1 100 CLK 0 200 CLK 1 200 LAT 0", "latch" },
		{ "LAT pulse of no width", "250 LAT 1 0 LAT 0", "latch" },
		{ "CLK rise to GCP fall 249 ns", "150 CLK 0 100 GCP 1 50 CLK 1 249 GCP 0", "gcp" },
		{ "GCP fall with CLK low", "150 GCP 1 150 CLK 0 300 GCP 0", "gcp" },
		{ "BK fall with CLK low", "250 LAT 1 300 LAT 0 9999 CLK 0 999 BK 0", "bk-clock" },
		{ "BK fall under LAT", "250 LAT 1 10000 BK 0", "latch-lit" },
		{ "LAT while lit", "250 LAT 1 300 LAT 0 9700 BK 0 30000 LAT 1", "latch-lit" },
		{ "LAT with BK", "250 LAT 1 300 LAT 0 9700 BK 0 30000 LAT 1 0 BK 1", "" },
		{ "lit for 170 us", "250 LAT 1 300 LAT 0 9700 BK 0 170000 BK 1", "" },
		{ "lit 1 ns longer", "250 LAT 1 300 LAT 0 9700 BK 0 170001 BK 1", "lit-max" },
		{ "left lit", "250 LAT 1 300 LAT 0 9700 BK 0 170001 SI1 1", "lit-max" },
		{ "lit before any latch", "250 BK 0 30000 BK 1", "word-length" },
		{ "a word lit twice",
		  "250 LAT 1 300 LAT 0 9700 BK 0 30000 BK 1 9000 BK 0 30000 BK 1", "scan-order" },
	};
	uint8_t word[TUBE_BITS];
	int ns, level, length;
	struct wave w;
	char wire[8];

	tube_word(tube_pattern, 0, word);
	for (int i = 0; i < COUNT(cases); i++) {
		start(&w, NULL);
		tube_shift(&w, &tube_limits, word, TUBE_BITS);
		for (const char *s = cases[i].steps;
		     sscanf(s, "%d %7s %d%n", &ns, wire, &level, &length) == 3; s += length)
			after(&w, ns, wire, level);
		breaks(&w, cases[i].name, cases[i].rules);
	}
}

static void test_words(void)
{
	static const struct {
		const char *name;
		int bit, tone;
		const char *rules;
	} cases[] = {
		{ "one grid", 240 + 3, 0, "grids" },
		{ "three grids", 240 + 4, 7, "grids" },
		{ "a grid on two lanes", 240 + 2, 3, "grids" },
		{ "a neighbour's anode", 6 * 39 + 1, 1, "anodes" },
	};
	struct tube_timing fast = tube_limits;
	uint8_t word[TUBE_BITS];
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		tube_word(tube_pattern, 2, word);
		word[cases[i].bit] = cases[i].tone;
		start(&w, &untimed);
		tube_dim_slot(&w, &tube_dim, word);
		breaks(&w, cases[i].name, cases[i].rules);
	}

	start(&w, NULL);
	for (int slot = 0; slot < 48; slot++) {
		tube_word(black, slot, word);
		word[5] = slot == 2 ? 7 : 0;
		tube_dim_slot(&w, &tube_dim, word);
	}
	check("a neighbour's anode ghosts under the lit grids",
	      strncmp(ask(&w, "dots"), "00000000070000", 14) ? ask(&w, "dots") : "", "");
	wave_close(&w);

	start(&w, NULL);
	tube_dim_slot(&w, &tube_dim, zero_word);
	tube_word(tube_pattern, 0, word);
	word[0] = 0;
	tube_shift(&w, &tube_dim, word + 1, TUBE_BITS - 1);
	w.now += 250;
	tube_latch(&w, &tube_dim);
	after(&w, 10 * US, "BK", 0);
	breaks(&w, "287 bits", "word-length");

	start(&w, NULL);
	tube_dim_slot(&w, &tube_dim, zero_word);
	after(&w, 0, "BK", 0);
	w.now += 250;
	tube_shift(&w, &tube_dim, word, 100);
	after(&w, 250, "BK", 1);
	w.now += 250;
	tube_shift(&w, &tube_dim, word + 100, TUBE_BITS - 100);
	w.now += 250;
	tube_latch(&w, &tube_dim);
	breaks(&w, "BK within a word", "bk-in-word");

	fast.low = 100;
	start(&w, NULL);
	scan(&w, 0, 200);
	tube_shift(&w, &fast, word, 77);
	w.now += US;
	scan(&w, 200, 40);
	shows(&w, "a neighbour's clocks in the dark change nothing", tube_pattern);
	breaks(&w, "a fast neighbour in the dark is no fault", "");
}

static void test_pauses(void)
{
	static const struct {
		const char *name;
		int before, pause_ns, resume, more;
		const char *late_and_starts, *rules;
	} cases[] = {
		{ "one late slot in 100", 50, 1, 50, 50, "1 1", "" },
		{ "one late slot in 99", 50, 1, 50, 49, "1 1", "late-slots" },
		{ "a long pause within a frame", 20, 500 * MS, 20, 100, "1 1", "" },
		{ "a short pause between frames", 48, MS, 0, 96, "1 1", "" },
		{ "a stop between frames", 48, 11 * MS, 0, 48, "0 2", "" },
		{ "a stop within a frame", 20, 11 * MS, 0, 48, "0 2", "" },
		{ "a slot left dark", 20, 170 * US, 21, 100, "1 1", "" },
		{ "a slot left out", 20, 0, 21, 100, "0 1", "scan-order" },
	};
	struct tube_timing t = tube_dim;
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		start(&w, NULL);
		scan(&w, 0, cases[i].before);
		w.now += cases[i].pause_ns;
		scan(&w, cases[i].resume, cases[i].more);
		answers(&w, cases[i].name, "get late_slots starts", cases[i].late_and_starts);
		breaks(&w, cases[i].name, cases[i].rules);
	}

	t.period = 200 * US;
	start(&w, &untimed);
	for (int i = 0; i < 5; i++)
		tube_scan(&w, &t, tube_pattern, 0, 1);
	breaks(&w, "one slot again and again, with pauses", "scan-order");

	start(&w, NULL);
	ask(&w, "expect late-slots");
	tube_scan(&w, &t, tube_pattern, 0, 48);
	answers(&w, "expected breaks are counted", "get late-slots", "47");
	answers(&w, "a rule that protects the tube cannot be expected", "expect clock lit-max",
		"glass: rule lit-max protects the tube and cannot be expected\n(failed)");
	ask(&w, "expect none");
	breaks(&w, "expected breaks do not fail the run", "");
}

static void test_evenness(void)
{
	static const struct {
		const char *name;
		int first, lit;
		const struct display_options *options;
		const char *rules;
	} cases[] = {
		{ "lit times 5 % apart", 20, 38000, NULL, "" },
		{ "lit times further apart", 20, 37999, NULL, "lit-even" },
		{ "uneven lit times, untimed", 20, 25000, &untimed, "" },
		{ "dimming between frames", 48, 25000, NULL, "" },
	};
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		struct tube_timing t = tube_dim;

		start(&w, cases[i].options);
		t.lit = 40000;
		tube_scan(&w, &t, tube_pattern, 0, cases[i].first);
		t.lit = cases[i].lit;
		tube_scan(&w, &t, tube_pattern, cases[i].first, 96 - cases[i].first);
		breaks(&w, cases[i].name, cases[i].rules);
	}

	for (int more = 0; more < 2; more++) {
		struct tube_timing t = tube_dim;

		t.lit = 40000;
		start(&w, NULL);
		tube_scan(&w, &t, tube_pattern, 0, 9);
		scan(&w, 9, 1 + more);
		breaks(&w, more ? "uneven lit times in part of a frame" : "a stop may cut a slot",
		       more ? "lit-even" : "");
	}

	for (int over = 0; over < 2; over++) {
		struct tube_timing t = tube_dim;

		t.lit = 100 * MS + over;
		start(&w, &untimed);
		tube_scan(&w, &t, tube_pattern, 0, 1);
		breaks(&w, over ? "untimed, lit for longer" : "untimed, lit for 100 ms",
		       over ? "lit-max" : "");
	}
}

/* 1 and 2 switch a supply on, ! and @ off; z latches zeros, s scans, and b lowers BK. */
static void test_power(void)
{
	static const struct {
		const char *name, *steps, *rules;
	} cases[] = {
		{ "the datasheet's power order", "1z2s@!", "" },
		{ "VDD2 before VDD1", "2", "power-order" },
		{ "VDD2 with an unknown latch", "12", "power-order" },
		{ "VDD2 with a picture latched", "1s2", "power-order" },
		{ "VDD2 after the zeros were lost", "1z!12", "power-order" },
		{ "VDD2 on with BK low", "1zb2", "power-order" },
		{ "VDD2 off with BK low", "1z2sb@", "power-order" },
		{ "VDD1 off first", "1z2s!", "power-order" },
	};
	struct wave w;

	for (int i = 0; i < COUNT(cases); i++) {
		wave_open(&w, "mn14440a", NULL, SUPPLIED, NULL);
		for (const char *step = cases[i].steps; *step; step++) {
			if (*step == 'z')
				tube_dim_slot(&w, &tube_dim, zero_word);
			else if (*step == 's')
				scan(&w, 0, 2);
			else if (*step == 'b')
				after(&w, US, "BK", 0);
			else
				after(&w, US, strchr("1!", *step) ? "VDD1" : "VDD2",
				      strchr("12", *step));
		}
		breaks(&w, cases[i].name, cases[i].rules);
	}

	wave_open(&w, "mn14440a", NULL, SUPPLIED, NULL);
	after(&w, US, "VDD1", 1);
	w.now += US;
	scan(&w, 0, 48);
	shows(&w, "nothing glows without VDD2", black);
	tube_dim_slot(&w, &tube_dim, zero_word);
	after(&w, US, "VDD2", 1);
	after(&w, US, "VDD1", 0);
	after(&w, 0, "VDD2", 0);
	breaks(&w, "both supplies may go off at once", "");
}

static void test_beginnings(void)
{
	struct wave w;

	wave_open(&w, "mn14440a", NULL, "CLK=0 SI1=1 SI2=1 SI3=1 LAT=1 BK=0 GCP=1", NULL);
	after(&w, 900 * MS, "BK", 1);
	after(&w, 10, "GCP", 0);
	after(&w, 10, "CLK", 1);
	after(&w, 10, "SI1", 0);
	after(&w, 10, "LAT", 0);
	w.now += US;
	scan(&w, 0, 48);
	breaks(&w, "pins may wake from their pulls", "");

	wave_open(&w, "mn14440a", &joined, "CLK=1 SI1=0 LAT=0 BK=0", NULL);
	display_advance(w.d, 0);
	w.now = MS;
	breaks(&w, "a capture with BK stuck low", "lit-max");
}

static void test_sampling(void)
{
	static const struct display_options sampled = { .sample_ns = 40 };
	struct wave w;

	for (int blanking = 9961; blanking >= 9960; blanking--) {
		struct tube_timing t = tube_limits;

		t.blanking = blanking;
		start(&w, &sampled);
		tube_scan(&w, &t, tube_pattern, 0, 1);
		breaks(&w, blanking > 9960 ? "sampling excuses less than a step" :
		       "sampling does not excuse a whole step", blanking > 9960 ? "" : "blanking");
	}
}

void test_mn14440a(void)
{
	test_pictures();
	test_limits();
	test_sequences();
	test_words();
	test_pauses();
	test_evenness();
	test_power();
	test_beginnings();
	test_sampling();
	all_rules_tripped("mn14440a");
}
