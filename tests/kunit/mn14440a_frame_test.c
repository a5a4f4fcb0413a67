// SPDX-License-Identifier: GPL-2.0-only
/* Checks the frames that frame.c packs against the datasheet's data map. */

#include <kunit/test.h>
#include <linux/module.h>

#include "mn14440a/frame.c"
#include "mn14440a/model.c"

#define DOTS	(144 * 40)

static const struct mn14440a_greys datasheet_greys = { 6, { 111, 167, 250, 333, 500, 750 } };
static const struct mn14440a_greys on_off;

struct bench {
	struct mn14440a_palette palette;
	struct mn14440a_frame *frame;
	struct mn14440a_frame *expected;
	struct mn14440a_picture picture;
	u32 pixels[MN14440A_DOTS_MAX];
};

static int bench_init(struct kunit *test)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);
	const struct mn14440a_model *model = &mn14440a_model_mn14440a;

	if (!bench)
		return -ENOMEM;

	bench->frame = kunit_kmalloc(test, mn14440a_frame_size(model), GFP_KERNEL);
	bench->expected = kunit_kmalloc(test, mn14440a_frame_size(model), GFP_KERNEL);
	if (!bench->frame || !bench->expected)
		return -ENOMEM;

	mn14440a_palette_init(&bench->palette, &datasheet_greys);
	mn14440a_frame_init(bench->frame, model);
	mn14440a_frame_init(bench->expected, model);
	bench->picture = (struct mn14440a_picture){ .pixels = bench->pixels, .depth = 16 };
	test->priv = bench;

	return 0;
}

static void pack(struct bench *bench)
{
	mn14440a_frame_pack(bench->frame, &bench->picture, &bench->palette);
}

static void set_pixel(struct bench *bench, unsigned int i, u32 value)
{
	u8 *bytes = (u8 *)bench->pixels;

	if (bench->picture.depth == 1)
		bytes[i / 8] = (bytes[i / 8] & ~BIT(i % 8)) | (value & 1) << i % 8;
	else if (bench->picture.depth == 8)
		bytes[i] = value;
	else if (bench->picture.depth == 16)
		((u16 *)bytes)[i] = value;
	else
		bench->pixels[i] = value;
}

static void fill(struct bench *bench, unsigned int depth, u32 value)
{
	unsigned int i;

	bench->picture.depth = depth;
	for (i = 0; i < DOTS; i++)
		set_pixel(bench, i, value);
	pack(bench);
}

/* The datasheet's data map */
static u8 *dot(struct mn14440a_frame *frame, unsigned int x, unsigned int y)
{
	static const char order[] = "afbecd";

	return &frame->tones[x / 3 * 288 + 6 * y + (strchr(order, 'a' + x % 6) - order)];
}

static unsigned int sum_of_tones(struct bench *bench)
{
	unsigned int i, sum = 0;

	for (i = 0; i < DOTS; i++)
		sum += *dot(bench->frame, i % 144, i / 144);

	return sum;
}

static void expect_lone_dot(struct kunit *test, unsigned int i)
{
	struct bench *bench = test->priv;
	unsigned int shown = bench->picture.upside_down ? DOTS - 1 - i : i;
	u8 *tone = dot(bench->expected, shown % 144, shown / 144);

	set_pixel(bench, i, U32_MAX);
	*tone = 7;
	pack(bench);
	KUNIT_ASSERT_TRUE_MSG(test, bench->frame->visible &&
			      !memcmp(bench->frame->tones, bench->expected->tones, 48 * 288),
			      "pixel %u at depth %u", i, bench->picture.depth);
	set_pixel(bench, i, 0);
	*tone = 0;
}

static void every_dot_alone(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < DOTS; i++)
		expect_lone_dot(test, i);
}

static void every_format_both_ways_up(struct kunit *test)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct bench *bench = test->priv;
	unsigned int n, i;

	for (n = 0; n < 2 * ARRAY_SIZE(depths); n++) {
		bench->picture.depth = depths[n / 2];
		bench->picture.upside_down = n % 2;
		for (i = 0; i < DOTS; i += 443)
			expect_lone_dot(test, i);
	}
}

static void grids_pair_up_and_wrap(struct kunit *test)
{
	struct bench *bench = test->priv;
	unsigned int slot, grid;

	fill(bench, 16, 0xffff);
	for (slot = 0; slot < 48; slot++)
		for (grid = 0; grid < 48; grid++)
			KUNIT_ASSERT_EQ_MSG(test, bench->frame->tones[slot * 288 + 240 + grid],
					    grid == slot || grid == slot + 1 ||
					    (slot == 47 && !grid) ? 7 : 0,
					    "slot %u, grid %u", slot, grid);
}

