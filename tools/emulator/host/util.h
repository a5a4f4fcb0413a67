/* SPDX-License-Identifier: GPL-2.0-only */
/* Small helpers for the emulator's host programs, where any failure ends the run. */
#ifndef GLOWPANEL_UTIL_H
#define GLOWPANEL_UTIL_H

#include <err.h>
#include <stdlib.h>
#include <string.h>

#define EXIT_USAGE	2
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

static inline void *must(void *memory)
{
	if (!memory)
		errx(EXIT_USAGE, "out of memory");
	return memory;
}

static inline int same(const char *a, const char *b)
{
	return !strcmp(a, b);
}

#endif
