/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a text file word by word, whatever its line endings, as UTF-8 or marked UTF-16. */
#ifndef GLASS_WORDS_H
#define GLASS_WORDS_H

#include <stdbool.h>
#include <stdio.h>

#include "util.h"

#define MAX_WORD	255

struct words {
	FILE *file;
	enum { BYTES, UTF16_LE, UTF16_BE } encoding;
	unsigned char buffer[16384];
	size_t next, end;
	int previous;
	unsigned long reading_line;

	/* The last word, as far as it fits, and its line. Control characters become '?'. */
	char word[MAX_WORD + 1];
	unsigned long line;

	/* The first error, as "line N: cause"; empty if there was none. */
	char error[256];
};

void words_open(struct words *in, FILE *file);

/* False at the end of the file, or after an error. */
bool words_next(struct words *in);

/* Records an error at the line of the last word. Returns false. */
bool words_fail(struct words *in, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
