// SPDX-License-Identifier: GPL-2.0-only
#include <linux/fb.h>

size_t probe = offsetof(struct fb_info, custom_fb_num);
