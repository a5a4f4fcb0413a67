// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer device. Each change is packed into a frame at once, in the
 * context of whoever made it, or by deferred I/O for a mapping or the console.
 *
 * An open or mapped file keeps the framebuffer allocated after the tube has been
 * unbound, so each use of the tube first checks that it is still there.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/rcupdate.h>
#include <linux/rwsem.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include "compat/fb.h"
#include "tube.h"

#define CONSOLE_COLOURS	16

/**
 * struct mn14440a_fb - the framebuffer's private data
 * @info: the framebuffer
 * @model: gives its size
 * @defio: tracks writes to a mapping
 * @console_colours: the console's palette, as pixels
 * @mounted_upside_down: the device tree's rotation, which no mode overrides
 * @shuns_console: it is being registered, and the console has not tried to take it yet
 * @tube_lock: held for reading while @tube is in use, and for writing to clear it
 * @tube: NULL once the device has gone
 * @pack_lock: protects the members below, and the frame being packed; nests in @tube_lock
 * @picture: the visible page
 * @palette: how its pixels become tones
 */
struct mn14440a_fb {
	struct fb_info *info;
	const struct mn14440a_model *model;
	struct fb_deferred_io defio;
	u32 console_colours[CONSOLE_COLOURS];
	bool mounted_upside_down;
	bool shuns_console;

	struct rw_semaphore tube_lock;
	struct mn14440a *tube;

	struct mutex pack_lock; /* protects the members below, and the frame being packed */
	struct mn14440a_picture picture;
	struct mn14440a_palette palette;
};

static const struct mn14440a_format {
	u32 depth;
	struct fb_bitfield red, green, blue;
} formats[] = {
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{  8, {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{  1, {  0, 1 }, { 0, 1 }, { 0, 1 } },
};

/* Framebuffers not yet destroyed */
static atomic_t alive;

static void mn14440a_fb_show_picture(struct mn14440a_fb *fb)
{
	lockdep_assert_held(&fb->tube_lock);
	lockdep_assert_held(&fb->pack_lock);

	mn14440a_frames_show(fb->tube, &fb->picture, &fb->palette);
}

static void mn14440a_fb_refresh(struct mn14440a_fb *fb)
{
	down_read(&fb->tube_lock);
	if (fb->tube) {
		mutex_lock(&fb->pack_lock);
		mn14440a_fb_show_picture(fb);
		mutex_unlock(&fb->pack_lock);
	}
	up_read(&fb->tube_lock);
}

/* The console draws in any context, where packing cannot take its locks, so defer it. */
static void mn14440a_fb_refresh_later(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

bool mn14440a_fb_get_dither(struct mn14440a_fb *fb)
{
	return READ_ONCE(fb->palette.dither);
}

void mn14440a_fb_set_dither(struct mn14440a_fb *fb, bool dither)
{
	mutex_lock(&fb->pack_lock);
	WRITE_ONCE(fb->palette.dither, dither);
	mutex_unlock(&fb->pack_lock);

	mn14440a_fb_refresh(fb);
}

static void mn14440a_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	mn14440a_fb_refresh(info->par);
}

static ssize_t mn14440a_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	ssize_t ret = fb_sys_write(info, buf, count, ppos);

	/* Refresh even after an error: older kernels report one for a partial write. */
	mn14440a_fb_refresh(info->par);

	return ret;
}

static void mn14440a_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	mn14440a_fb_refresh_later(info);
}

static void mn14440a_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	mn14440a_fb_refresh_later(info);
}

/* sys_imageblit() draws wrongly if rows are not a whole number of 32-bit words. */
static void mn14440a_fb_blit_mono(struct fb_info *info, const struct fb_image *image)
{
	u32 x, y, pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);

	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			bool set = image->data[y * pitch + x / 8] & (0x80 >> x % 8);
			u32 dot = (image->dy + y) * info->var.xres + image->dx + x;

			if (dot >= info->fix.smem_len * BITS_PER_BYTE)
				return;
			if (set ? image->fg_color : image->bg_color)
				__set_bit_le(dot, info->screen_buffer);
			else
				__clear_bit_le(dot, info->screen_buffer);
		}
	}
}

static void mn14440a_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (info->var.bits_per_pixel == 1)
		mn14440a_fb_blit_mono(info, image);
	else
		sys_imageblit(info, image);
	mn14440a_fb_refresh_later(info);
}

static u32 mn14440a_fb_line_length(const struct mn14440a_fb *fb, u32 depth)
{
	return fb->model->width * depth / BITS_PER_BYTE;
}

