// SPDX-License-Identifier: GPL-2.0-only
/*
 * From what programs print to lines of plain characters. It needs neither iconv's modules
 * nor a locale, so it works the same in a static program and under cron.
 */
#include <errno.h>
#include <stddef.h>
#include <unistd.h>

#include "decode.h"

#define ESC		0x1b
#define REPLACEMENT	0xfffd
/* Room for the longest text in any encoding, among many blank lines and escape codes */
#define MAX_INPUT_BYTES	(4 * READER_SIZE)

static const struct {
	unsigned int unit;
	bool big_endian;
	const char *mark;
} encodings[] = {
	[BYTES]    = { 1 },
	[UTF16_LE] = { 2, false, "\xff\xfe" },
	[UTF16_BE] = { 2, true, "\xfe\xff" },
	[UTF32_LE] = { 4, false, "\xff\xfe\0\0" },
	[UTF32_BE] = { 4, true, "\0\0\xfe\xff" },
};

static uint32_t unit_at(enum encoding encoding, const unsigned char *bytes)
{
	unsigned int size = encodings[encoding].unit;
	uint32_t value = 0;

	for (unsigned int i = 0; i < size; i++)
		value = value << 8 | bytes[encodings[encoding].big_endian ? i : size - 1 - i];
	return value;
}

/*
 * Without a mark, UTF-16 shows in its high bytes: those of Latin, Greek, Cyrillic, Hebrew and
 * Arabic are below 7, which no other text has in every other place.
 */
static bool looks_like(enum encoding encoding, const unsigned char *bytes, size_t size)
{
	size_t units = size / 2, likely = 0;

	for (size_t i = 0; i < units; i++) {
		uint32_t unit = unit_at(encoding, bytes + 2 * i);

		likely += unit >= '\t' && unit < 0x700 && (unit & 0xff) >= '\t';
	}
	return 2 * likely > units;
}

static enum encoding detect(const unsigned char *bytes, size_t size)
{
	for (enum encoding encoding = UTF32_BE; encoding >= UTF16_LE; encoding--)
		if (size >= encodings[encoding].unit &&
		    !memcmp(bytes, encodings[encoding].mark, encodings[encoding].unit))
			return encoding;
	if (looks_like(UTF16_LE, bytes, size))
		return UTF16_LE;
	return looks_like(UTF16_BE, bytes, size) ? UTF16_BE : BYTES;
}

/* What is left of a line's bytes, and what has been seen of it */
struct cursor {
	const unsigned char *at, *end;
	uint32_t before;
	bool legacy;		/* some byte was not UTF-8 */
};

/* Returns the size of the character, by the drivers' rules for bytes. */
static size_t byte_char(struct cursor *cursor, uint32_t *c)
{
	ptrdiff_t size = text_utf8_length(*cursor->at);

	if (size && size <= cursor->end - cursor->at && utf8_to_utf32(cursor->at, size, c) > 0 &&
	    (!cursor->legacy || text_is_likely_utf8(*c)))
		return size;
	cursor->legacy = true;
	*c = text_from_legacy(*cursor->at, cursor->before);
	return 1;
}

static wchar_t take_char(enum encoding encoding, struct cursor *cursor)
{
	size_t size = encodings[encoding].unit;
	uint32_t c = unit_at(encoding, cursor->at);

	if (size == 1) {
		size = byte_char(cursor, &c);
	} else if (size == 2 && text_is_lead_surrogate(c) && cursor->end - cursor->at >= 4 &&
		   text_is_trail_surrogate(unit_at(encoding, cursor->at + 2))) {
		c = text_from_surrogates(c, unit_at(encoding, cursor->at + 2));
		size = 4;
	}
	cursor->at += size;
	return is_scalar(c) ? c : REPLACEMENT;
}

/* Where a terminal would be in ECMA-48's escape sequences */
enum escape { PLAIN, STARTED, INTERMEDIATE, CONTROL_SEQUENCE, CONTROL_STRING };

static enum escape escape_after(enum escape state, wchar_t c)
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

static void append(struct line *line, wchar_t c)
{
	bool space = c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x2028 ||
		     c == 0x2029;

	if (c == '\b' && line->length)
		line->length--;
	else if (!space && (c < ' ' || (c >= 0x7f && c < 0xa0) || c == 0xfeff))
		return;
	else if (line->length < MAX_CHARS)
		line->chars[line->length++] = space ? ' ' : c;
	else
		line->cut |= !space;
}

static void decode_line(enum encoding encoding, const unsigned char *at, const unsigned char *end,
			struct line *line)
{
	struct cursor cursor = { .at = at, .end = end };
	unsigned int run = 0, kana = 0;
	enum escape state = PLAIN;

	line->length = 0;
	line->cut = false;
	line->doubtful = false;
	while (cursor.at < end) {
		const unsigned char *first = cursor.at;
		wchar_t c = take_char(encoding, &cursor);
		bool legacy = cursor.at == first + 1 && *first >= 0x80;

		/* Western text has no whole words of such bytes, and Shift JIS starts kana so. */
		run = c < 0x80 ? 0 : run + legacy;
		kana += legacy && (*first == 0x82 || *first == 0x83);
		line->doubtful |= run >= 4 || kana >= 3;

		if (state == PLAIN)
			append(line, c);
		state = escape_after(state, c);
		cursor.before = line->length ? line->chars[line->length - 1] : ' ';
	}
	while (line->length && line->chars[line->length - 1] == ' ')
		line->length--;
	line->chars[line->length] = 0;
}

