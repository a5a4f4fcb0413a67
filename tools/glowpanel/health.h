/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a running MN14440A's driver says about its scan.
 */
#ifndef HEALTH_H
#define HEALTH_H

#include "glowpanel.h"

struct finding {
	const char *what;	/* NULL if all is well */
	const char *remedy;
};

const char *display_engine(const struct display *display);
const char *engine_summary(const struct display *display);
const char *display_state(const struct display *display);
bool display_blanked(const struct display *display);
struct finding last_fault(const struct display *display);
struct finding overlong_slot(const struct display *display);

#endif