/* The shallowest format that has at least @depth bits, or NULL */
static const struct mn14440a_format *mn14440a_fb_round_depth(u32 depth)
{
	const struct mn14440a_format *format, *best = NULL;

	for (format = formats; format < formats + ARRAY_SIZE(formats); format++)
		if (format->depth >= depth && (!best || format->depth < best->depth))
			best = format;

	return best;
}

/*
 * The tube has one size, so any other size is replaced by it rather than refused,
 * as other fixed-size displays do. Programs find a mode by trying common ones and
 * reading back the result.
 */
static int mn14440a_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct mn14440a_format *format = mn14440a_fb_round_depth(var->bits_per_pixel);
	const struct mn14440a_fb *fb = info->par;
	u32 rows = var->yres_virtual, height = fb->model->height, most_rows;

	if (!format || var->nonstd || var->grayscale > 1 ||
	    (var->rotate != FB_ROTATE_UR && var->rotate != FB_ROTATE_UD))
		return -EINVAL;

	/* A mode of another height keeps its number of pages, as far as they fit. */
	most_rows = info->fix.smem_len / mn14440a_fb_line_length(fb, format->depth);
	if (var->yres != height)
		rows = height * min(rows / max(var->yres, 1U), most_rows / height);
	rows = max(rows, height);
	if (rows > most_rows)
		return -EINVAL;

	/* Drop the video timings: they are unused, and each new set would join the mode list. */
	*var = (struct fb_var_screeninfo){
		.xres = fb->model->width,
		.yres = height,
		.xres_virtual = fb->model->width,
		.yres_virtual = rows,
		.yoffset = min_t(u32, var->yoffset, rows - height),
		.bits_per_pixel = format->depth,
		.grayscale = format->depth == 8,
		.red = format->red,
		.green = format->green,
		.blue = format->blue,
		.activate = var->activate,
		.rotate = var->rotate,
	};

	return 0;
}

static int mn14440a_fb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct mn14440a_fb *fb = info->par;

	info->fix.visual = var->bits_per_pixel == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = mn14440a_fb_line_length(fb, var->bits_per_pixel);
	info->screen_size = info->fix.line_length * var->yres_virtual;

	if (oops_in_progress)
		return 0;

	mutex_lock(&fb->pack_lock);
	/* The old pixels would be noise in another format. */
	if (fb->picture.depth != var->bits_per_pixel)
		memset(info->screen_buffer, 0, info->fix.smem_len);
	fb->picture.depth = var->bits_per_pixel;
	fb->picture.pixels = info->screen_buffer + var->yoffset * info->fix.line_length;
	fb->picture.upside_down = fb->mounted_upside_down != (var->rotate == FB_ROTATE_UD);
	mutex_unlock(&fb->pack_lock);

	/* The fbdev core calls fb_pan_display() next, which shows the result. */
	return 0;
}

static int mn14440a_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct mn14440a_fb *fb = info->par;
	u32 line_length;
	int ret = 0;

	if (oops_in_progress)
		return -EBUSY;

	/*
	 * The fbdev core has checked the offset against info->var. That can differ
	 * from the picture's depth, since the core restores it if a change of mode
	 * fails after fb_set_par(). So check again.
	 */
	mutex_lock(&fb->pack_lock);
	line_length = mn14440a_fb_line_length(fb, fb->picture.depth);
	if ((var->yoffset + fb->model->height) * line_length <= info->fix.smem_len)
		fb->picture.pixels = info->screen_buffer + var->yoffset * line_length;
	else
		ret = -EINVAL;
	mutex_unlock(&fb->pack_lock);

	mn14440a_fb_refresh(fb);

	return ret;
}

/*
 * Only the console has a palette. Its dim colours would be lost, or dithered
 * beyond reading, so each is either black or white.
 */
static int mn14440a_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
				 unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct mn14440a_fb *fb = info->par;
	u32 white = GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0);

	if (index >= CONSOLE_COLOURS)
		return -EINVAL;

	fb->console_colours[index] = (red | green | blue) >= 0x4000 ? white : 0;

	return 0;
}

static int mn14440a_fb_blank(int blank, struct fb_info *info)
{
	struct mn14440a_fb *fb = info->par;

	if (oops_in_progress)
		return -EBUSY;

	down_read(&fb->tube_lock);
	if (fb->tube)
		mn14440a_state_set_off(fb->tube, MN14440A_OFF_FB_BLANK, blank != FB_BLANK_UNBLANK);
	up_read(&fb->tube_lock);

	return 0;
}

static int mn14440a_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct mn14440a_fb *fb = info->par;
	int ret = -ENODEV;

	/* The argument, which picks an output, is ignored: many programs pass none. */
	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	down_read(&fb->tube_lock);
	if (fb->tube)
		ret = mn14440a_frames_wait(fb->tube);
	up_read(&fb->tube_lock);

	return ret;
}

