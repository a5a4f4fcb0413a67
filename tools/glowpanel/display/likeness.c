// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each display would show, for the preview. The drivers' own code makes what they would
 * send, and this reads it back as the glass would.
 */
#include "decode.h"
#include "display/likeness.h"
#include "mm5450/segments.h"
#include "mn14440a/frame.h"

#define LIT		1
#define FUTABA_PITCH	(TEXT_GLYPH_COLUMNS + 1)
#define DIGIT_PITCH	10
#define DIGIT_HEIGHT	11

static void resize(struct bitmap *tones, int width, int height)
{
	tones->width = width;
	tones->height = height;
	bitmap_clear(tones);
}

static char *add_char(char *end, wchar_t c)
{
	encode_utf8(&c, 1, end);
	return strchr(end, '\0');
}

/* The framebuffer is RGB565, unless its owner asks for another format. */
void likeness_graphic(struct bitmap *tones, const struct mn14440a_model *tube,
		      const struct mn14440a_greys *tube_greys, const uint8_t *greys, bool dither)
{
	static uint16_t pixels[MN14440A_DOTS_MAX];
	static struct mn14440a_palette palette;
	static struct mn14440a_frame *frame;

	if (!frame) {
		frame = allocate(1, mn14440a_frame_size(tube));
		mn14440a_frame_init(frame, tube);
		mn14440a_palette_init(&palette, tube_greys);
	}
	for (unsigned int i = 0; i < tube->width * tube->height; i++)
		pixels[i] = DIV_ROUND_CLOSEST(greys[i] * 31, 255) * 0x801 |
			    DIV_ROUND_CLOSEST(greys[i] * 63, 255) << 5;
	palette.dither = dither;
	mn14440a_frame_pack(frame, &(struct mn14440a_picture){ pixels, 16, false }, &palette);

	/* The mask leaves out grids that have a lane of their own. */
	resize(tones, tube->width, tube->height);
	for (int y = 0; y < tones->height; y++)
		for (int x = 0; x < tones->width; x++)
			tones->dots[y * tones->width + x] =
				mn14440a_frame_word(frame, x / 3)[6 * y + mn14440a_anode(x)] &
				(tube_greys->count + 1);
}

/* Which of @c and its look-alikes got that code */
static u32 chosen_char(const struct futaba_tube *tube, const struct futaba_image *image, u32 c,
		       int code)
{
	struct futaba_glyph glyph;

	for (c = text_shape(c); c != '?'; c = text_lookalike(c))
		if (code >= FUTABA_GLYPHS ? futaba_rom_code(tube->rom, c) == code :
		    futaba_font_glyph(&glyph, c) &&
		    !memcmp(&glyph, &image->cgram[code], sizeof(glyph)))
			break;
	return c;
}

/* The ROMs' dots are Futaba's, so our font stands in for them. */
void likeness_futaba(struct bitmap *tones, char *string, const struct futaba_tube *tube,
		     uint16_t colons, const struct text_screen *screen)
{
	struct futaba_image image, previous = {};
	int left = 0;

	if (screen->motion.by_dots)
		futaba_draw(&image, tube, screen);
	else
		futaba_render(&image, tube, screen, &previous);

	resize(tones, futaba_digits(tube) * FUTABA_PITCH + 2 * hweight16(colons),
	       TEXT_GLYPH_ROWS);
	for (unsigned int i = 0; i < futaba_digits(tube); i++) {
		int code = image.dcram[tube->first_digit + i];
		u32 c = screen->window.cells[i];
		struct futaba_glyph glyph = {};

		if (screen->motion.by_dots) {
			glyph = image.cgram[code];
		} else {
			c = chosen_char(tube, &image, c, code);
			futaba_font_glyph(&glyph, c);
		}
		for (int x = 0; x < TEXT_GLYPH_COLUMNS; x++)
			for (int y = 0; y < TEXT_GLYPH_ROWS; y++)
				if (glyph.columns[x] & BIT(y))
					bitmap_fill(tones, left + x, y, 1, 1, LIT);
		string = add_char(string, c);
		left += FUTABA_PITCH;

		if (screen->window.marks & BIT(i)) {
			bitmap_fill(tones, left, 2, 1, 1, LIT);
			bitmap_fill(tones, left, 4, 1, 1, LIT);
			string = add_char(string, ':');
		}
		if (colons & BIT(i))
			left += 2;
	}
}

void likeness_segments(struct bitmap *tones, char *string, unsigned int digits,
		       const struct text_screen *screen)
{
	/* The left, top, width and height of A to G, and of the point */
	static const uint8_t boxes[MM5450_SEGMENTS][4] = {
		{ 1, 0, 5, 1 }, { 6, 1, 1, 4 }, { 6, 6, 1, 4 }, { 1, 10, 5, 1 },
		{ 0, 6, 1, 4 }, { 0, 1, 1, 4 }, { 1, 5, 5, 1 }, { 8, 10, 1, 1 },
	};
	static SEG7_DEFAULT_MAP(map);
	const struct mm5450_wiring wiring = {
		digits, MM5450_SEGMENTS, { 0, 1, 2, 3, 4 }, { 0, 1, 2, 3, 4, 5, 6, 7 }, false,
	};
	u64 outputs = mm5450_outputs(&wiring, &map, screen);

	resize(tones, digits * DIGIT_PITCH, DIGIT_HEIGHT);
	for (unsigned int i = 0; i < digits; i++) {
		for (int segment = 0; segment < MM5450_SEGMENTS; segment++, outputs >>= 1)
			if (outputs & 1)
				bitmap_fill(tones, i * DIGIT_PITCH + boxes[segment][0],
					    boxes[segment][1], boxes[segment][2],
					    boxes[segment][3], LIT);
		string = add_char(string, screen->window.cells[i]);
		if (screen->window.marks & BIT(i))
			string = add_char(string, '.');
	}
}
