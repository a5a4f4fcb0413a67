// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of pins.c where libgpiod is missing.
 */
#include "display/pins.h"

/* After pins_check(), the others are never called. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

void pins_check(void)
{
	die("cannot move pins: built without libgpiod; install libgpiod-dev and build again");
}

struct pin *pin_take(int gpio, bool high)
{
	return NULL;
}

void pin_set(struct pin *pin, bool high)
{
}

void pin_release(struct pin *pin)
{
}
