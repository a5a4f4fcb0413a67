/* SPDX-License-Identifier: GPL-2.0-only */
/* The tube's geometry, pictures, and the frames that are packed from them */
#ifndef MN14440A_FRAME_H
#define MN14440A_FRAME_H

#include <linux/types.h>

#define MN14440A_WIDTH		144
#define MN14440A_HEIGHT		40
#define MN14440A_SLOTS		48
#define MN14440A_ANODE_BITS	240
#define MN14440A_WORD_BITS	288
#define MN14440A_WORD_BYTES	(MN14440A_WORD_BITS / 8)

#define MN14440A_TONE_MAX	7
/* Tones 1 to 6, each of which takes a GCP pulse */
#define MN14440A_GREYS		6
/* "Light" is linear luminance, in thousandths of a fully lit dot. */
#define MN14440A_WHITE		1000
#define MN14440A_DATASHEET_GREYS { 111, 167, 250, 333, 500, 750 }

#define MN14440A_DITHER_SIZE	8

/**
 * struct mn14440a_word - what the shift registers hold for one slot
 * @tones: SI3:SI2:SI1 for each clock, in the order of sending
 */
struct mn14440a_word {
	u8 tones[MN14440A_WORD_BITS];
} __aligned(8);

/**
 * struct mn14440a_frame - the data for one scan of all 48 slots, packed from a picture
 * @words: one for each slot
 * @visible: at least one dot is lit
 */
struct mn14440a_frame {
	struct mn14440a_word words[MN14440A_SLOTS];
	bool visible;
};

/**
 * struct mn14440a_picture - a picture as its user drew it
 * @pixels: 40 rows of 144 pixels, with no padding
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
 * @level: for each amount of light, the tone below it times 256, plus how far
 *	it is towards the next tone
 * @bias: added to a level before its fraction is dropped, by row and column
 * @on_off: there are two tones, 0 and 1, because the three lanes are tied to SI1
 */
struct mn14440a_palette {
	u16 red5[32];
	u16 green6_blue5[2048];
	u16 level[MN14440A_WHITE + 1];
	u8 bias[MN14440A_HEIGHT][MN14440A_DITHER_SIZE + 2];
	bool on_off;
};

extern const struct mn14440a_word mn14440a_zero_word;

void mn14440a_palette_init(struct mn14440a_palette *palette, const u32 *greys);
void mn14440a_palette_set_dither(struct mn14440a_palette *palette, bool dither);
void mn14440a_frame_init(struct mn14440a_frame *frame);
void mn14440a_frame_pack(struct mn14440a_frame *frame, const struct mn14440a_picture *picture,
			 const struct mn14440a_palette *palette);
void mn14440a_word_to_bytes(const struct mn14440a_word *word, u8 *bytes);

#endif
