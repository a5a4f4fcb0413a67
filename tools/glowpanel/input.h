/* SPDX-License-Identifier: GPL-2.0-only */
/* Text from users and their programs */
#ifndef INPUT_H
#define INPUT_H

#include "util.h"
#include "text/line.h"

/* As many as a display's "message" takes */
#define MAX_CHARS	TEXT_MAX_CHARS
/* Such a line in UTF-8, with its zero byte */
#define LINE_SIZE	(TEXT_UTF8_MAX * MAX_CHARS + 1)

/* Plain UTF-8, in which the only control characters are tabs, and newlines from join_line() */
struct line {
	char string[LINE_SIZE];
	size_t size, length;	/* in bytes, and in characters */
	bool cut;		/* it was longer */
	bool garbled;		/* its bytes were not in the reader's encoding */
};

enum text_fault { SOUND, GARBLED, TOO_LONG };

/* Each as a sentence, or NULL for SOUND */
extern const char * const text_faults[];

struct reader;

/* For a NULL @encoding, UTF-8 */
struct reader *reader_new(const char *encoding);
bool reader_take(struct reader *reader, const char *bytes, size_t size);
const char *reader_take_file(struct reader *reader, const char *path);
void reader_fill(struct reader *reader);
bool reader_next(struct reader *reader, struct line *line);
enum text_fault reader_join(struct reader *reader, struct line *lines);
bool reader_ended(const struct reader *reader);
char *reader_refusal(const struct reader *reader);
const char *reader_whole(struct reader *reader, const char *string);

bool join_line(struct line *lines, const struct line *line);
const char *plain_words(const char *string, const char *name);
void plain_line(char plain[LINE_SIZE], const char *string);

#endif
