/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETUP_SPELLING_H
#define SETUP_SPELLING_H

#include <stdbool.h>

/* @name itself if it is in the list, or what it is a slip for, or NULL. */
const char *nearest(const char *name, char **known);
bool is_among(const char *name, char **known);

#endif
