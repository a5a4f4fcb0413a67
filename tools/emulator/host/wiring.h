/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays on the emulated Pi's header, and the wires that lead to them. */
#ifndef GLOWPANEL_WIRING_H
#define GLOWPANEL_WIRING_H

#include <stdbool.h>
#include <stddef.h>

#include "display.h"

#define PANELS_MAX	8
#define WIRES_MAX	64

/* Signals 0 to 31 are GPIO pins. The two PWM channels follow. */
#define GPIO_PINS	32
#define PWM_CHANNELS	2
#define SIGNALS		(GPIO_PINS + PWM_CHANNELS)
/* In place of a signal: a wire that is off, and one that is tied to a supply or to ground */
#define LOOSE		SIGNALS
#define TIED		(SIGNALS + 1)

struct panel {
	char name[32];
	const char *kind;
	bool scanned;
	struct display *display;
};

struct wire {
	struct wire *next;	/* on the same signal */
	struct panel *panel;
	const char *name;
	int input;		/* the model's number for it */
	int signal;
	bool inverted;
	int proper;		/* the signal that it should be on */
};

struct wiring {
	struct panel panels[PANELS_MAX + 1];	/* ends with one that has no display */
	struct wire wires[WIRES_MAX];
	/* The displays' outputs, numbered as for display_output(), and unswitched supplies */
	struct wire others[WIRES_MAX];
	size_t panel_count, wire_count, other_count;
};

void wiring_load(struct wiring *wiring, const char *dtb, bool untimed);

#endif
