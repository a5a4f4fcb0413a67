/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Overlays and their parameters, applied as a Pi's firmware does. The emulator shares this.
 * Those that return a string give NULL, or the reason that they failed.
 */
#ifndef SETUP_OVERLAY_H
#define SETUP_OVERLAY_H

#include "setup/tree.h"

/* The first step: make @overlay refer to @base's nodes, and mark it as @line's. */
const char *overlay_resolve(struct node *overlay, const struct node *base,
			    const struct config_line *line);
/* Then any number of these. @tree is the overlay, or a base tree, which has parameters too. */
const char *parameter_apply(struct node *tree, struct origin setting);
/* And last one of these: change @base, or make @overlay one that a running kernel can apply. */
const char *overlay_merge(struct node *overlay, struct node *base);
void overlay_prepare_for_kernel(struct node *overlay);

/* The names of a tree's parameters */
char **parameter_names(const struct node *tree);

#endif
