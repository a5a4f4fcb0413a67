/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_DISPLAY_H
#define DOCTOR_DISPLAY_H

#include "display/display.h"

void check_display(const struct display *display);
void check_device_files(void);

#endif
