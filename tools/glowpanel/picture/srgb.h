/* SPDX-License-Identifier: GPL-2.0-only */
/* Light is linear, from 0 to 1. */
#ifndef PICTURE_SRGB_H
#define PICTURE_SRGB_H

#include <stdint.h>

float srgb_to_light(float srgb);
uint8_t light_to_grey(float light);

#endif
