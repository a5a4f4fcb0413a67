/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLOWPANEL_TEXT_UNICODE_H
#define GLOWPANEL_TEXT_UNICODE_H

#include <linux/types.h>

#define TEXT_FULL_BLOCK	0x2588

int text_find(const u16 *string, u32 c);

u32 text_from_cp1252(u8 byte);
bool text_is_invisible(u32 c);
bool text_is_accent(u32 c);
u32 text_add_accent(u32 letter, u32 accent);

u32 text_shape(u32 c);
u32 text_lookalike(u32 c);

#endif
