/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of the header's GPIO chip, as outputs */
#ifndef DISPLAY_PINS_H
#define DISPLAY_PINS_H

#include "util.h"

struct pin;

/* Fails at once in a build that cannot take pins. */
void pins_check(void);
struct pin *pin_take(int gpio, bool high);
void pin_set(struct pin *pin, bool high);
void pin_release(struct pin *pin);

#endif
