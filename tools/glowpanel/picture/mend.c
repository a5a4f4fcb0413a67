// SPDX-License-Identifier: GPL-2.0-only
/*
 * Files that hold a whole picture, but that gdk-pixbuf would refuse or misread as they are.
 */
#include "picture/internal.h"

#define GIF_SCREEN_SIZE		13
#define GIF_IMAGE_SIZE		10
#define GIF_IMAGE		','
#define GIF_EXTENSION		'!'
#define GIF_TRAILER		';'

/* Offsets in a BMP file */
#define BMP_FILE_SIZE		2
#define BMP_PIXELS		10
#define BMP_HEADER		14
#define BMP_DEPTH		28
#define BMP_COMPRESSION		30
#define BMP_COLOURS		46
/* The usual header, which the masks of bit fields follow. Longer ones contain them. */
#define BMP_INFO_SIZE		40
#define BMP_MASKS_SIZE		12
#define BMP_BIT_FIELDS		3

static size_t gif_table_size(uint8_t flags)
{
	return flags & 0x80 ? 3 << ((flags & 7) + 1) : 0;
}

/* One that ends just after an image lacks only its trailer. */
size_t mend_gif(uint8_t *bytes, size_t size)
{
	size_t at = GIF_SCREEN_SIZE;
	bool after_image = false;

	if (size > at)
		at += gif_table_size(bytes[GIF_SCREEN_SIZE - 3]);
	while (at + GIF_IMAGE_SIZE < size &&
	       (bytes[at] == GIF_IMAGE || bytes[at] == GIF_EXTENSION)) {
		after_image = bytes[at] == GIF_IMAGE;
		at += after_image ?
			GIF_IMAGE_SIZE + gif_table_size(bytes[at + GIF_IMAGE_SIZE - 1]) + 1 : 2;
		while (at < size && bytes[at])
			at += bytes[at] + 1;
		at++;
	}
	if (after_image && at == size)
		bytes[size++] = GIF_TRAILER;
	return size;
}

static uint32_t get32(const uint8_t *bytes)
{
	uint32_t word;

	memcpy(&word, bytes, sizeof(word));
	return le32toh(word);
}

static void put32(uint8_t *bytes, uint32_t value)
{
	memcpy(bytes, &(uint32_t){ htole32(value) }, sizeof(value));
}

/* With bit fields, gdk-pixbuf takes whatever follows the header for pixels. So close the gap. */
size_t mend_bmp(uint8_t *bytes, size_t size)
{
	uint64_t header, end, pixels;

	if (size < BMP_HEADER + BMP_INFO_SIZE)
		return size;
	header = get32(bytes + BMP_HEADER);
	end = BMP_HEADER + (header == BMP_INFO_SIZE ? header + BMP_MASKS_SIZE : header);
	pixels = get32(bytes + BMP_PIXELS);
	if (header < BMP_INFO_SIZE || get32(bytes + BMP_COMPRESSION) != BMP_BIT_FIELDS ||
	    bytes[BMP_DEPTH] <= 8 || pixels <= end || pixels > size)
		return size;

	memmove(bytes + end, bytes + pixels, size - pixels);
	put32(bytes + BMP_FILE_SIZE, 0);
	put32(bytes + BMP_PIXELS, end);
	put32(bytes + BMP_COLOURS, 0);
	return size - (pixels - end);
}
