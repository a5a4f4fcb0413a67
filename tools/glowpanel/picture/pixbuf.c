// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read a JPEG, BMP or GIF, with gdk-pixbuf.
 */
/* Its animations are told the time in a GTimeVal, which GLib has deprecated. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <sys/param.h>

#include "picture/internal.h"

/*
 * libjpeg can shrink as it decodes, by up to 8. It averages sRGB codes rather than light, which
 * darkens fine detail, so leave the last of the scaling to scale.c.
 */
#define JPEG_MOST_SHRINK	8
#define JPEG_PIXELS_PER_DOT	2
/* A GIF that lasts longer plays for ever. The player counts microseconds in a long. */
#define LONGEST_PLAY_MS		2000000
#define BLOCK_SIZE		32768
#define TOO_LITTLE_MEMORY	"there is too little memory for it"

struct loading {
	struct source *source;
	struct film *film;
	uint8_t *bytes;		/* the whole file */
	size_t size;
	int top, bottom;	/* of the rows that have been decoded */
};

static void rows_decoded(GdkPixbufLoader *loader, int x, int y, int width, int height,
			 struct loading *loading)
{
	(void)loader, (void)x, (void)width;
	loading->top = MIN(loading->top, y);
	loading->bottom = MAX(loading->bottom, y + height);
}

/* Closing the loader would fill the rest of a JPEG or a BMP with grey, and call it a success. */
static bool lacks_rows(GdkPixbufLoader *loader, const struct loading *loading)
{
	GdkPixbufAnimation *animation = gdk_pixbuf_loader_get_animation(loader);
	const struct source *source = loading->source;
	uint32_t bmp_size = 0;

	/* A compressed BMP may skip rows, but its header says how long it is. */
	if (loading->size >= 2 + sizeof(bmp_size))
		memcpy(&bmp_size, loading->bytes + 2, sizeof(bmp_size));
	if (!strcmp(source->format, "BMP") && bmp_size && loading->size >= le32toh(bmp_size))
		return false;
	return animation && strcmp(source->format, "GIF") &&
	       (loading->top || loading->bottom < gdk_pixbuf_animation_get_height(animation));
}

static void size_known(GdkPixbufLoader *loader, int width, int height, struct loading *loading)
{
	int least = JPEG_PIXELS_PER_DOT * loading->film->display_width, shrink = 1;

	source_check_size(loading->source, width, height, 1);
	if (strcmp(loading->source->format, "JPEG") ||
	    loading->film->scaling == SCALE_NONE)
		return;
	while (shrink < JPEG_MOST_SHRINK && MIN(width, height) / (2 * shrink) >= least)
		shrink *= 2;
	gdk_pixbuf_loader_set_size(loader, howmany(width, shrink), howmany(height, shrink));
}

static void feed(GdkPixbufLoader *loader, const struct loading *loading, const uint8_t *bytes,
		 size_t size)
{
	GError *error = NULL;

	for (size_t at = 0; at < size; at += BLOCK_SIZE)
		if (!gdk_pixbuf_loader_write(loader, bytes + at, MIN(size - at, BLOCK_SIZE),
					     &error))
			source_refuse(loading->source, error->message);
}

/* Returns NULL if it is cut short. A @filler of 0 or more completes a JPEG that has no end. */
static GdkPixbufAnimation *decode(struct loading *loading, int filler)
{
	const struct source *source = loading->source;
	GError *error = NULL;
	GdkPixbufLoader *loader;
	uint8_t ending[16];

	loader = gdk_pixbuf_loader_new_with_type(g_ascii_strdown(source->format, -1), &error);
	if (!loader)
		die("cannot show %s: %s", source->name, error->message);
	loading->top = INT_MAX;
	loading->bottom = 0;
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_known), loading);
	g_signal_connect(loader, "area-updated", G_CALLBACK(rows_decoded), loading);
	feed(loader, loading, loading->bytes, loading->size);
	if (filler >= 0)
		feed(loader, loading, memset(ending, filler, sizeof(ending)), sizeof(ending));
	if (lacks_rows(loader, loading))
		return NULL;
	if (filler >= 0)
		feed(loader, loading, (const uint8_t[]){ 0xff, 0xd9 }, 2);
	return gdk_pixbuf_loader_close(loader, NULL) ?
		gdk_pixbuf_loader_get_animation(loader) : NULL;
}

static bool same_pixels(GdkPixbuf *a, GdkPixbuf *b)
{
	size_t stride = gdk_pixbuf_get_rowstride(a);

	for (int y = 0; y < gdk_pixbuf_get_height(a); y++)
		if (memcmp(gdk_pixbuf_read_pixels(a) + y * stride,
			   gdk_pixbuf_read_pixels(b) + y * stride,
			   (size_t)gdk_pixbuf_get_width(a) * gdk_pixbuf_get_n_channels(a)))
			return false;
	return true;
}

