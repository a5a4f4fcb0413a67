// SPDX-License-Identifier: GPL-2.0-only
/* Checks the SPI scan's plans, for fast and slow CPUs. */

#include <kunit/test.h>
#include <linux/module.h>

#include "mn14440a/spi/plan.c"
#include "mn14440a/timing.c"

/* A Pi 3's nearest to 3.2 MHz, at which 324 clocks take 102 us */
#define SPEED_HZ	3174603

static struct mn14440a_timing timing_of(u32 transfer_ns, unsigned int rate_hz, unsigned int level)
{
	struct mn14440a_spi_plan plan = mn14440a_spi_plan(transfer_ns, SPEED_HZ);

	return mn14440a_timing(&plan.costs, rate_hz, level);
}

static void a_lit_time_holds_its_shift_and_can_end_late(struct kunit *test)
{
	for (u32 transfer_ns = 60000; transfer_ns <= 1000000; transfer_ns += 500) {
		struct mn14440a_allowances allow = mn14440a_spi_plan(transfer_ns, SPEED_HZ).allow;

		for (unsigned int level = 1; level <= MN14440A_BRIGHTNESS_MAX; level++) {
			struct mn14440a_timing timing = timing_of(transfer_ns, 125, level);

			KUNIT_ASSERT_TRUE_MSG(test, timing.lit_ns >= 25000 &&
					      timing.lit_ns + allow.latency_ns <= 170000 &&
					      (!timing.shift_lit || timing.lit_ns > transfer_ns),
					      "transfer %u ns, level %u: lit for %u ns",
					      transfer_ns, level, timing.lit_ns);
		}
	}
}

/* Transfers take 112, 117 and 127 us at 1, 2 and 4 ns an instruction. */
static void a_slower_cpu_costs_rate_gradually(struct kunit *test)
{
	for (unsigned int level = 1; level <= MN14440A_BRIGHTNESS_MAX; level++) {
		u32 before_ns = 160256;

		for (u32 transfer_ns = 110000; transfer_ns <= 130000; transfer_ns += 1000) {
			u32 slot_ns = timing_of(transfer_ns, 130, level).slot_ns;

			KUNIT_ASSERT_LE(test, slot_ns, before_ns + 3500);
			if (transfer_ns <= 119000)
				KUNIT_ASSERT_LE(test, slot_ns, 166666);
			before_ns = slot_ns;
		}
	}
}

static void allowances_follow_the_cpu(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, mn14440a_spi_plan(105000, SPEED_HZ).allow.latency_ns, 6000);
	KUNIT_EXPECT_EQ(test, mn14440a_spi_plan(117100, SPEED_HZ).allow.latency_ns / 1000, 12);
	KUNIT_EXPECT_EQ(test, mn14440a_spi_plan(200000, SPEED_HZ).allow.latency_ns, 24000);
	KUNIT_EXPECT_EQ(test, mn14440a_spi_first_allowances(SPEED_HZ).latency_ns, 24000);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_lit_time_holds_its_shift_and_can_end_late),
	KUNIT_CASE(a_slower_cpu_costs_rate_gradually),
	KUNIT_CASE(allowances_follow_the_cpu),
	{ }
};

static struct kunit_suite suite = {
	.name = "mn14440a-spi-plan",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the plan for the MN14440A's scan on SPI");
MODULE_LICENSE("GPL");
