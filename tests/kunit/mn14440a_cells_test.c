// SPDX-License-Identifier: GPL-2.0-only
/* Checks the slots that cells.c lays out against the datasheet's timing rules. */

#include <kunit/test.h>
#include <linux/module.h>

/* The driver exports these names itself. */
#undef EXPORT_SYMBOL_GPL
#define EXPORT_SYMBOL_GPL(name) __ADDRESSABLE(name)
#include "mn14440a/model.c"
#include "mn14440a/streamed/cells.c"

static const struct mn14440a_greys datasheet = { 6, { 111, 167, 250, 333, 500, 750 } };
static const struct mn14440a_greys lowest = { 6, { 30, 60, 90, 120, 150, 180 } };
static const struct mn14440a_greys highest = { 6, { 820, 850, 880, 910, 940, 970 } };
static const struct mn14440a_greys one_lane;
static const struct mn14440a_cell_format smi = {
	&mn14440a_model_mn14440a, &datasheet, 320, 0, 170000
}, pio = {
	&mn14440a_model_mn14440a, &datasheet, 320, 37, 159040
}, short_smi = {
	&mn14440a_model_mn12832l, NULL, 432, 0, 190000
}, short_pio = {
	&mn14440a_model_mn12832l, NULL, 420, 37, 178500
}, tall_smi = {
	&mn14440a_model_mn12864k, NULL, 320, 0, 193798
}, tall_pio = {
	&mn14440a_model_mn12864k, NULL, 320, 37, 183360
};

/* What the tube would make of a slot. Times are in cells, from LAT. */
struct seen {
	unsigned int end, light, dark, clocks, first_clock, last_clock, pulses;
	unsigned int fell[6];
	bool bad;
};

static struct seen watch(const struct mn14440a_cells *slot, const struct mn14440a_cell_format *how)
{
	struct seen seen = { };
	unsigned int i;

	for (i = 0; i < slot->count; i++, seen.end++) {
		u8 cell = slot->cells[i];

		if (cell & 1) {
			seen.bad |= seen.clocks == how->model->word_bits ||
				    slot->clocks[seen.clocks] != i;
			seen.last_clock = seen.end;
			if (!seen.clocks++)
				seen.first_clock = seen.end;
		} else if (cell == MN14440A_CELL_GCP) {
			seen.bad |= seen.pulses == 6 || slot->cells[i + 1] != MN14440A_CELL_REST;
			seen.fell[seen.pulses++ % 6] = seen.end + 1;
		} else if (cell == MN14440A_CELL_LATCH_AND_LIGHT) {
			seen.bad |= i;
			seen.end += how->latch_cells - 1;
			seen.light = seen.end;
		} else if (cell == MN14440A_CELL_LIGHT) {
			seen.light = seen.end;
		} else if (cell == MN14440A_CELL_DARK) {
			seen.dark = seen.end;
		} else if (cell == MN14440A_CELL_LATCH) {
			seen.bad |= i;
		}

		/* CLK rests for a whole cell before BK or LAT moves. */
		if (cell & 1)
			seen.bad |= i + 1 == slot->count ||
				    (!(slot->cells[i + 1] & 1) &&
				     slot->cells[i + 1] > MN14440A_CELL_GCP);
	}

	return seen;
}

static bool keeps_the_datasheet(const struct mn14440a_cells *slot,
				const struct mn14440a_cell_format *how, unsigned int rate_hz)
{
	const u32 *greys = how->greys->light + how->greys->count;
	struct seen seen = watch(slot, how);
	unsigned int i, lit = seen.dark - seen.light;
	const struct mn14440a_model *model = how->model;
	u32 due_ns = 1000000000 / model->slots / rate_hz;

	for (i = 0; i < how->greys->count; i++)
		if (seen.fell[i] <= seen.light || seen.fell[i] >= seen.dark ||
		    abs((int)((seen.dark - seen.fell[i]) * 1000 / lit - *--greys)) > 20)
			return false;

	return !seen.bad && seen.clocks == model->word_bits &&
	       (seen.end - seen.dark) * how->cell_ns > model->dark_to_lat_ns &&
	       seen.pulses == how->greys->count &&
	       (seen.last_clock < seen.light || seen.first_clock > seen.dark ||
		(seen.first_clock > seen.light && seen.last_clock < seen.dark)) &&
	       seen.light * how->cell_ns >= model->lat_to_lit_ns &&
	       lit * how->cell_ns == slot->lit_ns &&
	       slot->lit_ns >= 25000 && slot->lit_ns <= how->lit_max_ns &&
	       seen.end * how->cell_ns == slot->slot_ns && slot->slot_ns <= due_ns &&
	       slot->slot_ns > due_ns - 3 * how->cell_ns;
}