/*
 * The console takes a framebuffer as it is registered, if it has none, and a login prompt would
 * then be drawn over the picture. Refusing its open sends it on to the next framebuffer, and
 * con2fbmap can still bring it here later. Only its first open is refused: if it tries again, it
 * is bound to this framebuffer already, and would oops without it.
 */
static int mn14440a_fb_open(struct fb_info *info, int user)
{
	struct mn14440a_fb *fb = info->par;

	if (user || !fb->shuns_console)
		return 0;

	fb->shuns_console = false;

	return -EBUSY;
}

static void mn14440a_fb_destroy(struct fb_info *info)
{
	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);

	if (atomic_dec_and_test(&alive))
		wake_up_var(&alive);
}

/*
 * Wait until every framebuffer has been destroyed. The last close drops its
 * reference to the module before it calls fb_destroy(), so the module could
 * otherwise be unloaded under that call.
 */
void mn14440a_fb_exit(void)
{
	wait_var_event(&alive, !atomic_read(&alive));
	/* The task that woke us may have been preempted while still in this module. */
	synchronize_rcu_tasks();
}

static const struct fb_ops mn14440a_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = mn14440a_fb_open,
	.fb_read = fb_sys_read,
	.fb_write = mn14440a_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_fillrect = mn14440a_fb_fillrect,
	.fb_copyarea = mn14440a_fb_copyarea,
	.fb_imageblit = mn14440a_fb_imageblit,
	.fb_check_var = mn14440a_fb_check_var,
	.fb_set_par = mn14440a_fb_set_par,
	.fb_pan_display = mn14440a_fb_pan_display,
	.fb_setcolreg = mn14440a_fb_setcolreg,
	.fb_blank = mn14440a_fb_blank,
	.fb_ioctl = mn14440a_fb_ioctl,
	.fb_compat_ioctl = mn14440a_fb_ioctl,
	.fb_destroy = mn14440a_fb_destroy,
};

static int mn14440a_fb_set_up(struct mn14440a_fb *fb, const struct mn14440a_properties *properties)
{
	struct fb_info *info = fb->info;
	int ret;

	fb->mounted_upside_down = properties->upside_down;
	fb->palette.dither = properties->dither;

	/* Two pages of the deepest format */
	info->fix.smem_len = 2 * fb->model->height * mn14440a_fb_line_length(fb, 32);
	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer)
		return -ENOMEM;

	strscpy(info->fix.id, fb->model->name, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->fbops = &mn14440a_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fb->console_colours;
	info->skip_vt_switch = true;
	info->var.yres = fb->model->height;
	info->var.bits_per_pixel = properties->depth;
	fb_prefer_number(info, 1);

	ret = mn14440a_fb_check_var(&info->var, info);
	if (ret)
		return ret;

	ret = mn14440a_fb_set_par(info);
	if (ret)
		return ret;

	ret = fb_alloc_cmap(&info->cmap, CONSOLE_COLOURS, 0);
	if (ret)
		return ret;

	fb->defio.delay = max(HZ / fb->model->rate_min_hz, 1U);
	fb->defio.deferred_io = mn14440a_fb_deferred_io;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;

	return ret;
}

static void mn14440a_fb_unregister(void *data)
{
	struct mn14440a_fb *fb = data;

	down_write(&fb->tube_lock);
	fb->tube = NULL;
	up_write(&fb->tube_lock);

	unregister_framebuffer(fb->info);
}

int mn14440a_fb_register(struct mn14440a *tube)
{
	struct device *dev = tube->dev;
	struct mn14440a_fb *fb;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return -ENOMEM;
	atomic_inc(&alive);

	fb = info->par;
	fb->info = info;
	fb->model = tube->model;
	fb->tube = tube;
	tube->fb = fb;
	init_rwsem(&fb->tube_lock);
	mutex_init(&fb->pack_lock);
	mn14440a_palette_init(&fb->palette, &tube->lines.greys);

	ret = mn14440a_fb_set_up(fb, &tube->properties);
	if (ret) {
		mn14440a_fb_destroy(info);
		return ret;
	}

	fb->shuns_console = true;
	ret = register_framebuffer(info);
	/* The console's failure is returned too, though the framebuffer is registered. */
	if (ret == -ENODEV && !fb->shuns_console)
		ret = 0;
	fb->shuns_console = false;
	if (ret) {
		/* A late failure leaves the framebuffer registered, with a reference. */
		if (refcount_read(&info->count))
			mn14440a_fb_unregister(fb);
		else
			mn14440a_fb_destroy(info);
		return ret;
	}

	return devm_add_action_or_reset(dev, mn14440a_fb_unregister, fb);
}
