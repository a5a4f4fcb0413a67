// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "words.h"

#define DOS_END		0x1a

bool words_fail(struct words *in, const char *format, ...)
{
	va_list args;
	int length;

	if (*in->error)
		return false;

	length = snprintf(in->error, sizeof(in->error), "line %lu: ", in->line);
	va_start(args, format);
	vsnprintf(in->error + length, sizeof(in->error) - length, format, args);
	va_end(args);
	return false;
}

static bool fill(struct words *in)
{
	in->next = 0;
	in->end = fread(in->buffer, 1, sizeof(in->buffer), in->file);
	if (ferror(in->file))
		return words_fail(in, "%s", strerror(errno));
	return in->end;
}

static bool skip_mark(struct words *in, const char *mark)
{
	if (in->end < strlen(mark) || memcmp(in->buffer, mark, strlen(mark)))
		return false;
	in->next = strlen(mark);
	return true;
}

void words_open(struct words *in, FILE *file)
{
	memset(in, 0, sizeof(*in));
	in->file = file;
	in->line = 1;
	in->reading_line = 1;
	fill(in);

	/* Windows PowerShell writes UTF-16 when a command's output is redirected. */
	if (skip_mark(in, "\xff\xfe"))
		in->encoding = UTF16_LE;
	else if (skip_mark(in, "\xfe\xff"))
		in->encoding = UTF16_BE;
	else
		skip_mark(in, "\xef\xbb\xbf");
}

static int next_byte(struct words *in)
{
	return in->next < in->end || fill(in) ? in->buffer[in->next++] : EOF;
}

/* Only names and comments can hold more than ASCII, so UTF-16 need not keep the rest. */
static int next_utf16(struct words *in)
{
	int first = next_byte(in), second = next_byte(in), unit;

	if (first == EOF || second == EOF)
		return EOF;
	unit = in->encoding == UTF16_LE ? second << 8 | first : first << 8 | second;
	return unit < 0x80 ? unit : '?';
}

static int next_char(struct words *in)
{
	int c = in->encoding == BYTES ? next_byte(in) : next_utf16(in);

	if (c == '\r' || (c == '\n' && in->previous != '\r'))
		in->reading_line++;
	in->previous = c;
	return c;
}

static bool is_space(int c)
{
	return c == ' ' || (c >= '\t' && c <= '\r') || c == DOS_END;
}

bool words_next(struct words *in)
{
	size_t length = 0;
	int c;

	do {
		c = next_char(in);
	} while (is_space(c));
	if (c == EOF)
		return false;

	in->line = in->reading_line;
	for (; c != EOF && !is_space(c); c = next_char(in)) {
		if (length < MAX_WORD)
			in->word[length++] = c < ' ' || c == 0x7f ? '?' : c;
	}
	in->word[length] = '\0';
	return !*in->error;
}
