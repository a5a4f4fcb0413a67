// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the place of plain.c where GLib is missing. Each character stays as it is.
 */
#include "draw/plain.h"

size_t plain_form(wchar_t c, wchar_t *chars, size_t room)
{
	if (room)
		*chars = c;
	return !!room;
}
