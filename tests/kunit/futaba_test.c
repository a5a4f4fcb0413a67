// SPDX-License-Identifier: GPL-2.0-only
/* From a frame to the Futaba controller's bytes. */

#include <linux/module.h>

#include "expect-batch.h"
#include "futaba/commands.c"
#include "futaba/font.c"
#include "futaba/render.c"
#include "futaba/rom.c"

/**
 * struct tube - a controller and what it was last sent
 * @glass: its wiring
 * @frame: the next frame
 * @sent: the image before
 */
struct tube {
	struct futaba_glass glass;
	struct text_frame frame;
	struct futaba_image sent;
};

static void set_up(struct tube *tube, unsigned int rom, unsigned int digits, unsigned int slots)
{
	*tube = (struct tube){
		.glass = { .rom = futaba_rom_get(rom), .grids = digits, .slots = slots },
		.frame.brightness = 0x32,
	};
}

/* With no @expected, this only prepares the next step. */
static void show(struct kunit *test, struct tube *tube, const u16 *text, const char *expected)
{
	struct text_batch batch = {};
	struct futaba_image image;
	unsigned int x;

	for (x = 0; x < tube->glass.grids; x++)
		tube->frame.window.cells[x] = text[x];
	futaba_render(&image, &tube->glass, &tube->frame, &tube->sent);
	futaba_commands(&batch, &tube->glass, &image, &tube->sent);
	tube->sent = image;
	if (expected)
		expect_batch(test, &batch, expected);
}

static void starts_and_stops(struct kunit *test)
{
	struct tube tube;

	set_up(&tube, 2, 2, 8);
	show(test, &tube, L"Hi", "[ec][e0 01][e4 32][20 48 69][60 00 00][e8]");
	tube.frame.brightness = 240;
	show(test, &tube, L"Hi", "[e4 f0]");
	tube.frame.brightness = 0;
	show(test, &tube, L"Hi", "[ea][ed]");
	show(test, &tube, L"Ho", "");
	tube.frame.brightness = 1;
	show(test, &tube, L"Ho", "[ec][e0 01][e4 01][20 48 6f][60 00 00][e8]");
}

static void starts_in_the_datasheets_order(struct kunit *test)
{
	static const u8 uram[] = { 0x03, 0x00 };
	struct futaba_glass glass = {
		.grids = 2, .universal_timings = 1, .uram = uram, .has_grey = true,
	};
	struct futaba_image image = { .dimming = 9, .grey = { 1, 2, 3 } };
	struct text_batch batch = {};

	futaba_commands(&batch, &glass, &image, NULL);
	expect_batch(test, &batch,
		     "[ec][e0 81][80 03 00][00 00][e4 09][a0 01 02 03][c0 00 00][d0 00][20 00 00][30 00][60 00 00][70 00][e8]");
}

static void sends_differences(struct kunit *test)
{
	struct tube tube;

	set_up(&tube, 2, 8, 8);
	show(test, &tube, L"00000000", NULL);
	show(test, &tube, L"00000000", "");
	show(test, &tube, L"00000001", "[27 31]");
	show(test, &tube, L"10100000", "[20 31 30 31][27 30]");
	show(test, &tube, L"00110000", "[20 30][23 31]");
}

static void maps_each_rom(struct kunit *test)
{
	static const struct {
		unsigned int rom;
		const u16 *text;
		const char *codes;
	} cases[] = {
		{ 2, L"$~°öП▶μА", "[20 24 7e ef 94 e2 0b b8 41]" },
		{ 3, L"$~°öß▶¤Đ", "[20 ab 1f bb 97 8d 0b 24 ce]" },
		{ 7, L"$~°öß’ÿ日", "[20 24 7e b0 f6 df 27 ff 3f]" },
	};
	struct tube tube;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		set_up(&tube, cases[i].rom, 8, 8);
		show(test, &tube, L"        ", NULL);
		show(test, &tube, cases[i].text, cases[i].codes);
	}
}

static void expect_drawn(struct kunit *test, const struct futaba_rom *rom, u32 first, u32 last)
{
	struct futaba_glyph glyph;
	u32 c;

	for (c = first; c <= last; c++)
		KUNIT_EXPECT_TRUE_MSG(test, futaba_rom_code(rom, text_shape(c)) >= 0 ||
				      futaba_font_glyph(&glyph, text_shape(c)),
				      "U+%04x in ROM %u", c, rom->number);
}

static void needs_no_lookalike_for_common_text(struct kunit *test)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(roms); i++) {
		expect_drawn(test, &roms[i], ' ', '~');
		expect_drawn(test, &roms[i], 0xa0, 0xff);
		expect_drawn(test, &roms[i], 0x400, 0x44f);
		expect_drawn(test, &roms[i], 0x20ac, 0x20ac);
	}
}

static void keeps_glyphs_in_their_slots(struct kunit *test)
{
	struct tube tube;

	set_up(&tube, 2, 3, 3);
	show(test, &tube, L"   ", NULL);
	show(test, &tube, L"т€€", "[40 04 04 7c 04 04 14 3e 55 55 41][20 00 01 01]");
	/* Slot 0 is still on the glass, so the newcomer takes slot 2. */
	show(test, &tube, L"€€г", "[42 7c 04 04 04 04][20 01 01 02]");

	tube.glass.slots = 1;
	show(test, &tube, L"  €", NULL);
	show(test, &tube, L"тг€", "[20 54 db]");
}

static void respects_the_users_slots(struct kunit *test)
{
	struct tube tube;

	set_up(&tube, 2, 2, 2);
	show(test, &tube, L"€\x01", NULL);
	tube.frame.glyphs.rows[0][0] = 0x10;
	tube.frame.glyphs.reserved = BIT(0);
	show(test, &tube, L"€\x01", "[40 01 00 00 00 00 14 3e 55 55 41][20 01]");
	tube.frame.glyphs.rows[1][6] = 0x01;
	tube.frame.glyphs.reserved |= BIT(1);
	show(test, &tube, L"€\x01", "[41 00 00 00 00 40][20 45 01]");
}

static void shares_no_slot_of_the_users(struct kunit *test)
{
	struct tube tube;

	set_up(&tube, 2, 1, 2);
	tube.frame.glyphs.rows[0][0] = 0x1f;
	tube.frame.glyphs.reserved = BIT(0);
	show(test, &tube, L" ", NULL);
	show(test, &tube, L"¯", "[41 01 01 01 01 01][20 01]");
}

static struct kunit_case futaba_cases[] = {
	KUNIT_CASE(starts_and_stops),
	KUNIT_CASE(starts_in_the_datasheets_order),
	KUNIT_CASE(sends_differences),
	KUNIT_CASE(maps_each_rom),
	KUNIT_CASE(needs_no_lookalike_for_common_text),
	KUNIT_CASE(keeps_glyphs_in_their_slots),
	KUNIT_CASE(respects_the_users_slots),
	KUNIT_CASE(shares_no_slot_of_the_users),
	{ }
};

static struct kunit_suite futaba_suite = {
	.name = "glowpanel-futaba",
	.test_cases = futaba_cases,
};

kunit_test_suite(futaba_suite);

MODULE_DESCRIPTION("Tests of the Futaba controller's commands");
MODULE_LICENSE("GPL");
