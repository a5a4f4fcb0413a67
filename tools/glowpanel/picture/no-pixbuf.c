// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of pixbuf.c where gdk-pixbuf is missing.
 */
#include "picture/pixbuf.h"

void load_pixbuf(struct source *source, struct film *film)
{
	(void)film;
	die("cannot show %s: built without gdk-pixbuf; install %s and build again",
	    source->name, "libgdk-pixbuf-2.0-dev");
}
