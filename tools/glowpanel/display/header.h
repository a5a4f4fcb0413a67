/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi's 40-pin header */
#ifndef DISPLAY_HEADER_H
#define DISPLAY_HEADER_H

#include "util.h"

/* Return: the pin that @gpio is on, or 0 if it is on none. */
static inline unsigned int header_pin(unsigned int gpio)
{
	static const unsigned char pins[] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < ARRAY_SIZE(pins) ? pins[gpio] : 0;
}

#endif
