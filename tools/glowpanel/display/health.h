/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a running graphic tube's driver says about its scan.
 */
#ifndef HEALTH_H
#define HEALTH_H

#include "display/display.h"

struct finding {
	const char *what;	/* NULL if all is well */
	const char *remedy;
};

struct scan_health {
	long long rate_hz;
	long long late_total;
	long long late_recent;
	double late_percent;		/* of the slots due while late_recent was counted */
};

const char *display_engine(const struct display *display);
const char *engine_summary(const struct display *display);
const char *display_state(const struct display *display);
const char *wiring_result(const struct display *display);
bool display_blanked(const struct display *display);
struct finding last_fault(const struct display *display);
struct finding overlong_slot(const struct display *display);
struct finding dimming(const struct display *display);
struct scan_health watch_scan(const struct display *display, unsigned int ms);

#endif
