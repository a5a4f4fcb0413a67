// SPDX-License-Identifier: GPL-2.0-only
/*
 * Messages, and the small files of sysfs.
 */
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <unistd.h>

#include "util.h"

/* A copy in which what a terminal would obey, garble or hide is written as \xNN. Lines stay. */
char *printable(const char *string)
{
	GString *copy = g_string_new("");

	while (*string) {
		gunichar c = g_utf8_get_char_validated(string, -1);

		if (c == ' ' || c == '\n' || (g_unichar_validate(c) && g_unichar_isgraph(c))) {
			g_string_append_unichar(copy, c);
			string = g_utf8_next_char(string);
		} else {
			g_string_append_printf(copy, "\\x%02x", (uint8_t)*string++);
		}
	}
	return g_string_free(copy, false);
}

/* A message may quote an argument, a file or a server. */
static __printf(1, 0) void complain(const char *format, va_list args)
{
	g_autofree char *message = g_strdup_vprintf(format, args);
	g_autofree char *safe = printable(message);

	fflush(stdout);
	fprintf(stderr, "glowpanel: %s\n", safe);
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

/* For what is tried again and again: warns only if the words differ from *@said, and keeps them. */
void warn_if_new(char **said, const char *format, ...)
{
	g_autofree char *last = *said;
	va_list args;

	va_start(args, format);
	*said = g_strdup_vprintf(format, args);
	va_end(args);
	if (g_strcmp0(*said, last))
		warn_user("%s", *said);
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		die("out of memory");
	return memory;
}

int natural_order(const void *a, const void *b)
{
	return strverscmp(*(char * const *)a, *(char * const *)b);
}

/* The paths that match a shell pattern, braces included. g_strfreev() frees them. */
char **find(const char *format, ...)
{
	g_autofree char *pattern = NULL;
	va_list args;
	glob_t found;

	va_start(args, format);
	pattern = g_strdup_vprintf(format, args);
	va_end(args);
	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return allocate(1, sizeof(char *));
	qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), natural_order);
	return found.gl_pathv;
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

/* If it fails, see errno. */
bool write_number(const char *dir, const char *name, long long value)
{
	g_autofree char *path = text("%s/%s", dir, name);
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && dprintf(fd, "%lld\n", value) > 0;

	if (fd >= 0)
		close(fd);
	return written;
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

const char *permission_hint(int error)
{
	return error == EACCES ? " (join the group video, or use sudo)" : "";
}
