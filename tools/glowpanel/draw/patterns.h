/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_PATTERNS_H
#define DRAW_PATTERNS_H

/* A table ends with an empty entry, and has the patterns of icons last. */
struct pattern {
	const char *expected;
	const char *otherwise;
	float (*dot)(unsigned int x, unsigned int y);	/* its light */
	const char *(*character)(unsigned int position);
	enum { NO_ICONS, ALL_ICONS, EACH_ICON } icons;
};

/* For each enum family */
extern const struct pattern * const family_patterns[];

#endif
