/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_MODULE_H
#define DOCTOR_MODULE_H

#include "display/display.h"

bool module_installed(const char *module);
bool check_module(const struct display *display, const char *module);

#endif
