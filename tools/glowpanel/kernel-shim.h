/* SPDX-License-Identifier: GPL-2.0-only */
/* Enough of the kernel to build the drivers' hardware-free files, for the tool and the fuzzer. */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <glib.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t
#define s32	int32_t
#define s64	int64_t
#define ktime_t	int64_t
#define unicode_t uint32_t

#define BITS_PER_BYTE		8
#define KTIME_MAX		INT64_MAX
#define U32_MAX			UINT32_MAX
#define USEC_PER_SEC		1000000L
#define NSEC_PER_SEC		1000000000L
#define NSEC_PER_MSEC		1000000L
#define ktime_add_ns(time, ns)	((time) + (s64)(ns))
#define ktime_add_ms(time, ms)	ktime_add_ns(time, (s64)(ms) * NSEC_PER_MSEC)
#define ktime_ms_delta(a, b)	(((a) - (b)) / NSEC_PER_MSEC)
#define div_u64(a, b)		((a) / (b))

#define __iomem
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define __aligned(n)		__attribute__((__aligned__(n)))
#define NOT_EXPORTED(...)	_Static_assert(true, "")
#define EXPORT_SYMBOL_GPL	NOT_EXPORTED
#define OPTIMIZER_HIDE_VAR(name) ((void)(name))
#define le64_to_cpu(word)	le64toh(word)
#define DIV_ROUND_CLOSEST(a, b)	({ __auto_type d_ = (b); ((a) + d_ / 2) / d_; })
#define WARN_ON_ONCE(condition)	((condition) && (abort(), true))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define BIT_ULL(n)		((u64)1 << (n))
#define BIT(n)			((unsigned long)BIT_ULL(n))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define rounddown(a, b)		({ __auto_type r_ = (a); r_ - r_ % (b); })
#define scnprintf		snprintf
#define __ffs(word)		__builtin_ctzl(word)
#define hweight8(word)		__builtin_popcount((u8)(word))
#define hweight16(word)		__builtin_popcount((u16)(word))

#define min(a, b)		({ __auto_type x_ = (a); __auto_type y_ = (b); x_ < y_ ? x_ : y_; })
#define max(a, b)		({ __auto_type p_ = (a); __auto_type q_ = (b); p_ > q_ ? p_ : q_; })
#define min3(a, b, c)		min(min(a, b), c)
#define min_t(type, a, b)	({ type s_ = (a), t_ = (b); s_ < t_ ? s_ : t_; })
#define max_t(type, a, b)	({ type s_ = (a), t_ = (b); s_ > t_ ? s_ : t_; })
#define clamp(value, low, high)	min(max(value, low), high)

/* A node of the device tree, for the drivers' properties.c. These are in setup/values.c. */
struct device;
bool device_property_present(struct device *dev, const char *name);
int device_property_count_u32(struct device *dev, const char *name);
int device_property_read_u32_array(struct device *dev, const char *name, u32 *values, size_t count);
int device_property_read_string(struct device *dev, const char *name, const char **value);
__printf(3, 4) int dev_err_probe(struct device *dev, int error, const char *format, ...);
#define device_property_read_u32(dev, name, to)	device_property_read_u32_array(dev, name, to, 1)
#define dev_err_ratelimited(dev, ...)		dev_err_probe(dev, 0, __VA_ARGS__)

static inline int match_string(const char *const *strings, size_t count, const char *string)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(strings[i], string))
			return i;
	return -EINVAL;
}

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int bit = 0; bit < 8; bit++)
		reversed |= (byte >> bit & 1) << (7 - bit);
	return reversed;
}

static inline int hex_to_bin(unsigned char c)
{
	return !isxdigit(c) ? -1 : isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static inline const void *memchr_inv(const void *start, int c, size_t size)
{
	for (const u8 *byte = start; size--; byte++)
		if (*byte != c)
			return byte;
	return NULL;
}

static inline int utf8_to_utf32(const u8 *bytes, int size, u32 *c)
{
	/* To GLib a NUL is the end of a string. */
	*c = *bytes ? g_utf8_get_char_validated((const char *)bytes, size) : 0;
	return g_unichar_validate(*c) ? g_utf8_skip[*bytes] : -1;
}

static inline int utf32_to_utf8(u32 c, u8 *bytes, int room)
{
	if (!g_unichar_validate(c) || g_unichar_to_utf8(c, NULL) > room)
		return -1;
	return g_unichar_to_utf8(c, (char *)bytes);
}

#endif