static void bytes_go_first_bit_first(struct kunit *test)
{
	static const u8 first[36] = { [0] = 0x80, [29] = 0x02, [30] = 0xc0 };
	static const u8 last[36] = { [0] = 0x40, [30] = 0x80, [35] = 0x01 };
	struct bench *bench = test->priv;
	u8 bytes[36];

	mn14440a_palette_init(&bench->palette, &on_off);
	set_pixel(bench, 0, 0xffff);
	set_pixel(bench, 143, 0xffff);
	set_pixel(bench, 39 * 144 + 2, 0xffff);
	pack(bench);

	mn14440a_tones_to_bytes(mn14440a_frame_word(bench->frame, 0), bytes, 36);
	KUNIT_EXPECT_EQ(test, memcmp(bytes, first, sizeof(bytes)), 0);
	mn14440a_tones_to_bytes(mn14440a_frame_word(bench->frame, 47), bytes, 36);
	KUNIT_EXPECT_EQ(test, memcmp(bytes, last, sizeof(bytes)), 0);
}

static void colours_take_the_nearest_tone(struct kunit *test)
{
	/* The greys lie on each side of the sRGB values that are halfway between two tones. */
	static const struct {
		unsigned int depth;
		u32 pixel;
		u8 tone;
	} cases[] = {
		{ 8, 0, 0 }, { 8, 65, 0 }, { 8, 68, 1 }, { 8, 103, 1 }, { 8, 105, 2 },
		{ 8, 125, 2 }, { 8, 127, 3 }, { 8, 146, 3 }, { 8, 148, 4 }, { 8, 172, 4 },
		{ 8, 174, 5 }, { 8, 206, 5 }, { 8, 208, 6 }, { 8, 239, 6 }, { 8, 242, 7 },
		{ 16, 0xf800, 3 }, { 16, 0x07e0, 6 }, { 16, 0x001f, 1 }, { 16, 0x8410, 3 },
		{ 32, 0xff0000, 3 }, { 32, 0x00ff00, 6 }, { 32, 0x0000ff, 1 },
		{ 32, 0xffff00, 7 }, { 32, 0xff000000, 0 }, { 32, 0xbcbcbc, 5 },
	};
	struct bench *bench = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		fill(bench, cases[i].depth, cases[i].pixel);
		KUNIT_EXPECT_EQ_MSG(test, sum_of_tones(bench), cases[i].tone * DOTS,
				    "%#x at depth %u", cases[i].pixel, cases[i].depth);
		KUNIT_EXPECT_EQ(test, bench->frame->visible, cases[i].tone > 0);
	}
}

static void dither_spares_black_and_white(struct kunit *test)
{
	struct bench *bench = test->priv;
	unsigned int depth, top;

	for (top = 1; top <= 7; top += 6) {
		mn14440a_palette_init(&bench->palette, top == 7 ? &datasheet_greys : &on_off);
		bench->palette.dither = true;
		for (depth = 8; depth <= 32; depth *= 2) {
			fill(bench, depth, U32_MAX);
			KUNIT_EXPECT_EQ(test, sum_of_tones(bench), top * DOTS);
			fill(bench, depth, 0);
			KUNIT_EXPECT_FALSE(test, bench->frame->visible);
		}
	}
}

static void dither_follows_the_light(struct kunit *test)
{
	struct bench *bench = test->priv;
	unsigned int grey, lit, before = 0, x;

	mn14440a_palette_init(&bench->palette, &on_off);
	bench->palette.dither = true;
	for (grey = 0; grey < 256; grey += 5) {
		fill(bench, 8, grey);
		lit = sum_of_tones(bench);
		KUNIT_EXPECT_GE(test, lit, before);
		before = lit;
	}

	fill(bench, 8, 137);
	KUNIT_EXPECT_EQ(test, sum_of_tones(bench), DOTS / 4);

	/* Half the light is a chequerboard, with no seam between slots. */
	fill(bench, 8, 188);
	for (x = 1; x < 144; x++) {
		KUNIT_ASSERT_NE(test, *dot(bench->frame, x, 0), *dot(bench->frame, x - 1, 0));
		KUNIT_ASSERT_NE(test, *dot(bench->frame, x, 0), *dot(bench->frame, x, 1));
	}
}

static void on_off_dots_divide_at_mid_grey(struct kunit *test)
{
	struct bench *bench = test->priv;

	mn14440a_palette_init(&bench->palette, &on_off);
	fill(bench, 8, 127);
	KUNIT_EXPECT_EQ(test, sum_of_tones(bench), 0);
	fill(bench, 8, 128);
	KUNIT_EXPECT_EQ(test, sum_of_tones(bench), DOTS);
	fill(bench, 8, 255);
	KUNIT_EXPECT_EQ(test, sum_of_tones(bench), DOTS);
}

