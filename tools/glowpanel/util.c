// SPDX-License-Identifier: GPL-2.0-only
/*
 * Strings, and the small files of sysfs.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static __printf(1, 0) void complain(const char *format, va_list args)
{
	int error = errno;

	fflush(stdout);
	fputs("glowpanel: ", stderr);
	errno = error;
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);
	exit(2);
}

void warn_user(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die("out of memory");
	return memory;
}

static __printf(1, 0) char *vtext(const char *format, va_list args)
{
	char *string;

	if (vasprintf(&string, format, args) < 0)
		die("out of memory");
	return string;
}

char *text(const char *format, ...)
{
	va_list args;
	char *string;

	va_start(args, format);
	string = vtext(format, args);
	va_end(args);
	return string;
}

int natural_order(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

/* The paths that match a shell pattern, braces included. */
char **find(const char *format, ...)
{
	va_list args;
	glob_t found;
	int error;

	va_start(args, format);
	error = glob(vtext(format, args), GLOB_BRACE, NULL, &found);
	va_end(args);
	if (error)
		return allocate(1, sizeof(char *));
	qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), natural_order);
	return found.gl_pathv;
}

size_t list_length(char **list)
{
	size_t length = 0;

	while (list[length])
		length++;
	return length;
}

/* The result is followed by a zero byte, which @size does not count. */
char *read_file(const char *path, size_t *size)
{
	char block[4096], *data = NULL;
	int fd = open(path, O_RDONLY);
	size_t ignored;
	ssize_t length;
	FILE *copy;

	if (fd < 0)
		return NULL;
	copy = open_memstream(&data, size ? size : &ignored);
	if (!copy)
		die("out of memory");
	while ((length = read(fd, block, sizeof(block))) > 0)
		fwrite(block, 1, length, copy);
	close(fd);
	fclose(copy);
	return length < 0 ? NULL : data;
}

/* An attribute, without its final newline. */
char *read_text(const char *dir, const char *name)
{
	char *path = text("%s/%s", dir, name);
	size_t size;
	char *value = read_file(path, &size);

	free(path);
	if (value && size && value[size - 1] == '\n')
		value[size - 1] = '\0';
	return value;
}

long long read_number(const char *dir, const char *name)
{
	char *value = read_text(dir, name);
	long long number = value ? strtoll(value, NULL, 10) : -1;

	free(value);
	return number;
}

void write_number(const char *dir, const char *name, long long value)
{
	char *path = text("%s/%s", dir, name);
	int fd = open(path, O_WRONLY);

	if (fd < 0 || dprintf(fd, "%lld\n", value) < 0)
		die("cannot write %s: %m%s", path, permission_hint(errno));
	close(fd);
	free(path);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

const char *base_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *dir_name(const char *path)
{
	return text("%.*s", (int)(base_name(path) - path) - 1, path);
}

const char *permission_hint(int error)
{
	return error == EACCES ? " (join the group video, or use sudo)" : "";
}

/* A signal ends the sleep early. */
void sleep_ms(unsigned int ms)
{
	struct timespec time = { ms / 1000, ms % 1000 * 1000000L };

	nanosleep(&time, NULL);
}
