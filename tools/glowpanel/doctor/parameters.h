/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_PARAMETERS_H
#define DOCTOR_PARAMETERS_H

#include "doctor/config-txt.h"

/* An overlay's line, to which the dtparam= lines below it belong */
struct scope {
	const char *overlay;	/* empty for none */
	const char *place;
	char **known;		/* its parameters, or NULL if its file could not be read */
	bool ours;
	struct scope *next;
};

/* @ours lists the displays' overlays that the file asks for. */
void check_parameters(const struct config_line *line, const struct scope *scope,
		      const struct scope *ours);

#endif
