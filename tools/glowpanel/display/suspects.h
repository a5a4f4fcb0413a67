/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_SUSPECTS_H
#define DISPLAY_SUSPECTS_H

#include "display/display.h"

/* After a wiring test that has failed: the wires to look at, a line for each, with their pins */
const char *suspect_wires(const struct display *display);

#endif
