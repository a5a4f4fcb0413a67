/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_SCAN_H
#define DOCTOR_SCAN_H

#include "display/display.h"

void check_scan(const struct display *display);

#endif
