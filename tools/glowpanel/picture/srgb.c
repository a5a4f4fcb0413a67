// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sRGB transfer function, both ways.
 */
#include <math.h>

#include "picture/internal.h"

float srgb_to_light(float srgb)
{
	return srgb <= 0.04045f ? srgb / 12.92f : powf((srgb + 0.055f) / 1.055f, 2.4f);
}

uint8_t light_to_grey(float light)
{
	light = fminf(fmaxf(light, 0), 1);
	return lroundf(255 * (light <= 0.0031308f ? 12.92f * light :
						    1.055f * powf(light, 1 / 2.4f) - 0.055f));
}
