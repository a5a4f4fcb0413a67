/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts of glowpanel doctor. Each check reports what it finds through problem().
 */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "glowpanel.h"

void problem(const char *subject, const char *what, const char *remedy);

void check_overlays(const struct display *displays);
bool check_module(const struct display *display);
bool check_bus(const struct display *display);
bool check_pins(const struct display *display);

#endif
