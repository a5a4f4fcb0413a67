/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_SETUP_H
#define DOCTOR_SETUP_H

#include "setup/check.h"

void check_planned_setup(struct config_line *lines);
/* Returns false if it has a fault, even one that has been reported for config.txt. */
bool check_running_setup(const struct display *display);

#endif
