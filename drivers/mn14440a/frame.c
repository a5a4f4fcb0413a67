// SPDX-License-Identifier: GPL-2.0-only
/*
 * Packs a picture into a frame: the word that the tube is sent for each slot.
 * Nothing here touches hardware.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <asm/byteorder.h>

#include "frame.h"

#define LEVEL_ONE	256

/* Each primary's share of white in sRGB */
#define RED_LIGHT	213
#define GREEN_LIGHT	715
#define BLUE_LIGHT	72

const u8 mn14440a_zero_word[MN14440A_WORD_BITS_MAX] __aligned(8);

/* The sRGB transfer function: the light of each 8-bit value, in thousandths */
static const u16 srgb_light[256] = {
	0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5,
	5, 6, 6, 7, 7, 7, 8, 9, 9, 10, 10, 11, 12, 12, 13, 14,
	14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
	30, 31, 32, 33, 34, 36, 37, 38, 40, 41, 42, 44, 45, 47, 48, 50,
	51, 53, 54, 56, 58, 60, 61, 63, 65, 67, 68, 70, 72, 74, 76, 78,
	80, 82, 84, 87, 89, 91, 93, 95, 98, 100, 102, 105, 107, 109, 112, 114,
	117, 120, 122, 125, 127, 130, 133, 136, 138, 141, 144, 147, 150, 153, 156, 159,
	162, 165, 168, 171, 175, 178, 181, 184, 188, 191, 195, 198, 202, 205, 209, 212,
	216, 220, 223, 227, 231, 235, 238, 242, 246, 250, 254, 258, 262, 266, 270, 275,
	279, 283, 287, 292, 296, 301, 305, 309, 314, 319, 323, 328, 332, 337, 342, 347,
	352, 356, 361, 366, 371, 376, 381, 386, 392, 397, 402, 407, 413, 418, 423, 429,
	434, 440, 445, 451, 456, 462, 468, 474, 479, 485, 491, 497, 503, 509, 515, 521,
	527, 533, 539, 546, 552, 558, 565, 571, 578, 584, 591, 597, 604, 610, 617, 624,
	631, 638, 644, 651, 658, 665, 672, 680, 687, 694, 701, 708, 716, 723, 730, 738,
	745, 753, 761, 768, 776, 784, 791, 799, 807, 815, 823, 831, 839, 847, 855, 863,
	871, 880, 888, 896, 905, 913, 922, 930, 939, 947, 956, 965, 973, 982, 991, 1000,
};

static unsigned int mn14440a_palette_share(unsigned int primary, u8 value)
{
	return DIV_ROUND_CLOSEST(primary * srgb_light[value], MN14440A_WHITE);
}

static u8 mn14440a_palette_widen(unsigned int value, unsigned int bits)
{
	return DIV_ROUND_CLOSEST(value * 255, (1U << bits) - 1);
}

/* Bayer's matrix: the rank, 0 to 63, at which a dot joins the pattern */
static unsigned int mn14440a_palette_bayer(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 1; bit < MN14440A_DITHER_SIZE; bit <<= 1)
		rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	return rank;
}

/* Fill in a palette for a tube with @greys, without dithering. */
void mn14440a_palette_init(struct mn14440a_palette *palette, const struct mn14440a_greys *greys)
{
	unsigned int top = greys->count + 1, rounding, x, y;
	unsigned int i, tone, light = 0;

	for (i = 0; i < ARRAY_SIZE(palette->red5); i++)
		palette->red5[i] = mn14440a_palette_share(RED_LIGHT, mn14440a_palette_widen(i, 5));
	for (i = 0; i < ARRAY_SIZE(palette->green6_blue5); i++)
		palette->green6_blue5[i] =
			mn14440a_palette_share(GREEN_LIGHT, mn14440a_palette_widen(i >> 5, 6)) +
			mn14440a_palette_share(BLUE_LIGHT, mn14440a_palette_widen(i & 31, 5));

	for (tone = 0; tone < top; tone++) {
		unsigned int below = light;
		unsigned int above = tone + 1 < top ? greys->light[tone] : MN14440A_WHITE;

		for (; light < above; light++)
			palette->level[light] = tone * LEVEL_ONE +
						(light - below) * LEVEL_ONE / (above - below);
	}
	palette->level[MN14440A_WHITE] = top * LEVEL_ONE;

	/* On/off dots switch at sRGB 128. At half the light, most coloured text would be off. */
	rounding = LEVEL_ONE - (greys->count ? LEVEL_ONE / 2 : palette->level[srgb_light[128]]);
	for (light = 0; light <= MN14440A_WHITE; light++)
		palette->nearest[light] = (palette->level[light] + rounding) / LEVEL_ONE;

	for (x = 0; x < MN14440A_DITHER_SIZE; x++)
		for (y = 0; y < MN14440A_DITHER_SIZE; y++)
			palette->bias[x][y] = 4 * mn14440a_palette_bayer(x, y) + 2;
	palette->dither = false;
}

/* Switch each slot's two grids on or off. */
static void mn14440a_frame_set_grids(struct mn14440a_frame *frame, bool on)
{
	const struct mn14440a_model *model = frame->model;
	u8 lanes = model->grid_lane ? BIT(model->grid_lane) : BIT(model->lanes) - 1;
	u8 *grids = frame->tones + model->word_bits - MN14440A_GRID_BITS;
	unsigned int slot, slots = model->slots, last = model->grids - 1;
	u8 set = on ? lanes : 0;

	for (slot = 0; slot < slots; slot++, grids += model->word_bits) {
		unsigned int next = slot < last ? slot + 1 : 0;

		grids[slot] = (grids[slot] & ~lanes) | set;
		grids[next] = (grids[next] & ~lanes) | set;
	}
}

