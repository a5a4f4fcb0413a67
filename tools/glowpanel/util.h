/* SPDX-License-Identifier: GPL-2.0-only */
/* Messages, strings and small files. Only what a command makes again and again is ever freed. */
#ifndef UTIL_H
#define UTIL_H

#include "kernel-shim.h"

#define __noreturn	__attribute__((__noreturn__))

/* Lists end with NULL. What cannot be read is NULL, or -1. */
__printf(1, 2) __noreturn void die(const char *format, ...);
__printf(1, 2) void warn_user(const char *format, ...);
__printf(2, 3) void warn_if_new(char **said, const char *format, ...);
char *printable(const char *string);
void *allocate(size_t count, size_t size);
#define text(...)	g_strdup_printf(__VA_ARGS__)
int natural_order(const void *a, const void *b);
__printf(1, 2) char **find(const char *format, ...);
char *read_file(const char *path, size_t *size);
char *read_text(const char *dir, const char *name);
long long read_number(const char *dir, const char *name);
bool write_number(const char *dir, const char *name, long long value);
bool exists(const char *path);
const char *base_name(const char *path);
const char *permission_hint(int error);

#endif
