/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PICTURE_SOURCE_H
#define PICTURE_SOURCE_H

#include <stdio.h>

#include "util.h"

/* A picture's file, whose first bytes have been read already */
struct source {
	const char *name;
	const char *format;
	FILE *file;
	uint8_t start[8];
	size_t start_size, offset;
};

void source_open(struct source *source, const char *path);
size_t source_read(struct source *source, void *bytes, size_t size);
__noreturn void source_refuse(const struct source *source, const char *cause);
void source_check_size(const struct source *source, uint64_t width, uint64_t height,
		       unsigned int stills);

#endif
