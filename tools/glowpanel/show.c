// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel show: a PNG on the graphic display.
 */
#include <stdio.h>

#include "glowpanel.h"

static bool is_black(const struct picture *picture)
{
	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		if (picture->light[i] > 0.02f)
			return false;
	return true;
}

int show(const struct options *options)
{
	struct display *display = find_displays(options->display);
	struct framebuffer *fb;
	struct picture picture;

	if (options->display && display->model->family != GRAPHIC)
		die("%s shows text, not pictures", display->name);
	while (display && !display->framebuffer)
		display = display->next;
	if (!display)
		die("no graphic display is running; try glowpanel doctor");

	fb = framebuffer_open(display->framebuffer);
	picture = framebuffer_canvas(fb);
	load_png(options->file, options->invert, &picture);
	framebuffer_draw(fb, &picture);
	if (is_black(&picture))
		fprintf(stderr, "glowpanel: the picture is all dark; try it %s --invert\n",
			options->invert ? "without" : "with");
	if (!read_number(display->light, "brightness"))
		fprintf(stderr, "glowpanel: %s/brightness is 0\n", display->light);
	return 0;
}