/* libjpeg reads ahead of its last pixel. If it makes no difference what it finds, all are there. */
static GdkPixbufAnimation *decode_endless_jpeg(struct loading *loading)
{
	GdkPixbufAnimation *one = decode(loading, 0x00);
	GdkPixbufAnimation *other = one ? decode(loading, 0xa5) : NULL;

	return other && same_pixels(gdk_pixbuf_animation_get_static_image(one),
				    gdk_pixbuf_animation_get_static_image(other)) ? one : NULL;
}

static GdkPixbufAnimation *load(struct source *source, struct film *film)
{
	struct loading loading = { .source = source, .film = film };
	GdkPixbufAnimation *animation;
	size_t size;

	do {
		loading.bytes = g_realloc(loading.bytes, loading.size + BLOCK_SIZE);
		size = source_read(source, loading.bytes + loading.size, BLOCK_SIZE);
		loading.size += size;
	} while (size);

	if (!strcmp(source->format, "GIF"))
		loading.size = mend_gif(loading.bytes, loading.size);
	if (!strcmp(source->format, "BMP"))
		loading.size = mend_bmp(loading.bytes, loading.size);
	errno = 0;
	animation = decode(&loading, -1);
	if (!animation && !strcmp(source->format, "JPEG"))
		animation = decode_endless_jpeg(&loading);
	if (!animation)
		source_refuse(source, errno == ENOMEM ? TOO_LITTLE_MEMORY : NULL);
	g_free(loading.bytes);
	return animation;
}

/* GLib would abort when memory runs out, and gdk-pixbuf would go on with what it failed to make. */
static void give_up(const char *domain, GLogLevelFlags level, const char *message, void *source)
{
	(void)domain;
	if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL))
		die("cannot show %s, which may need more memory than there is: %s",
		    ((struct source *)source)->name, message);
}

static void add_still(struct scaler *scaler, const struct source *source, GdkPixbuf *pixbuf, int ms)
{
	if (!pixbuf)
		source_refuse(source, errno == ENOMEM ? TOO_LITTLE_MEMORY : "it has no picture");
	for (int y = 0; y < gdk_pixbuf_get_height(pixbuf); y++)
		scaler_add(scaler, y, 0, 1, gdk_pixbuf_read_pixels(pixbuf) +
			   (size_t)y * gdk_pixbuf_get_rowstride(pixbuf),
			   gdk_pixbuf_get_n_channels(pixbuf));
	scaler_end_still(scaler, ms);
}

/* Returns how long the still at that moment has left, or -1 once the animation is over. */
static int seek(GdkPixbufAnimationIter *iter, int64_t ms)
{
	const GTimeVal moment = { ms / 1000, ms % 1000 * 1000 };

	gdk_pixbuf_animation_iter_advance(iter, &moment);
	return gdk_pixbuf_animation_iter_get_delay_time(iter);
}

/*
 * gdk-pixbuf offers only a player, so this winds it through one play, and then looks whether it
 * is still going after each further one. Stills are decoded only when they are asked for.
 */
static void add_stills(struct scaler *scaler, struct source *source, GdkPixbufAnimation *animation,
		       struct film *film)
{
	static const GTimeVal start;
	GdkPixbufAnimationIter *iter = gdk_pixbuf_animation_get_iter(animation, &start);
	unsigned int count = 0;
	int64_t length_ms = 0, ms = 0;

	do {
		length_ms += seek(iter, length_ms);
		source_check_size(source, gdk_pixbuf_animation_get_width(animation),
				  gdk_pixbuf_animation_get_height(animation), ++count);
	} while (!gdk_pixbuf_animation_iter_on_currently_loading_frame(iter));

	while (count--) {
		int still_ms = seek(iter, ms);

		add_still(scaler, source, gdk_pixbuf_animation_iter_get_pixbuf(iter), still_ms);
		ms += still_ms;
	}

	film->plays = 0;
	for (ms = length_ms; ms < LONGEST_PLAY_MS && !film->plays; ms += length_ms)
		if (seek(iter, ms) < 0)
			film->plays = ms / length_ms;
}

void load_pixbuf(struct source *source, struct film *film)
{
	GdkPixbufAnimation *animation;
	const char *orientation;
	GdkPixbuf *picture;
	int width, height;

	g_log_set_default_handler(give_up, source);
	animation = load(source, film);
	width = gdk_pixbuf_animation_get_width(animation);
	height = gdk_pixbuf_animation_get_height(animation);
	source_check_size(source, width, height, 1);
	if (!gdk_pixbuf_animation_is_static_image(animation)) {
		add_stills(scaler_new(film, width, height, 1), source, animation, film);
		return;
	}
	picture = gdk_pixbuf_animation_get_static_image(animation);
	orientation = picture ? gdk_pixbuf_get_option(picture, "orientation") : NULL;
	add_still(scaler_new(film, width, height, atoi(orientation ?: "1")), source, picture, 0);
}
