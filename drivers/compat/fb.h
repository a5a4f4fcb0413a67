/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Raspberry Pi's kernels let a framebuffer ask for its number. Mainline does not.
 */
#ifndef GLOWPANEL_COMPAT_FB_H
#define GLOWPANEL_COMPAT_FB_H

#include <linux/fb.h>

#include "features.h"

static inline void fb_prefer_number(struct fb_info *info, int number)
{
#ifdef HAVE_FB_CUSTOM_NUMBER
	info->node = number;
	info->custom_fb_num = true;
#endif
}

#endif
