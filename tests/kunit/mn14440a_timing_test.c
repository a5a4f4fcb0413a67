// SPDX-License-Identifier: GPL-2.0-only
/* Checks the lit times that timing.c plans, for every rate and brightness. */

#include <kunit/test.h>
#include <linux/module.h>

#include "mn14440a/model.c"
#include "mn14440a/pulsed/timing.c"

#define MODEL	(&mn14440a_model_mn14440a)

static struct mn14440a_costs costs_of(u32 shift_ns)
{
	return (struct mn14440a_costs){ shift_ns + 4000, 14000, shift_ns };
}

/* A wiring that shifts only in the dark, as SPI does */
static struct mn14440a_costs dark_costs_of(u32 shift_ns)
{
	return (struct mn14440a_costs){ .dim_dark_ns = shift_ns + 4000 };
}

static void expect_good_levels(struct kunit *test, struct mn14440a_costs costs,
			       unsigned int rate_hz, bool in_time)
{
	bool two_ranges = mn14440a_timing(MODEL, &costs, rate_hz, 24).shift_lit;
	unsigned int level;
	u32 before = 0;

	for (level = 1; level <= MN14440A_BRIGHTNESS_MAX; level++) {
		struct mn14440a_timing plan = mn14440a_timing(MODEL, &costs, rate_hz, level);
		u32 dark_ns = plan.shift_lit ? costs.bright_dark_ns : costs.dim_dark_ns;

		KUNIT_ASSERT_TRUE_MSG(test, plan.lit_ns >= 25000 && plan.lit_ns <= 160000 &&
				      (level > 1 || plan.lit_ns <= 26000) &&
				      plan.lit_ns >= before + (two_ranges ? 500 : 150) &&
				      (!plan.shift_lit ||
				       (costs.shift_ns && plan.lit_ns >= costs.shift_ns)) &&
				      (!in_time || plan.lit_ns + dark_ns <= plan.slot_ns) &&
				      plan.slot_ns == 1000000000 / (48 * rate_hz),
				      "dark for %u ns, %u Hz, level %u: lit for %u of %u ns",
				      costs.dim_dark_ns, rate_hz, level, plan.lit_ns, plan.slot_ns);
		before = plan.lit_ns;
	}
}

static void every_accepted_rate_has_every_level(struct kunit *test)
{
	unsigned int rate_hz;
	u32 shift_ns;

	/* No word can be shifted in less than 288 clocks of 300 ns. */
	for (shift_ns = 86400; shift_ns < 140000; shift_ns += 700) {
		struct mn14440a_costs costs = dark_costs_of(shift_ns);

		for (rate_hz = 125; rate_hz <= mn14440a_timing_rate_max_hz(MODEL, &costs);
		     rate_hz++) {
			expect_good_levels(test, costs, rate_hz, true);
			expect_good_levels(test, costs_of(shift_ns), rate_hz, true);
		}
	}
}

static void a_slow_machine_is_late_but_never_lit_too_long(struct kunit *test)
{
	u32 shift_ns;

	for (shift_ns = 130000; shift_ns < 2000000; shift_ns += shift_ns / 100) {
		expect_good_levels(test, costs_of(shift_ns), 125, false);
		expect_good_levels(test, dark_costs_of(shift_ns), 125, false);
	}
}

static void known_plans(struct kunit *test)
{
	struct mn14440a_costs costs = costs_of(120000);

	KUNIT_EXPECT_EQ(test, mn14440a_timing_rate_max_hz(MODEL, &costs), 147);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 1).slot_ns, 160256);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 8).lit_ns, 36256);
	KUNIT_EXPECT_FALSE(test, mn14440a_timing(MODEL, &costs, 130, 8).shift_lit);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 9).lit_ns, 120000);
	KUNIT_EXPECT_TRUE(test, mn14440a_timing(MODEL, &costs, 130, 9).shift_lit);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 24).lit_ns, 146256);
	KUNIT_EXPECT_LT(test, mn14440a_timing(MODEL, &costs, 125, 1).slot_ns, 170000);

	costs = dark_costs_of(120000);
	KUNIT_EXPECT_EQ(test, mn14440a_timing_rate_max_hz(MODEL, &costs), 136);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 1).lit_ns, 25500);
	KUNIT_EXPECT_EQ(test, mn14440a_timing(MODEL, &costs, 130, 24).lit_ns, 36256);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_accepted_rate_has_every_level),
	KUNIT_CASE(a_slow_machine_is_late_but_never_lit_too_long),
	KUNIT_CASE(known_plans),
	{ }
};

static struct kunit_suite suite = {
	.name = "mn14440a-timing",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the MN14440A's lit times");
MODULE_LICENSE("GPL");
