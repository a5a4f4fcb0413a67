/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_SPELLING_H
#define DOCTOR_SPELLING_H

/* @name itself if it is in the list, or what it is a slip for, or NULL. */
const char *nearest(const char *name, char **known);

#endif
