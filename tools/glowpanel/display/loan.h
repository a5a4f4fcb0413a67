/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_LOAN_H
#define DISPLAY_LOAN_H

#include "display/pins.h"
#include "display/wiring.h"

/* Returns a pin for each link that is the display's input, at rest. They are given back at exit. */
struct pin **borrow_pins(const struct display *display, const struct link *links);

#endif
