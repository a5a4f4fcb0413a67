// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text from a file or a device tree, made fit for a terminal.
 */
#include <stdio.h>
#include <string.h>

#include "printable.h"
#include "util.h"

/* The C1 controls, odd spaces, marks of direction, the byte-order mark, and non-characters */
static bool is_hidden(uint32_t c)
{
	return c <= 0xa0 || c == 0xad || (c >= 0x2000 && c <= 0x200f) ||
	       (c >= 0x2028 && c <= 0x202f) || (c >= 0x205f && c <= 0x206f) ||
	       (c >= 0xd800 && c <= 0xdfff) || c == 0xfeff || c > 0x10ffff;
}

/* The length of the visible UTF-8 character at @bytes, or 0. */
static size_t visible_length(const unsigned char *bytes)
{
	static const uint32_t least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;
	uint32_t c = *bytes & 0xff >> length;

	if (*bytes < 0xc0)
		return *bytes == '\n' || (*bytes >= ' ' && *bytes <= '~');
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		c = c << 6 | (bytes[i] & 0x3f);
	}
	return c < least[length] || is_hidden(c) ? 0 : length;
}

char *printable(const char *string)
{
	char *copy = allocate(strlen(string) + 1, strlen("\\xNN")), *end = copy;
	const unsigned char *at = (const unsigned char *)string;

	while (*at) {
		size_t length = visible_length(at);

		if (length)
			end = mempcpy(end, at, length);
		else
			end += sprintf(end, "\\x%02x", *at);
		at += length ?: 1;
	}
	return copy;
}
