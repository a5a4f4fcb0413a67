// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw on the visible page of a framebuffer, in whatever format it has.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "glowpanel.h"

struct framebuffer {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	off_t page_offset;
	size_t page_size;
	uint8_t *original;	/* the page as it was when opened */
};

struct framebuffer *framebuffer_open(const char *path)
{
	struct framebuffer *fb = allocate(1, sizeof(*fb));

	fb->path = path;
	fb->fd = open(path, O_RDWR);
	if (fb->fd < 0)
		die("cannot open %s: %m%s", path, permission_hint(errno));
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		die("cannot read the mode of %s: %m", path);
	fb->page_offset = (off_t)fb->var.yoffset * fb->fix.line_length;
	fb->page_size = (size_t)fb->var.yres * fb->fix.line_length;
	fb->original = allocate(fb->page_size, 1);
	if (pread(fb->fd, fb->original, fb->page_size, fb->page_offset) < 0)
		die("cannot read %s: %m", path);
	return fb;
}

/* A black picture of the screen's size. */
struct picture framebuffer_canvas(const struct framebuffer *fb)
{
	return (struct picture){
		.width = fb->var.xres,
		.height = fb->var.yres,
		.light = allocate((size_t)fb->var.xres * fb->var.yres, sizeof(float)),
	};
}

static uint32_t channel(float level, const struct fb_bitfield *field)
{
	return (uint32_t)lroundf(level * ((1U << field->length) - 1)) << field->offset;
}

static uint32_t pixel_value(const struct fb_var_screeninfo *var, float light)
{
	float srgb = light <= 0.0031308f ? 12.92f * light : 1.055f * powf(light, 1 / 2.4f) - 0.055f;

	return channel(srgb, &var->red) | channel(srgb, &var->green) | channel(srgb, &var->blue);
}

/* With one bit a dot, the driver has no greys left to dither. */
static bool dithered(float light, unsigned int x, unsigned int y)
{
	static const uint8_t order[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};

	return light * 16 > order[y % 4][x % 4] + 0.5f;
}

static void write_page(struct framebuffer *fb, const uint8_t *page)
{
	if (pwrite(fb->fd, page, fb->page_size, fb->page_offset) < 0)
		die("cannot write %s: %m", fb->path);
	fsync(fb->fd);
}

void framebuffer_draw(struct framebuffer *fb, const struct picture *picture)
{
	unsigned int bytes = fb->var.bits_per_pixel / 8;
	uint8_t *page = allocate(fb->page_size, 1);

	for (unsigned int y = 0; y < picture->height; y++) {
		uint8_t *line = page + y * fb->fix.line_length;

		for (unsigned int x = 0; x < picture->width; x++) {
			float light = fminf(picture->light[y * picture->width + x], 1);
			uint32_t value = pixel_value(&fb->var, light);

			if (!bytes)
				line[x / 8] |= dithered(light, x, y) << x % 8;
			for (unsigned int i = 0; i < bytes; i++)
				line[x * bytes + i] = value >> 8 * i;
		}
	}
	if (ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK))
		die("cannot unblank %s: %m", fb->path);
	write_page(fb, page);
}

void framebuffer_restore(struct framebuffer *fb)
{
	write_page(fb, fb->original);
}

bool framebuffer_was_black(const struct framebuffer *fb)
{
	for (size_t i = 0; i < fb->page_size; i++) {
		bool padding = fb->var.bits_per_pixel == 32 && i % 4 == 3;

		if (fb->original[i] && !padding)
			return false;
	}
	return true;
}