static void expect_good_slots(struct kunit *test, const struct mn14440a_cell_format *engine,
			      const struct mn14440a_greys *greys)
{
	struct mn14440a_cells *slot = kunit_kzalloc(test, sizeof(*slot), GFP_KERNEL);
	struct mn14440a_cell_format format = *engine, *how = &format;
	unsigned int rate_hz, level, fastest;
	u32 before, lit_ns[25];

	format.greys = greys;
	fastest = mn14440a_cells_rate_max_hz(how);
	KUNIT_ASSERT_NOT_NULL(test, slot);
	KUNIT_ASSERT_GE(test, fastest, 130);
	for (rate_hz = 125; rate_hz <= fastest; rate_hz++) {
		mn14440a_cells_lit_times(how, rate_hz, lit_ns);
		for (before = 0, level = 1; level <= 24; level++) {
			mn14440a_cells_plan(slot, how, rate_hz, level);
			KUNIT_ASSERT_TRUE_MSG(test, slot->lit_ns > before &&
					      slot->lit_ns == lit_ns[level] &&
					      keeps_the_datasheet(slot, how, rate_hz),
					      "%u ns cells, %u Hz, level %u, tone 1 at %u",
					      how->cell_ns, rate_hz, level, greys->light[0]);
			before = slot->lit_ns;
		}
	}
}

static void every_slot_keeps_the_datasheet(struct kunit *test)
{
	expect_good_slots(test, &smi, &datasheet);
	expect_good_slots(test, &pio, &datasheet);
	expect_good_slots(test, &smi, &one_lane);
	expect_good_slots(test, &pio, &one_lane);
}

static void so_do_the_siblings_slots(struct kunit *test)
{
	static const struct mn14440a_greys four = { 2, { 300, 600 } };

	expect_good_slots(test, &short_smi, &four);
	expect_good_slots(test, &short_pio, &four);
	expect_good_slots(test, &short_smi, &one_lane);
	expect_good_slots(test, &short_pio, &one_lane);
	expect_good_slots(test, &tall_smi, &one_lane);
	expect_good_slots(test, &tall_pio, &one_lane);
}

/* The SMI's cells go in steps of 16 ns, and the PIO's of 20. */
static void cells_suit_each_tube_and_fit_the_buffers(struct kunit *test)
{
	static const struct mn14440a_cell_format *const all[] = {
		&smi, &pio, &short_smi, &short_pio, &tall_smi, &tall_pio,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(all); i++) {
		const struct mn14440a_model *model = all[i]->model;

		KUNIT_EXPECT_EQ(test, mn14440a_cell_ns(model, i % 2 ? 20 : 16), all[i]->cell_ns);
		KUNIT_EXPECT_LE(test, mn14440a_cells_per_slot(all[i], model->rate_min_hz),
				MN14440A_CELLS_MAX);
	}
}

static void tones_that_crowd_an_end_keep_their_pulses(struct kunit *test)
{
	expect_good_slots(test, &smi, &lowest);
	expect_good_slots(test, &smi, &highest);
	expect_good_slots(test, &pio, &lowest);
	expect_good_slots(test, &pio, &highest);
}

static void levels_rise_by_even_ratios_but_for_one_gap(struct kunit *test)
{
	struct mn14440a_cells *slot = kunit_kzalloc(test, sizeof(*slot), GFP_KERNEL);
	unsigned int level;
	u32 lit_ns[25];

	KUNIT_ASSERT_NOT_NULL(test, slot);
	for (level = 1; level <= 24; level++) {
		mn14440a_cells_plan(slot, &smi, 130, level);
		lit_ns[level] = slot->lit_ns;
	}

	KUNIT_EXPECT_EQ(test, lit_ns[1], 25280);
	KUNIT_EXPECT_EQ(test, lit_ns[16], 66880);
	KUNIT_EXPECT_EQ(test, lit_ns[17], 96640);
	KUNIT_EXPECT_EQ(test, lit_ns[24], 149440);
	for (level = 2; level <= 24; level++) {
		u32 permille = lit_ns[level] * 1000 / lit_ns[level - 1];

		KUNIT_EXPECT_TRUE_MSG(test, level == 17 || (permille >= 1058 && permille <= 1075),
				      "level %u is %u thousandths of the last", level, permille);
	}
}

static void a_dark_slot_shifts_before_it_latches(struct kunit *test)
{
	struct mn14440a_cells *slot = kunit_kzalloc(test, sizeof(*slot), GFP_KERNEL);
	static const u8 start[] = { 0, 1, 1 }, end[] = { 1, 1, 0, 8, 0 };

	KUNIT_ASSERT_NOT_NULL(test, slot);
	mn14440a_cells_plan(slot, &smi, 125, 0);

	KUNIT_EXPECT_EQ(test, slot->count, 520);
	KUNIT_EXPECT_EQ(test, slot->lit_ns, 0);
	KUNIT_EXPECT_EQ(test, memcmp(slot->cells, start, sizeof(start)), 0);
	KUNIT_EXPECT_EQ(test, memcmp(slot->cells + 287, end, sizeof(end)), 0);
	KUNIT_EXPECT_NULL(test, memchr(slot->cells, MN14440A_CELL_LIGHT, slot->count));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_slot_keeps_the_datasheet),
	KUNIT_CASE(so_do_the_siblings_slots),
	KUNIT_CASE(cells_suit_each_tube_and_fit_the_buffers),
	KUNIT_CASE(tones_that_crowd_an_end_keep_their_pulses),
	KUNIT_CASE(levels_rise_by_even_ratios_but_for_one_gap),
	KUNIT_CASE(a_dark_slot_shifts_before_it_latches),
	{ }
};

static struct kunit_suite suite = {
	.name = "mn14440a-cells",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the cells that hardware plays to the graphic tubes");
MODULE_LICENSE("GPL");
