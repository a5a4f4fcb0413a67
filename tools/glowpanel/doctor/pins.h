/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_PINS_H
#define DOCTOR_PINS_H

#include "display/display.h"

bool check_bus(const struct display *display);
bool check_pins(const struct display *display);

#endif
