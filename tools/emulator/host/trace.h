/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the edges on the wires for a VCD. Without trace_init() it keeps nothing. */
#ifndef GLOWPANEL_TRACE_H
#define GLOWPANEL_TRACE_H

#include <stdint.h>

#include "wiring.h"

void trace_init(const struct wiring *wiring, const char *path);
void trace_start(const struct wire *wire, bool level);
void trace_edge(const struct wire *wire, uint64_t ns, bool level);
void trace_save(uint64_t end_ns);

#endif
