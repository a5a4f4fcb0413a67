// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters without their styling: Unicode's compatibility forms, from GLib.
 */
#include <glib.h>

#include "draw/plain.h"

size_t plain_form(wchar_t c, wchar_t *chars, size_t room)
{
	char bytes[8], *plain;
	size_t length = 0;

	plain = g_utf8_normalize(bytes, g_unichar_to_utf8(c, bytes), G_NORMALIZE_NFKC);
	for (const char *at = plain; at && *at && length < room; at = g_utf8_next_char(at))
		chars[length++] = g_utf8_get_char(at);
	g_free(plain);
	return length;
}
