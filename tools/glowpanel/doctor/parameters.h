/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_PARAMETERS_H
#define DOCTOR_PARAMETERS_H

#include "doctor/config-txt.h"

/* @known is NULL if the overlay's file could not be read. */
void check_parameters(const struct config_line *line, const char *overlay, char **known);

#endif