/* Make a black frame. Packing leaves the unused anodes and the spare bits at 0. */
void mn14440a_frame_init(struct mn14440a_frame *frame, const struct mn14440a_model *model)
{
	memset(frame, 0, mn14440a_frame_size(model));
	frame->model = model;
	mn14440a_frame_set_grids(frame, true);
}

static __always_inline unsigned int mn14440a_frame_light(const struct mn14440a_palette *palette,
							 const void *pixels, unsigned int depth,
							 long i)
{
	u32 pixel;

	switch (depth) {
	case 1:
		return ((const u8 *)pixels)[i / 8] & BIT(i % 8) ? MN14440A_WHITE : 0;
	case 8:
		return srgb_light[((const u8 *)pixels)[i]];
	case 16:
		pixel = ((const u16 *)pixels)[i];
		return palette->red5[pixel >> 11] + palette->green6_blue5[pixel & 0x7ff];
	default:
		pixel = ((const u32 *)pixels)[i];
		return (RED_LIGHT * srgb_light[(u8)(pixel >> 16)] +
			GREEN_LIGHT * srgb_light[(u8)(pixel >> 8)] +
			BLUE_LIGHT * srgb_light[(u8)pixel]) / MN14440A_WHITE;
	}
}

/* Inlined for each depth, with and without dither, which keeps those choices out of the loop. */
static __always_inline void mn14440a_frame_pack_as(struct mn14440a_frame *frame,
						   const struct mn14440a_picture *picture,
						   const struct mn14440a_palette *palette,
						   unsigned int depth, bool dither)
{
	long width = frame->model->width, height = frame->model->height;
	long step = picture->upside_down ? -width : width;
	unsigned int word_bits = frame->model->word_bits, x, y, row, light;
	const void *pixels = picture->pixels;
	const u8 *nearest = palette->nearest;
	const u16 *level = palette->level;

	/* Keep the tables' addresses in registers, or the compiler computes them for each dot. */
	OPTIMIZER_HIDE_VAR(nearest);
	OPTIMIZER_HIDE_VAR(level);

	for (x = 0; x < width; x++) {
		u8 *tone = frame->tones + x / MN14440A_SLOT_COLUMNS * word_bits + mn14440a_anode(x);
		const u8 *bias = palette->bias[x % MN14440A_DITHER_SIZE];
		long i = step > 0 ? x : width * height - 1 - x;

		for (y = 0; y < height; y += MN14440A_DITHER_SIZE) {
#pragma GCC unroll 8
			for (row = 0; row < MN14440A_DITHER_SIZE; row++) {
				light = mn14440a_frame_light(palette, pixels, depth, i);
				*tone = dither ? (level[light] + bias[row]) / LEVEL_ONE :
						 nearest[light];
				tone += MN14440A_ROW_ANODES;
				i += step;
			}
		}
	}
}

static __always_inline void mn14440a_frame_pack_depth(struct mn14440a_frame *frame,
						      const struct mn14440a_picture *picture,
						      const struct mn14440a_palette *palette,
						      unsigned int depth)
{
	if (depth > 1 && palette->dither)
		mn14440a_frame_pack_as(frame, picture, palette, depth, true);
	else
		mn14440a_frame_pack_as(frame, picture, palette, depth, false);
}

static bool mn14440a_frame_has_dots(const struct mn14440a_frame *frame)
{
	unsigned int slot;

	for (slot = 0; slot < frame->model->slots; slot++)
		if (memchr_inv(mn14440a_frame_word(frame, slot), 0,
			       MN14440A_ROW_ANODES * frame->model->height))
			return true;

	return false;
}

void mn14440a_frame_pack(struct mn14440a_frame *frame, const struct mn14440a_picture *picture,
			 const struct mn14440a_palette *palette)
{
	/* Grids with a lane of their own are clocked in beside the last rows, in the same bytes. */
	bool beside_dots = frame->model->grid_lane;

	if (beside_dots)
		mn14440a_frame_set_grids(frame, false);

	switch (picture->depth) {
	case 1:
		mn14440a_frame_pack_depth(frame, picture, palette, 1);
		break;
	case 8:
		mn14440a_frame_pack_depth(frame, picture, palette, 8);
		break;
	case 16:
		mn14440a_frame_pack_depth(frame, picture, palette, 16);
		break;
	default:
		mn14440a_frame_pack_depth(frame, picture, palette, 32);
	}

	frame->visible = mn14440a_frame_has_dots(frame);
	if (beside_dots)
		mn14440a_frame_set_grids(frame, true);
}

/* Turn the SI1 lane of @tones, which is aligned to 8 bytes, into @count bytes with bit 7 first. */
void mn14440a_tones_to_bytes(const u8 *tones, u8 *bytes, unsigned int count)
{
	const __le64 *eights = (const __le64 *)tones;
	unsigned int i;

	/* The product gathers bit 0 of byte n at bit 63 - n. */
	for (i = 0; i < count; i++)
		bytes[i] = (le64_to_cpu(eights[i]) & 0x0101010101010101ULL) *
			   0x8040201008040201ULL >> 56;
}
