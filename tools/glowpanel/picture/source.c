// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture's file: what kind it is, and the limits that every kind must keep.
 */
#include <sys/stat.h>

#include "picture/internal.h"

#define MAX_FILE_MB		128
#define MAX_MEGAPIXELS		64
#define MAX_FILM_MEGAPIXELS	256

static const struct {
	const char *name;
	const char *magic;
} formats[] = {
	{ "PNG", "\x89PNG" },
	{ "JPEG", "\xff\xd8\xff" },
	{ "GIF", "GIF8" },
	{ "BMP", "BM" },
};

static void check_bytes(const struct source *source, uint64_t bytes)
{
	if (bytes > MAX_FILE_MB * 1000000)
		die("%s is larger than the limit of %u MB", source->name, MAX_FILE_MB);
}

size_t source_read(struct source *source, void *bytes, size_t size)
{
	size_t done = 0;

	if (source->offset < source->start_size) {
		done = MIN(size, source->start_size - source->offset);
		memcpy(bytes, source->start + source->offset, done);
	}
	done += fread((char *)bytes + done, 1, size - done, source->file);
	if (ferror(source->file))
		die("cannot read %s: %m", source->name);
	source->offset += done;
	check_bytes(source, source->offset);
	return done;
}

/* The format is taken from the file's first bytes, never from its name. */
static void source_open(struct source *source, const char *path)
{
	struct stat status;

	*source = (struct source){ .file = strcmp(path, "-") ? fopen(path, "rb") : stdin };
	source->name = source->file == stdin ? "the input" : path;
	if (!source->file)
		die("cannot open %s: %m", path);
	if (!fstat(fileno(source->file), &status))
		check_bytes(source, status.st_size);

	source->start_size = source_read(source, source->start, sizeof(source->start));
	source->offset = 0;
	if (!source->start_size)
		die("%s is empty", source->name);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (!memcmp(source->start, formats[i].magic, strlen(formats[i].magic)))
			source->format = formats[i].name;
	if (!source->format)
		die("%s is not a PNG, JPEG, BMP or GIF file; convert it first", source->name);
}

/* A @cause of NULL means that it ended too soon. */
void source_refuse(const struct source *source, const char *cause)
{
	die("%s is not a usable %s file: %s", source->name, source->format,
	    cause ?: "it is cut short");
}

void source_check_size(const struct source *source, uint64_t width, uint64_t height,
		       unsigned int stills)
{
	if (width * height > MAX_MEGAPIXELS * 1000000)
		die("%s has %ju x %ju pixels, and the limit is %u million", source->name,
		    (uintmax_t)width, (uintmax_t)height, MAX_MEGAPIXELS);
	if (stills > MAX_STILLS)
		die("%s has more than the limit of %u frames", source->name, MAX_STILLS);
	if (width * height * stills > MAX_FILM_MEGAPIXELS * 1000000)
		die("the frames of %s have more than the limit of %u million pixels in all",
		    source->name, MAX_FILM_MEGAPIXELS);
}

void film_load(struct film *film, const char *path)
{
	struct source source;

	source_open(&source, path);
	(strcmp(source.format, "PNG") ? load_pixbuf : load_png)(&source, film);
	choose_greys(film);
	if (!film->keep_contrast)
		stretch_contrast(film);
}
