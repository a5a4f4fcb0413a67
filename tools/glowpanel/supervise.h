/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SUPERVISE_H
#define SUPERVISE_H

#include <stdbool.h>

/* @run sets *@started once it has a display. Only a @patient command is tried again before that. */
int supervise(int (*run)(const void *settings, bool *started), const void *settings, bool patient);

#endif
