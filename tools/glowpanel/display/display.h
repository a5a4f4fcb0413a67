/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include "display/models.h"

/* All but the first three are NULL until the kernel has made them, or if they do not apply. */
struct display {
	const struct model *model;
	const struct node *node;
	const char *name;
	const char *device;
	const char *framebuffer;	/* in /dev */
	const char *light;		/* the backlight or LED class directory */
	char **icons;
	struct display *next;
};

struct display *find_displays(const char *name);
const struct display *choose_display(const char *name);
bool display_on_spi(const struct display *display);
bool led_has_trigger(const char *dir);
const char *icon_name(const char *dir);

#endif
