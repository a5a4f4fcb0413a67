/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_PATTERNS_H
#define DRAW_PATTERNS_H

#include "display/display.h"

struct pattern {
	const char *expected;
	const char *otherwise;
	/* Returns its light. */
	float (*dot)(const struct mn14440a_model *tube, unsigned int x, unsigned int y);
	bool greys;
	const char *(*character)(unsigned int position);
	enum { NO_ICONS, ALL_ICONS, EACH_ICON } icons;
};

const struct pattern *display_patterns(const struct display *display, int *count);

#endif
