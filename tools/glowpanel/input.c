// SPDX-License-Identifier: GPL-2.0-only
/*
 * From what programs print to lines of plain text. iconv turns the bytes into characters, and what
 * only a terminal would want is then dropped.
 */
#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wchar.h>

#include "input.h"

#define ESC		0x1b
#define BYTE_ORDER_MARK	0xfeff
/* In place of bytes that iconv has refused */
#define NOT_A_CHARACTER	0xffffffff
#define READ_SIZE	65536
/* Room for the longest text in any encoding, among many blank lines and escape codes */
#define MAX_INPUT_BYTES	(4 * READ_SIZE)
/* No text has a code up to this between two letters, but UTF-16 does if it is taken for UTF-8. */
#define LAST_UNUSED	6

/* Where a terminal would be in ECMA-48's escape sequences */
enum escape { PLAIN, STARTED, INTERMEDIATE, CONTROL_SEQUENCE, CONTROL_STRING };

/* A line that is being put together. It starts as zeros. */
struct draft {
	struct line line;
	enum escape escape;
	bool begun, after_unused;
};

struct reader {
	const char *encoding;
	iconv_t converter;
	size_t unit;		/* the bytes in the encoding's shortest character */
	bool ended, after_cr;
	uint64_t total;		/* bytes read */
	struct draft draft;
	size_t size;		/* of @bytes, which between reads are part of a character */
	size_t next, count;	/* of @chars */
	char bytes[READ_SIZE];
	/* In some encodings a byte is up to four characters. */
	gunichar chars[4 * READ_SIZE];
};

const char * const text_faults[] = {
	[GARBLED] = "It is not UTF-8",
	[TOO_LONG] = "It is over " G_STRINGIFY(MAX_CHARS) " characters",
};

static enum escape escape_after(enum escape state, gunichar c)
{
	if (c == ESC)
		return STARTED;
	if (state == CONTROL_STRING)
		return c == '\a' ? PLAIN : state;
	if (state == CONTROL_SEQUENCE)
		return c < '@' ? state : PLAIN;
	if (state == STARTED && c == '[')
		return CONTROL_SEQUENCE;
	if (state == STARTED && wcschr(L"]PX^_", c))
		return CONTROL_STRING;
	return state != PLAIN && c >= ' ' && c < '0' ? INTERMEDIATE : PLAIN;
}

static void drop_last(struct line *line)
{
	line->size = g_utf8_prev_char(line->string + line->size) - line->string;
	line->length--;
}

static void add_char(struct draft *draft, gunichar c)
{
	bool space = c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x2028 ||
		     c == 0x2029;
	bool escaped = draft->escape != PLAIN;
	struct line *line = &draft->line;

	draft->begun = true;
	draft->escape = escape_after(draft->escape, c);
	draft->after_unused |= c <= LAST_UNUSED && line->length;
	line->garbled |= !g_unichar_validate(c);
	if (c == '\b' && line->length && !escaped)
		drop_last(line);
	if (escaped || line->garbled || c == BYTE_ORDER_MARK || (g_unichar_iscntrl(c) && !space))
		return;

	line->garbled = draft->after_unused && !space;
	line->cut |= line->length == MAX_CHARS && !space;
	if (line->length < MAX_CHARS) {
		line->size += g_unichar_to_utf8(space && c != '\t' ? ' ' : c,
						line->string + line->size);
		line->length++;
	}
}

static void end_line(struct draft *draft, struct line *line)
{
	*line = draft->line;
	*draft = (struct draft){};
	while (line->size && g_ascii_isspace(line->string[line->size - 1]))
		drop_last(line);
	line->string[line->size] = '\0';
}

/* Makes one plain line of @string, whatever it holds. */
void plain_line(char plain[LINE_SIZE], const char *string)
{
	g_autofree char *valid = g_utf8_make_valid(string, -1);
	struct draft draft = {};
	struct line line;

	for (const char *at = valid; *at; at = g_utf8_next_char(at))
		add_char(&draft, *at == '\t' || (uint8_t)*at <= LAST_UNUSED ? ' ' :
			 g_utf8_get_char(at));
	end_line(&draft, &line);
	g_strlcpy(plain, g_strchug(line.string), LINE_SIZE);
}

/* The first character may come with a byte-order mark, so it is the second that is measured. */
static size_t unit_size(const char *encoding)
{
	gsize one = 0, two = 0;

	g_free(g_convert("\n", 1, encoding, "UTF-8", NULL, &one, NULL));
	g_free(g_convert("\n\n", 2, encoding, "UTF-8", NULL, &two, NULL));
	return MAX(two - one, 1);
}

struct reader *reader_new(const char *encoding)
{
	struct reader *reader = allocate(1, sizeof(*reader));

	reader->encoding = encoding ?: "UTF-8";
	reader->converter = iconv_open("WCHAR_T", reader->encoding);
	if (reader->converter == (iconv_t)-1 || !*reader->encoding)
		die("--encoding takes a name that iconv -l lists, not '%s'", encoding);
	reader->unit = encoding ? unit_size(encoding) : 1;
	return reader;
}

