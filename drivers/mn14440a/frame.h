/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures, and the frames that are packed from them */
#ifndef MN14440A_FRAME_H
#define MN14440A_FRAME_H

#include "model.h"

#define MN14440A_DITHER_SIZE	8

/**
 * struct mn14440a_frame - the data for one scan of the tube, packed from a picture
 * @model: the tube
 * @visible: at least one dot is lit
 * @tones: a word for each slot. A word has a byte for each clock, with SI1 in bit 0.
 */
struct mn14440a_frame {
	const struct mn14440a_model *model;
	bool visible;
	u8 tones[] __aligned(8);
};

/**
 * struct mn14440a_picture - a picture as its user drew it
 * @pixels: a pixel for each dot, row by row, with no padding
 * @depth: 32 for XRGB8888, 16 for RGB565, 8 for grey, 1 for on/off with bit 0 at the left
 * @upside_down: show it turned by 180 degrees
 */
struct mn14440a_picture {
	const void *pixels;
	unsigned int depth;
	bool upside_down;
};

/**
 * struct mn14440a_palette - tables that take a pixel to a tone
 * @red5: the light of an RGB565 pixel's top 5 bits
 * @green6_blue5: the light of its other 11 bits
 * @nearest: for each amount of light, the nearest tone
 * @level: for each amount of light, the tone below it times 256, plus how far
 *	it is towards the next tone
 * @bias: added to a level before its fraction is dropped, by column and row
 * @dither: use @level and @bias, and not @nearest
 */
struct mn14440a_palette {
	u16 red5[32];
	u16 green6_blue5[2048];
	u8 nearest[MN14440A_WHITE + 1];
	u16 level[MN14440A_WHITE + 1];
	u8 bias[MN14440A_DITHER_SIZE][MN14440A_DITHER_SIZE];
	bool dither;
};

extern const u8 mn14440a_zero_word[MN14440A_WORD_BITS_MAX];

static inline size_t mn14440a_frame_size(const struct mn14440a_model *model)
{
	return sizeof(struct mn14440a_frame) + model->slots * model->word_bits;
}

static inline const u8 *mn14440a_frame_word(const struct mn14440a_frame *frame, unsigned int slot)
{
	return frame->tones + slot * frame->model->word_bits;
}

void mn14440a_palette_init(struct mn14440a_palette *palette, const struct mn14440a_greys *greys);
void mn14440a_frame_init(struct mn14440a_frame *frame, const struct mn14440a_model *model);
void mn14440a_frame_pack(struct mn14440a_frame *frame, const struct mn14440a_picture *picture,
			 const struct mn14440a_palette *palette);
void mn14440a_tones_to_bytes(const u8 *tones, u8 *bytes, unsigned int count);

#endif