/* As one line, in which line ends are spaces */
void decode_bytes(const char *bytes, size_t size, struct line *line)
{
	decode_line(BYTES, (const void *)bytes, (const void *)(bytes + size), line);
}

/* One read(), which waits if there is nothing yet. Take all the lines before the next. */
void reader_fill(struct reader *reader)
{
	ssize_t size;

	reader->end -= reader->start;
	memmove(reader->bytes, reader->bytes + reader->start, reader->end);
	reader->start = 0;

	size = read(reader->fd, reader->bytes + reader->end, READER_SIZE - reader->end);
	if (size < 0 && errno != EAGAIN)
		die("cannot read %s: %m", reader->name);
	reader->end += max(size, 0);
	reader->total += max(size, 0);
	reader->ended = !size;
	if (!reader->encoding && (reader->ended || reader->end >= 2))
		reader->encoding = detect(reader->bytes, reader->end);
}

/* Makes @string the reader's whole input. */
void reader_set(struct reader *reader, const char *string)
{
	reader->end = strnlen(string, READER_SIZE);
	memcpy(reader->bytes, string, reader->end);
	reader->encoding = BYTES;
	reader->ended = true;
}

static bool ends_line(uint32_t unit)
{
	return !unit || (unit >= '\n' && unit <= '\r');
}

/* Returns false if no whole line has arrived. A CRLF, CR, LF, form feed or NUL ends a line. */
static bool reader_line(struct reader *reader, struct line *line)
{
	size_t unit = encodings[reader->encoding].unit, at = reader->start;
	bool found, full = reader->end - reader->start == READER_SIZE;

	if (!reader->encoding)
		return false;
	if (reader->after_cr && at + unit <= reader->end) {
		reader->after_cr = false;
		if (unit_at(reader->encoding, reader->bytes + at) == '\n')
			reader->start += unit;
		return reader_line(reader, line);
	}
	while (at + unit <= reader->end &&
	       !ends_line(unit_at(reader->encoding, reader->bytes + at)))
		at += unit;
	found = at + unit <= reader->end;
	if (!found && !full && (!reader->ended || at == reader->start))
		return false;

	decode_line(reader->encoding, reader->bytes + reader->start, reader->bytes + at, line);
	reader->start = found ? at + unit : at;
	reader->after_cr = found && unit_at(reader->encoding, reader->bytes + at) == '\r';
	line->cut |= !found && full;
	if (reader->skipping) {
		reader->skipping = !found;
		return reader_line(reader, line);
	}
	reader->skipping = !found;
	return true;
}

/* As reader_line(), and it tells the user once if the text seems to be misread. */
bool reader_next(struct reader *reader, struct line *line)
{
	if (!reader_line(reader, line))
		return false;
	if (line->doubtful && !reader->doubted)
		warn_user("%s seems to be neither Unicode nor Windows-1252; convert it with iconv",
			  reader->name);
	reader->doubted |= line->doubtful;
	return true;
}

/* Adds @line to the lines in @chars, which has room for MAX_CHARS. Returns whether it fitted. */
bool join_line(wchar_t *chars, const struct line *line)
{
	size_t length = wcslen(chars);

	if (line->cut || (line->length && length + !!length + line->length > MAX_CHARS))
		return false;
	if (length && line->length)
		chars[length++] = '\n';
	wcscpy(chars + length, line->chars);
	return true;
}

/* All the lines of @string, or for NULL of standard input, without the empty ones. */
const wchar_t *read_whole(const char *string)
{
	struct reader *reader = allocate(1, sizeof(*reader));
	wchar_t *chars = allocate(MAX_CHARS + 1, sizeof(*chars));
	struct line line;

	reader->fd = STDIN_FILENO;
	reader->name = string ? "the text" : "the input";
	if (string)
		reader_set(reader, string);
	for (;;) {
		while (reader_next(reader, &line))
			if (!join_line(chars, &line))
				die("%s is too long: the limit is %u characters", reader->name,
				    MAX_CHARS);
		if (reader->ended)
			return chars;
		if (reader->total > MAX_INPUT_BYTES)
			die("%s is not text: nearly all of it is blank", reader->name);
		reader_fill(reader);
	}
}

/* Returns how many characters it stored, which is less than @room. A zero follows them. */
size_t decode_string(const char *string, wchar_t *chars, size_t room)
{
	struct cursor cursor = { .at = (void *)string, .end = (void *)strchr(string, '\0') };
	size_t length = 0;

	while (cursor.at < cursor.end && length + 1 < room) {
		cursor.before = take_char(BYTES, &cursor);
		chars[length++] = cursor.before;
	}
	chars[length] = 0;
	return length;
}

/* @string has room for four bytes to a character, and one more. */
void encode_utf8(const wchar_t *chars, size_t length, char *string)
{
	for (size_t i = 0; i < length; i++)
		string += max(0, utf32_to_utf8(chars[i], (uint8_t *)string, TEXT_UTF8_MAX));
	*string = '\0';
}