/* Turns the reader's bytes into its characters, all of which have been taken. */
static void convert(struct reader *reader)
{
	char *in = reader->bytes, *out = (char *)reader->chars;
	size_t room = sizeof(reader->chars);

	while (iconv(reader->converter, &in, &reader->size, &out, &room) == (size_t)-1 &&
	       (errno == EILSEQ || (errno == EINVAL && reader->ended))) {
		size_t skipped = MIN(reader->unit, reader->size);

		in += skipped;
		reader->size -= skipped;
		out = mempcpy(out, &(gunichar){ NOT_A_CHARACTER }, sizeof(gunichar));
		room -= sizeof(gunichar);
	}
	/* Some encodings hold a letter back, in case an accent follows. */
	if (reader->ended)
		iconv(reader->converter, NULL, NULL, &out, &room);
	memmove(reader->bytes, in, reader->size);
	reader->next = 0;
	reader->count = (gunichar *)out - reader->chars;
}

/* The first @size of the reader's bytes are all of its input. What it had before is forgotten. */
static void restart(struct reader *reader, size_t size)
{
	reader->size = size;
	reader->ended = true;
	reader->after_cr = false;
	reader->draft = (struct draft){};
	convert(reader);
}

/* Gives it these in place of standard input. Returns false if they are too many. */
bool reader_take(struct reader *reader, const char *bytes, size_t size)
{
	if (size >= READ_SIZE)
		return false;
	memcpy(reader->bytes, bytes, size);
	restart(reader, size);
	return true;
}

/* The same for a file, which must be one that ends. Returns NULL, or why it cannot be read. */
const char *reader_take_file(struct reader *reader, const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	const char *fault = NULL;
	struct stat status;
	ssize_t size = 0;

	if (fd < 0)
		return g_strerror(errno);
	if (fstat(fd, &status) || !S_ISREG(status.st_mode))
		fault = "Not an ordinary file";
	else
		size = read(fd, reader->bytes, READ_SIZE);
	if (size < 0 || size == READ_SIZE)
		fault = size < 0 ? g_strerror(errno) : "Over 64 KB";
	close(fd);
	restart(reader, fault ? 0 : size);
	return fault;
}

/* One read() of standard input, which waits if there is nothing yet. First take all the lines. */
void reader_fill(struct reader *reader)
{
	ssize_t size = read(STDIN_FILENO, reader->bytes + reader->size, READ_SIZE - reader->size);

	if (size < 0 && errno != EAGAIN)
		die("cannot read the input: %m");
	reader->size += MAX(size, 0);
	reader->total += MAX(size, 0);
	reader->ended = !size;
	convert(reader);
}

/* Returns false if no whole line has arrived. A CRLF, CR, LF or form feed ends a line. */
bool reader_next(struct reader *reader, struct line *line)
{
	while (reader->next < reader->count) {
		gunichar c = reader->chars[reader->next++];
		bool crlf = reader->after_cr && c == '\n';

		reader->after_cr = c == '\r';
		if (c < '\n' || c > '\r') {
			add_char(&reader->draft, c);
		} else if (!crlf) {
			end_line(&reader->draft, line);
			return true;
		}
	}
	if (!reader->ended || !reader->draft.begun)
		return false;
	end_line(&reader->draft, line);
	return true;
}

bool reader_ended(const struct reader *reader)
{
	return reader->ended;
}

/* What to say of a line that is garbled, after its subject. It is to be freed. */
char *reader_refusal(const struct reader *reader)
{
	return text("is not %s. Name its encoding with --encoding, such as windows-1252 or utf-16",
		    reader->encoding);
}

/* Adds @line below @lines, unless it is empty. Returns false if there is no room. */
bool join_line(struct line *lines, const struct line *line)
{
	bool newline = lines->length && line->length;

	if (line->cut || lines->length + newline + line->length > MAX_CHARS)
		return false;
	if (newline)
		lines->string[lines->size++] = '\n';
	memcpy(lines->string + lines->size, line->string, line->size + 1);
	lines->size += line->size;
	lines->length += newline + line->length;
	return true;
}

/* Adds the lines that have arrived to @lines, as far as they are sound. */
enum text_fault reader_join(struct reader *reader, struct line *lines)
{
	struct line line;

	while (reader_next(reader, &line)) {
		if (line.garbled)
			return GARBLED;
		if (!join_line(lines, &line))
			return TOO_LONG;
	}
	return reader->draft.line.garbled ? GARBLED : reader->draft.line.cut ? TOO_LONG : SOUND;
}

static const char *read_all(struct reader *reader, const char *string, const char *name,
			    const char *refusal)
{
	bool fits = !string || reader_take(reader, string, strlen(string));
	struct line *lines = allocate(1, sizeof(*lines));
	enum text_fault fault;

	while ((fault = fits ? reader_join(reader, lines) : TOO_LONG) == SOUND) {
		if (reader->ended)
			return lines->string;
		if (reader->total > MAX_INPUT_BYTES)
			die("%s is not text: nearly all of it is blank", name);
		reader_fill(reader);
	}
	if (fault == GARBLED)
		die("%s %s", name, refusal);
	die("%s is too long: the limit is %u characters", name, MAX_CHARS);
}

/* All the lines of @string, or for NULL of standard input, without the empty ones */
const char *reader_whole(struct reader *reader, const char *string)
{
	return read_all(reader, string, string ? "the text" : "the input", reader_refusal(reader));
}

/* The same for an argument of a command that has no --encoding. @name is for messages. */
const char *plain_words(const char *string, const char *name)
{
	return read_all(reader_new(NULL), string, name, "is not UTF-8; convert it with iconv");
}
