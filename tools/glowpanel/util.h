/* SPDX-License-Identifier: GPL-2.0-only */
/* Strings and lists are never freed, so a command that keeps running makes none in its loop. */
#ifndef UTIL_H
#define UTIL_H

#include "kernel-shim.h"

#define __noreturn	__attribute__((__noreturn__))

/* Lists end with NULL. What cannot be read is NULL, or -1. */
__printf(1, 2) __noreturn void die(const char *format, ...);
__printf(1, 2) void warn_user(const char *format, ...);
void *allocate(size_t count, size_t size);
__printf(1, 2) char *text(const char *format, ...);
int natural_order(const void *a, const void *b);
__printf(1, 2) char **find(const char *format, ...);
size_t list_length(char **list);
char *read_file(const char *path, size_t *size);
char *read_text(const char *dir, const char *name);
long long read_number(const char *dir, const char *name);
void write_number(const char *dir, const char *name, long long value);
bool exists(const char *path);
const char *base_name(const char *path);
char *dir_name(const char *path);
const char *permission_hint(int error);
void sleep_ms(unsigned int ms);

#endif