/* The siblings' frames can be larger than the bench's. */
static void become(struct kunit *test, const struct mn14440a_model *model)
{
	struct bench *bench = test->priv;

	bench->frame = kunit_kmalloc(test, mn14440a_frame_size(model), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bench->frame);
	mn14440a_frame_init(bench->frame, model);
	mn14440a_palette_init(&bench->palette, &model->greys);
	memset(bench->pixels, 0, sizeof(bench->pixels));
	bench->picture.depth = 8;
}

/*
 * These come from running public firmware. @lanes has a bit for each lane on which the anode is
 * high. The MN12864K's grid g is bit 336 + g of the second lane.
 */
static void the_siblings_worked_examples(struct kunit *test)
{
	static const struct {
		const struct mn14440a_model *model;
		u16 x, y, grey, slot, anode_bit, lanes, grid_bit, grid_lanes;
	} cases[] = {
		{ &mn14440a_model_mn12832l, 0, 0, 255, 0, 0, 3, 192, 3 },
		{ &mn14440a_model_mn12832l, 2, 1, 149, 0, 10, 1, 192, 3 },
		{ &mn14440a_model_mn12832l, 3, 0, 203, 1, 5, 2, 193, 3 },
		{ &mn14440a_model_mn12832l, 5, 31, 255, 1, 187, 3, 193, 3 },
		{ &mn14440a_model_mn12832l, 127, 31, 203, 42, 188, 2, 234, 3 },
		{ &mn14440a_model_mn12864k, 0, 0, 255, 0, 0, 1, 336, 2 },
		{ &mn14440a_model_mn12864k, 4, 1, 255, 1, 9, 1, 337, 2 },
		{ &mn14440a_model_mn12864k, 64, 10, 255, 21, 63, 1, 357, 2 },
		{ &mn14440a_model_mn12864k, 127, 63, 255, 42, 380, 1, 378, 2 },
		/* And a dot that is clocked in together with one of its own grids */
		{ &mn14440a_model_mn12864k, 0, 56, 255, 0, 336, 1, 336, 2 },
	};
	struct bench *bench = test->priv;
	u8 expected[384];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		become(test, cases[i].model);
		set_pixel(bench, 128 * cases[i].y + cases[i].x, cases[i].grey);
		pack(bench);

		memset(expected, 0, sizeof(expected));
		memset(expected + cases[i].grid_bit, cases[i].grid_lanes, 2);
		expected[cases[i].anode_bit] |= cases[i].lanes;
		KUNIT_EXPECT_TRUE_MSG(test, bench->frame->visible &&
				      !memcmp(mn14440a_frame_word(bench->frame, cases[i].slot),
					      expected, cases[i].model->word_bits),
				      "%s, dot (%u, %u)", cases[i].model->name, cases[i].x,
				      cases[i].y);
	}
}

static void grids_beside_the_dots_are_no_picture(struct kunit *test)
{
	struct bench *bench = test->priv;

	become(test, &mn14440a_model_mn12864k);
	pack(bench);
	KUNIT_EXPECT_FALSE(test, bench->frame->visible);
}

/* It has two columns, its grids do not wrap round, and the spare bits are 0. */
static void the_siblings_last_slot(struct kunit *test)
{
	static const u8 row[] = { 3, 0, 3, 0, 0, 0 }, grids[48] = { [42] = 3, [43] = 3 };
	struct bench *bench = test->priv;
	unsigned int y, turned;
	const u8 *last;

	become(test, &mn14440a_model_mn12832l);
	memset(bench->pixels, 0xff, sizeof(bench->pixels));
	last = mn14440a_frame_word(bench->frame, 42);
	for (turned = 0; turned <= 1; turned++) {
		bench->picture.upside_down = turned;
		pack(bench);
		for (y = 0; y < 32; y++)
			KUNIT_EXPECT_EQ(test, memcmp(last + 6 * y, row, sizeof(row)), 0);
		KUNIT_EXPECT_EQ(test, memcmp(last + 192, grids, sizeof(grids)), 0);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_dot_alone),
	KUNIT_CASE(every_format_both_ways_up),
	KUNIT_CASE(grids_pair_up_and_wrap),
	KUNIT_CASE(the_siblings_worked_examples),
	KUNIT_CASE(grids_beside_the_dots_are_no_picture),
	KUNIT_CASE(the_siblings_last_slot),
	KUNIT_CASE(bytes_go_first_bit_first),
	KUNIT_CASE(colours_take_the_nearest_tone),
	KUNIT_CASE(dither_spares_black_and_white),
	KUNIT_CASE(dither_follows_the_light),
	KUNIT_CASE(on_off_dots_divide_at_mid_grey),
	{ }
};

static struct kunit_suite suite = {
	.name = "mn14440a-frame",
	.init = bench_init,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the graphic tubes' packing");
MODULE_LICENSE("GPL");
