/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLASS_UTIL_H
#define GLASS_UTIL_H

#define COUNT(array)		((int)(sizeof(array) / sizeof(*(array))))
#define BIT(n)			(1U << (n))
#define PRINTF_LIKE(text, rest)	__attribute__((__format__(__printf__, text, rest)))

#endif
