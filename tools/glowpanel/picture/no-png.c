// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of png.c where libpng is missing.
 */
#include "picture/png.h"

void load_png(struct source *source, struct film *film)
{
	(void)film;
	die("cannot show %s: built without libpng; install libpng-dev and build again",
	    source->name);
}
