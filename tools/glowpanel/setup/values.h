/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' own checks of a display's node, run in the tool */
#ifndef SETUP_VALUES_H
#define SETUP_VALUES_H

#include "display/models.h"

/* What the drivers' code takes for a device. The caller sets @node alone. */
struct device {
	const struct node *node;
	const char *complaint;		/* what the driver would have logged */
	const struct property *blamed;	/* the last that it had read by then, or NULL */
};

/* Each returns 0, or an error with a complaint. */
int check_graphic_tube(struct device *dev, const struct model *model);
int check_futaba(struct device *dev, const struct model *model);
int check_mm5450(struct device *dev, const struct model *model);

#endif
