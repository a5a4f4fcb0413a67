/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_ENGINE_H
#define DOCTOR_ENGINE_H

#include "display/display.h"

const char *wanted_engine(const struct display *display);
bool check_stopped_engine(const struct display *display);
void check_running_engine(const struct display *display);

#endif
