/* SPDX-License-Identifier: GPL-2.0-only */
/* The Futaba controller's memory, and the hardware-free steps from a screen to commands. */
#ifndef GLOWPANEL_FUTABA_IMAGE_H
#define GLOWPANEL_FUTABA_IMAGE_H

#include "text/batch.h"
#include "text/screen.h"

#define FUTABA_GRIDS		16
#define FUTABA_ADDRESSES	24	/* a timing for each grid, then eight universal ones */
#define FUTABA_GLYPHS		8	/* in CGRAM; a glyph's number is its address and its code */
#define FUTABA_GREYS		3
#define FUTABA_MAX_LEVEL	240	/* of dimming and of grey */
#define FUTABA_BLANK		0x20	/* the only code that is blank in every ROM */
/* Half of the rated luminance is bright indoors, and spares the phosphor. */
#define FUTABA_DEFAULT_LEVEL	120

struct futaba_rom;

/* Left column first, bit 0 on top. */
struct futaba_glyph {
	u8 columns[TEXT_GLYPH_COLUMNS];
};

/**
 * struct futaba_tube - how a tube is wired to its controller
 * @rom: its character ROM
 * @usual_rom: the number of that, unless the device tree gives another
 * @grids: how many grids it has
 * @has_relatives: the same driver serves tubes with other numbers of grids
 * @first_digit: the grid of its leftmost character; the rest follow to the last grid
 * @num_glyphs: how many glyphs, from number 0, are free for characters
 * @universal_timings: how many timings light several grids at once
 * @uram: the grids of each of those, in two bytes
 * @has_grey: the controller has the display mode and grey level commands
 * @upside_down: the tube is mounted turned by 180 degrees
 */
struct futaba_tube {
	const struct futaba_rom *rom;
	unsigned int usual_rom;
	unsigned int grids;
	bool has_relatives;
	unsigned int first_digit;
	unsigned int num_glyphs;
	unsigned int universal_timings;
	const u8 *uram;
	bool has_grey;
	bool upside_down;
};

/**
 * struct futaba_image - the contents of the controller
 * @dimming: the brightness, where 0 stands for standby
 * @grey: the grey levels of the dots, AD1 and AD2
 * @grey_on: for each timing, which of those apply
 * @loaded: a bit for each glyph of @cgram whose contents count
 * @cgram: the glyphs
 * @dcram: for each timing, a ROM code or a glyph number
 * @adram: for each timing, the additional anodes
 */
struct futaba_image {
	u8 dimming;
	u8 grey[FUTABA_GREYS];
	u8 grey_on[FUTABA_ADDRESSES];
	u8 loaded;
	struct futaba_glyph cgram[FUTABA_GLYPHS];
	u8 dcram[FUTABA_ADDRESSES];
	u8 adram[FUTABA_ADDRESSES];
};

static inline unsigned int futaba_digits(const struct futaba_tube *tube)
{
	return tube->grids - tube->first_digit;
}

/* Turning and effects need a glyph for each character. */
static inline bool futaba_can_draw(const struct futaba_tube *tube)
{
	return futaba_digits(tube) <= tube->num_glyphs;
}

const struct futaba_rom *futaba_rom_get(unsigned int number);
int futaba_rom_code(const struct futaba_rom *rom, u32 c);

bool futaba_font_glyph(struct futaba_glyph *glyph, u32 c);
void futaba_user_glyph(struct futaba_glyph *glyph, const u8 *rows);

void futaba_draw(struct futaba_image *image, const struct futaba_tube *tube,
		 const struct text_screen *screen);
void futaba_render(struct futaba_image *image, const struct futaba_tube *tube,
		   const struct text_screen *screen, const struct futaba_image *previous);

void futaba_commands(struct text_batch *batch, const struct futaba_tube *tube,
		     const struct futaba_image *image, const struct futaba_image *previous);

#endif
