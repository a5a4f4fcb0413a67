// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw on the visible page of a framebuffer, in whatever format it has at the time.
 */
#include <fcntl.h>
#include <linux/fb.h>
#include <math.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/internal.h"
#include "picture/picture.h"

struct framebuffer {
	struct fb_var_screeninfo var;	/* as it was at the last read */
	unsigned int pixels_depth;
	uint32_t pixels[256];		/* for each grey, at that depth */
};

static size_t row_size(const struct panel *panel)
{
	const struct framebuffer *fb = panel->own;

	return panel->width * fb->var.bits_per_pixel / BITS_PER_BYTE;
}

/* Another program may change the depth or the page while we run. The size is fixed. */
static void framebuffer_read(struct panel *panel, struct content *content)
{
	struct framebuffer *fb = panel->own;

	if (ioctl(panel->fd, FBIOGET_VSCREENINFO, &fb->var)) {
		panel_fail(panel, "read from", panel->display->name);
		return;
	}
	content->depth = fb->var.bits_per_pixel;
	content->size = panel->height * row_size(panel);
	if (pread(panel->fd, content->bytes, content->size, fb->var.yoffset * row_size(panel)) < 0)
		panel_fail(panel, "read from", panel->display->name);
}

/* One write, which the scan never tears */
static void framebuffer_write(struct panel *panel, const struct content *content)
{
	struct framebuffer *fb = panel->own;

	if (pwrite(panel->fd, content->bytes, content->size, fb->var.yoffset * row_size(panel)) < 0)
		panel_fail(panel, "write to", panel->display->name);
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

static void convert(const struct panel *panel, const uint8_t *greys, uint8_t *page)
{
	static const uint8_t order[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};
	const struct framebuffer *fb = panel->own;
	unsigned int dots = panel_dots(panel);

	switch (fb->var.bits_per_pixel) {
	case 1:
		memset(page, 0, dots / BITS_PER_BYTE);
		for (unsigned int i = 0; i < dots; i++)
			if (fb->pixels[greys[i]] > order[i / panel->width % 4][i % 4])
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
	struct framebuffer *fb = panel->own;

	to->depth = fb->var.bits_per_pixel;
	to->size = panel->height * row_size(panel);
	for (unsigned int grey = 0; fb->pixels_depth != to->depth && grey <= UINT8_MAX; grey++)
		fb->pixels[grey] = pixel_value(&fb->var, grey);
	fb->pixels_depth = to->depth;

	/* A change of depth clears the screen, so a page of another depth is black by now. */
	if (!from->depth && from->size == panel_dots(panel))
		convert(panel, from->bytes, to->bytes);
	else if (from->depth == to->depth && from->size == to->size)
		memcpy(to->bytes, from->bytes, to->size);
	else
		memset(to->bytes, 0, to->size);
}

/* A stuck scan is the driver's to report. */
static void framebuffer_wait(struct panel *panel)
{
	uint32_t output = 0;

	if (panel->gone)
		g_usleep(USEC_PER_SEC / panel->rate_hz);
	else if (ioctl(panel->fd, FBIO_WAITFORVSYNC, &output) && errno != ETIMEDOUT &&
		 errno != EINTR)
		panel_fail(panel, "wait for a frame of", panel->display->name);
}

static void framebuffer_blank(struct panel *panel, bool blank)
{
	if (ioctl(panel->fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		panel_fail(panel, blank ? "blank" : "unblank", panel->display->name);
}

static void framebuffer_attach(struct panel *panel)
{
	const struct display *display = panel->display;
	const struct mn14440a_model *tube = display->model->tube;
	const char *path = display->framebuffer ?: "its framebuffer";

	panel->own = panel->own ?: allocate(1, sizeof(struct framebuffer));
	panel->even_levels = true;
	panel->width = tube->width;
	panel->height = tube->height;
	panel->rate_hz = max(read_number(display->device, "scan_rate_hz"), tube->rate_min_hz);
	errno = ENODEV;
	panel->fd = display->framebuffer ? open(path, O_RDWR | O_CLOEXEC) : -1;
	if (panel->fd < 0)
		panel_fail(panel, "open", path);
}

const struct panel_ops framebuffer_ops = {
	.read = framebuffer_read,
	.adapt = framebuffer_adapt,
	.write = framebuffer_write,
	.get_level = device_get_level,
	.set_level = device_set_level,
	.attach = framebuffer_attach,
	.wait_frame = framebuffer_wait,
	.blank = framebuffer_blank,
};
