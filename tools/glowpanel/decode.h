/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DECODE_H
#define DECODE_H

#include <wchar.h>

#include "util.h"
#include "text/line.h"

/* As many as a display's "message" takes */
#define MAX_CHARS	TEXT_MAX_CHARS
/* Such a line in UTF-8, with its zero byte */
#define LINE_SIZE	(4 * MAX_CHARS + 1)
#define READER_SIZE	65536

enum encoding { UNDECIDED, BYTES, UTF16_LE, UTF16_BE, UTF32_LE, UTF32_BE };

/* Zero, but for the first two, is a reader that has read nothing. */
struct reader {
	int fd;
	const char *name;
	enum encoding encoding;
	bool ended;
	bool after_cr, doubted;
	uint64_t total;		/* bytes read */
	bool skipping;		/* the rest of a line that filled @bytes */
	size_t start, end;	/* what is left of @bytes */
	unsigned char bytes[READER_SIZE];
};

struct line {
	wchar_t chars[MAX_CHARS + 1];
	size_t length;
	bool cut;		/* it was longer */
	bool doubtful;		/* it seems to be in a code page that we do not read */
};

void reader_fill(struct reader *reader);
void reader_set(struct reader *reader, const char *string);
bool reader_next(struct reader *reader, struct line *line);
bool join_line(wchar_t *chars, const struct line *line);
const wchar_t *read_whole(const char *string);

void decode_bytes(const char *bytes, size_t size, struct line *line);
size_t decode_string(const char *string, wchar_t *chars, size_t room);
void encode_utf8(const wchar_t *chars, size_t length, char *string);

#endif
