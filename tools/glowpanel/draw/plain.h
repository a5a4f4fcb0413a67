/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DRAW_PLAIN_H
#define DRAW_PLAIN_H

#include <wchar.h>

#include "util.h"

/* Stores Unicode's plain form of @c, such as "fi" for its ligature. Returns how long that is. */
size_t plain_form(wchar_t c, wchar_t *chars, size_t room);

#endif
