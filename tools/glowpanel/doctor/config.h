/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_CONFIG_H
#define DOCTOR_CONFIG_H

#include "display/display.h"

void check_overlays(const struct display *displays);

#endif
