/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_WIRING_H
#define DISPLAY_WIRING_H

#include "display/display.h"

/* One of a display's wires, as the device tree has it */
struct link {
	struct wire wire;
	int gpio;
};

/* The list ends with one that has no name. Supplies are not in it. */
struct link *display_links(const struct display *display);

#endif
