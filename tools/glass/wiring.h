/* SPDX-License-Identifier: GPL-2.0-only */
/* Works out which displays a VCD was taken from, and which signal is on which pin. */
#ifndef GLASS_WIRING_H
#define GLASS_WIRING_H

#include "capture.h"
#include "model.h"
#include "vcd.h"

struct link {
	struct display *display;
	int wire;
	/* As in struct vcd_change. */
	size_t signal;
	bool has_value;
};

struct wiring {
	struct link links[MAX_DISPLAYS * MAX_WIRES];
	int num_links;
};

/* Creates the capture's displays. Returns false with its error set. */
bool wire_up(struct capture *capture, const struct vcd *vcd, struct wiring *wiring);

/* Sets the capture's error, and returns false. */
bool capture_fail(struct capture *capture, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
