/* SPDX-License-Identifier: GPL-2.0-only */
/* Classes of characters, and substitutes for those that a display lacks. */
#ifndef GLOWPANEL_TEXT_UNICODE_H
#define GLOWPANEL_TEXT_UNICODE_H

#include <linux/types.h>

#define TEXT_DEGREE_SIGN	0xb0
#define TEXT_FULL_BLOCK		0x2588

static inline bool text_is_digit(u32 c)
{
	return (c >= '0' && c <= '9') || (c >= 0xff10 && c <= 0xff19);
}

/* The others are the ratio sign, which some locales put in times, and the full-width colon. */
static inline bool text_is_colon(u32 c)
{
	return c == ':' || c == 0x2236 || c == 0xff1a;
}

static inline bool text_is_point(u32 c)
{
	return c == '.' || c == ',';
}

static inline bool text_is_lead_surrogate(u32 unit)
{
	return unit >= 0xd800 && unit <= 0xdbff;
}

static inline u32 text_from_surrogates(u32 lead, u32 trail)
{
	return 0x10000 + ((lead - 0xd800) << 10) + (trail - 0xdc00);
}

int text_find(const u16 *string, u32 c);

bool text_is_hd44780_degree(u8 byte, u32 before);
u32 text_from_legacy(u8 byte, u32 before);
unsigned int text_utf8_length(u8 byte);
bool text_is_likely_utf8(u32 c);

bool text_is_invisible(u32 c);
bool text_is_letter(u32 c);
bool text_is_accent(u32 c);
u32 text_add_accent(u32 letter, u32 accent);
u32 text_split_voiced(u32 *c);
u32 text_join_voiced(u32 kana, u32 mark);

u32 text_shape(u32 c);
u32 text_lookalike(u32 c);

#endif
