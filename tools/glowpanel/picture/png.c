// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read a PNG a row at a time, with libpng. gdk-pixbuf would keep all of it in memory.
 */
#include <png.h>

#include "picture/internal.h"

#define EXIF_ORIENTATION	0x0112
#define EXIF_ENTRY_SIZE		12

static void fail(png_struct *png, const char *message)
{
	source_refuse(png_get_error_ptr(png), message);
}

static void ignore(png_struct *png, const char *message)
{
	(void)png;
	(void)message;
}

static void read_bytes(png_struct *png, png_byte *bytes, size_t size)
{
	if (source_read(png_get_io_ptr(png), bytes, size) < size)
		source_refuse(png_get_io_ptr(png), NULL);
}

static uint32_t exif_number(const png_byte *exif, uint64_t at, unsigned int size)
{
	uint32_t number = 0;

	for (unsigned int i = 0; i < size; i++)
		number = number << 8 | exif[at + (exif[0] == 'M' ? i : size - 1 - i)];
	return number;
}

/* libpng hands over the Exif block as it is: a TIFF header, and a directory of tags. */
static int read_orientation(png_struct *png, png_info *info)
{
	png_uint_32 size;
	png_byte *exif;
	uint64_t at;

	if (!png_get_eXIf_1(png, info, &size, &exif) || size < 8)
		return 1;
	at = exif_number(exif, 4, 4) + 2ULL;
	for (int left = at <= size ? exif_number(exif, at - 2, 2) : 0;
	     left && at + EXIF_ENTRY_SIZE <= size; left--, at += EXIF_ENTRY_SIZE)
		if (exif_number(exif, at, 2) == EXIF_ORIENTATION)
			return exif_number(exif, at + 8, 2);
	return 1;
}

static void ask_for_rgba(png_struct *png, png_info *info)
{
	/* Like other viewers, take a file that states no gamma to be sRGB. */
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);
}

void load_png(struct source *source, struct film *film)
{
	static const png_byte wanted[] = "gAMA\0sRGB\0eXIf";
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, fail, ignore);
	png_info *info = png_create_info_struct(png);
	unsigned int width, height;
	struct scaler *scaler;
	png_byte *row;
	bool sparse;

	if (!info)
		die("out of memory");
	png_set_read_fn(png, source, read_bytes);
	/* Text and profiles are compressed, and a small file can unpack to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, wanted, sizeof(wanted) / 5);
	png_read_info(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	source_check_size(source, width, height, 1);

	ask_for_rgba(png, info);
	scaler = scaler_new(film, width, height, read_orientation(png, info));
	row = allocate(png_get_rowbytes(png, info), 1);

	/* An interlaced file is seven sparse pictures, and the scaler takes them as they are. */
	sparse = png_get_interlace_type(png, info);
	for (int pass = 0; pass < (sparse ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		unsigned int x = sparse ? PNG_PASS_START_COL(pass) : 0;
		unsigned int y = sparse ? PNG_PASS_START_ROW(pass) : 0;

		for (; x < width && y < height; y += sparse ? PNG_PASS_ROW_OFFSET(pass) : 1) {
			png_read_row(png, row, NULL);
			scaler_add(scaler, y, x, sparse ? PNG_PASS_COL_OFFSET(pass) : 1, row,
				   png_get_channels(png, info));
		}
	}
	scaler_end_still(scaler, 0);
}
