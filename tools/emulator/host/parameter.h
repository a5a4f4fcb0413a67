/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLOWPANEL_PARAMETER_H
#define GLOWPANEL_PARAMETER_H

#include "tree.h"

void parameter_apply(struct node *overlay, const char *overlay_name, const char *name,
		     const char *value);

#endif
