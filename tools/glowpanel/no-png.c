// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of png.c where libpng is missing.
 */
#include "glowpanel.h"

void load_png(const char *path, bool invert, struct picture *picture)
{
	(void)invert;
	(void)picture;
	die("cannot show %s: built without libpng; install libpng-dev and build again", path);
}
