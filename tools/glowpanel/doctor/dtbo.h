/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a compiled overlay offers.
 */
#ifndef DTBO_H
#define DTBO_H

#include "display/display.h"

struct dtbo {
	const struct model *model;	/* of its first display, or NULL */
	const char *node;		/* that display's node name */
	char **parameters;
};

/* NULL if the file cannot be read, or is not a whole device tree. */
struct dtbo *dtbo_read(const char *path);

#endif
