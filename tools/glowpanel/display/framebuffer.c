// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw on the visible page of a framebuffer, in whatever format it has at the time.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <math.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/framebuffer.h"
#include "picture/srgb.h"

struct framebuffer {
	struct panel panel;
	struct fb_var_screeninfo var;	/* as it was at the last read */
	unsigned int pixels_depth;
	uint32_t pixels[256];		/* for each grey, at that depth */
};

static size_t row_size(const struct framebuffer *fb)
{
	return fb->panel.width * fb->var.bits_per_pixel / BITS_PER_BYTE;
}

/* Another program may change the depth or the page while we run. The size is fixed. */
static void framebuffer_read(struct panel *panel, struct content *content)
{
	struct framebuffer *fb = (struct framebuffer *)panel;

	if (ioctl(panel->fd, FBIOGET_VSCREENINFO, &fb->var))
		die("cannot read the mode of %s: %m", panel->display->framebuffer);
	content->depth = fb->var.bits_per_pixel;
	content->size = panel->height * row_size(fb);
	if (pread(panel->fd, content->bytes, content->size, fb->var.yoffset * row_size(fb)) < 0)
		die("cannot read %s: %m", panel->display->framebuffer);
}

/* One write, which the scan never tears */
static void framebuffer_write(struct panel *panel, const struct content *content)
{
	struct framebuffer *fb = (struct framebuffer *)panel;

	if (pwrite(panel->fd, content->bytes, content->size, fb->var.yoffset * row_size(fb)) < 0)
		die("cannot write %s: %m", panel->display->framebuffer);
}

static uint32_t channel(unsigned int grey, const struct fb_bitfield *field)
{
	return (grey * ((1U << field->length) - 1) + 127) / 255 << field->offset;
}

/* With one bit a dot the driver has no greys left to dither, so a "pixel" is light in 16ths. */
static uint32_t pixel_value(const struct fb_var_screeninfo *var, unsigned int grey)
{
	if (var->bits_per_pixel == 1)
		return lroundf(16 * srgb_to_light(grey / 255.0f));
	return channel(grey, &var->red) | channel(grey, &var->green) | channel(grey, &var->blue);
}

static void convert(const struct framebuffer *fb, const uint8_t *greys, uint8_t *page)
{
	static const uint8_t order[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	unsigned int dots = panel_dots(&fb->panel);

	switch (fb->var.bits_per_pixel) {
	case 1:
		memset(page, 0, dots / BITS_PER_BYTE);
		for (unsigned int i = 0; i < dots; i++)
			if (fb->pixels[greys[i]] > order[i / fb->panel.width % 4][i % 4])
				page[i / BITS_PER_BYTE] |= BIT(i % BITS_PER_BYTE);
		break;
	case 8:
		memcpy(page, greys, dots);
		break;
	case 16:
		for (unsigned int i = 0; i < dots; i++)
			((uint16_t *)page)[i] = fb->pixels[greys[i]];
		break;
	default:
		for (unsigned int i = 0; i < dots; i++)
			((uint32_t *)page)[i] = fb->pixels[greys[i]];
	}
}

static void framebuffer_adapt(struct panel *panel, const struct content *from, struct content *to)
{
	struct framebuffer *fb = (struct framebuffer *)panel;

	to->depth = fb->var.bits_per_pixel;
	to->size = panel->height * row_size(fb);
	for (unsigned int grey = 0; fb->pixels_depth != to->depth && grey <= UINT8_MAX; grey++)
		fb->pixels[grey] = pixel_value(&fb->var, grey);
	fb->pixels_depth = to->depth;

	/* A change of depth clears the screen, so a page of another depth is black by now. */
	if (!from->depth)
		convert(fb, from->bytes, to->bytes);
	else if (from->depth == to->depth)
		memcpy(to->bytes, from->bytes, to->size);
	else
		memset(to->bytes, 0, to->size);
}

/* A stuck scan is the driver's to report. */
static void framebuffer_wait(struct panel *panel)
{
	uint32_t output = 0;

	if (ioctl(panel->fd, FBIO_WAITFORVSYNC, &output) && errno != ETIMEDOUT && errno != EINTR)
		die("cannot wait for %s: %m", panel->display->framebuffer);
}

static void framebuffer_blank(struct panel *panel, bool blank)
{
	if (ioctl(panel->fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		die("cannot %sblank %s: %m", blank ? "" : "un", panel->display->framebuffer);
}

static const struct panel_ops framebuffer_ops = {
	.read = framebuffer_read,
	.write = framebuffer_write,
	.get_level = device_get_level,
	.set_level = device_set_level,
	.adapt = framebuffer_adapt,
	.wait_frame = framebuffer_wait,
	.blank = framebuffer_blank,
};

struct panel *framebuffer_open(const struct display *display)
{
	struct framebuffer *fb = allocate(1, sizeof(*fb));
	struct panel *panel = &fb->panel;

	panel->ops = &framebuffer_ops;
	panel->graphic = true;
	panel->width = display->model->tube->width;
	panel->height = display->model->tube->height;
	panel->rate_hz = max(read_number(display->device, "scan_rate_hz"),
			     display->model->tube->rate_min_hz);
	panel->fd = open(display->framebuffer, O_RDWR | O_CLOEXEC);
	if (panel->fd < 0)
		die("cannot open %s: %m%s", display->framebuffer, permission_hint(errno));
	return panel;
}
