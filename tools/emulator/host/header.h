/* SPDX-License-Identifier: GPL-2.0-only */
/* The levels on the Pi's header. Every call's time is at or after that of the one before. */
#ifndef GLOWPANEL_HEADER_H
#define GLOWPANEL_HEADER_H

#include <stdint.h>

#include "wiring.h"

void header_init(struct wiring *wiring);
void header_levels(uint64_t ns, uint32_t driven, uint32_t high);
void header_pwm(uint64_t ns, unsigned int channel, unsigned int permille);
void header_sense(uint32_t *pins, uint32_t *high);

/* Takes "swap WIRE WIRE", "cut WIRE" or "mend". Returns 0, or 1 after printing a message. */
int header_rewire(uint64_t ns, int argc, char **argv, FILE *out);

#endif
