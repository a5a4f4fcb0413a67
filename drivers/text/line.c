// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line of characters, and the one decoder that turns users' bytes into it.
 *
 * Nothing says which encoding the bytes are in, or whether more will follow. So
 * each byte is stored at once as Windows-1252, and replaced if it turns out to be
 * part of a UTF-8 character. The line can thus be shown after any byte.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "text/line.h"
#include "text/unicode.h"

#define REPLACEMENT	0xfffd

void text_line_cut(struct text_line *line, unsigned int length)
{
	line->length = min(line->length, length);
	while (line->length && line->cells[line->length - 1] == ' ')
		line->length--;
}

/* Make the first @length cells spaces. */
void text_line_blank(struct text_line *line, unsigned int length)
{
	unsigned int column;

	for (column = 0; column < min(length, line->length); column++)
		line->cells[column] = ' ';
	text_line_cut(line, line->length);
}

static void text_line_set_cell(struct text_line *line, unsigned int column, u32 c)
{
	if (column >= ARRAY_SIZE(line->cells) || c == text_line_cell(line, column))
		return;

	while (line->length <= column)
		line->cells[line->length++] = ' ';
	line->cells[column] = c;
	text_line_cut(line, line->length);
}

static void text_pen_write_char(struct text_pen *pen, struct text_line *line, u32 c)
{
	unsigned int last = pen->column - 1;
	u32 mark = text_split_voiced(&c);

	if (text_is_accent(c) && pen->column)
		text_line_set_cell(line, last, text_add_accent(text_line_cell(line, last), c));
	else if (!text_is_invisible(c))
		text_line_set_cell(line, pen->column++, c);

	if (mark)
		text_line_set_cell(line, pen->column++, mark);
}

void text_pen_write(struct text_pen *pen, struct text_line *line, u8 byte)
{
	u32 before = pen->column ? text_line_cell(line, pen->column - 1) : ' ';
	unsigned int length;
	unicode_t c;

	if (pen->pending && (byte & 0xc0) != 0x80) {
		pen->pending = 0;
		pen->legacy = true;
	}

	pen->bytes[pen->pending] = byte;
	pen->covered[pen->pending++] = text_line_cell(line, pen->column);
	text_line_set_cell(line, pen->column, text_from_legacy(byte, before));
	pen->column++;

	length = text_utf8_length(pen->bytes[0]);
	if (pen->pending < length)
		return;

	if (!length || utf8_to_utf32(pen->bytes, length, &c) < 0 ||
	    (pen->legacy && !text_is_likely_utf8(c))) {
		pen->legacy = true;
	} else if (length > 1) {
		while (length--)
			text_line_set_cell(line, --pen->column, pen->covered[length]);
		text_pen_write_char(pen, line, c);
	}
	pen->pending = 0;
}

/* Return: whether the characters differed. */
bool text_line_copy(struct text_line *to, const struct text_line *from)
{
	size_t size = from->length * sizeof(from->cells[0]);
	bool differed = to->length != from->length || memcmp(to->cells, from->cells, size);

	to->modes = from->modes;
	to->glyphs = from->glyphs;
	to->length = from->length;
	memcpy(to->cells, from->cells, size);
	return differed;
}

/* Greek or Cyrillic in UTF-16 has no zero bytes: every other byte is 03 or 04. */
static bool text_is_one_utf16_block(const u8 *bytes, size_t count, unsigned int high)
{
	size_t i;

	for (i = 0; i + 1 < count; i += 2)
		if ((bytes[i + high] != 3 && bytes[i + high] != 4) || bytes[i + !high] < 0x10)
			return false;
	return count >= 6;
}

static bool text_is_unmarked_utf16(const u8 *bytes, size_t count)
{
	/* A UTF-8 byte-order mark turns this guess off, so that any line can be written. */
	if (count >= 3 && !memcmp(bytes, "\xef\xbb\xbf", 3))
		return false;
	return memchr(bytes, 0, count) || text_is_one_utf16_block(bytes, count, 0) ||
	       text_is_one_utf16_block(bytes, count, 1);
}

static bool text_is_space(u32 c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

static int text_line_parse_bytes(struct text_line *line, const u8 *bytes, size_t count)
{
	struct text_pen pen = {};
	size_t i;

	if (text_is_unmarked_utf16(bytes, count))
		return -EILSEQ;

	for (i = 0; i < count; i++) {
		if (bytes[i] == '\n' && i && bytes[i - 1] == '\r')
			continue;
		if (!text_is_space(bytes[i]) && pen.column >= ARRAY_SIZE(line->cells))
			return -EMSGSIZE;
		text_pen_write(&pen, line, text_is_space(bytes[i]) ? ' ' : bytes[i]);
	}
	return 0;
}

/* @bytes starts with the byte-order mark, and @i is the offset of a unit in it. */
static u32 text_utf16_unit(const u8 *bytes, size_t i)
{
	return bytes[0] == 0xff ? bytes[i] | bytes[i + 1] << 8 : bytes[i] << 8 | bytes[i + 1];
}

static int text_line_parse_utf16(struct text_line *line, const u8 *bytes, size_t count)
{
	struct text_pen pen = {};
	size_t i;

	/*
	 * An odd byte at the end is allowed if it is 0A: echo appends one, and bash
	 * ends a write after each, even in the middle of a 16-bit unit.
	 */
	if (count % 2 && bytes[--count] != '\n')
		return -EILSEQ;

	for (i = 2; i < count; i += 2) {
		u32 c = text_utf16_unit(bytes, i);
		u32 next = i + 2 < count ? text_utf16_unit(bytes, i + 2) : 0;

		if (!c)
			return -EILSEQ;
		if (c == '\r' && next == '\n')
			continue;

		if (text_is_lead_surrogate(c) && text_is_trail_surrogate(next)) {
			c = text_from_surrogates(c, next);
			i += 2;
		} else if (text_is_lead_surrogate(c) || text_is_trail_surrogate(c)) {
			c = REPLACEMENT;
		}

		if (!text_is_space(c) && pen.column >= ARRAY_SIZE(line->cells))
			return -EMSGSIZE;
		text_pen_write_char(&pen, line, text_is_space(c) ? ' ' : c);
	}
	return 0;
}

/**
 * text_line_parse() - replace a line's characters with a message
 * @line: the line, which holds nothing of use after a failure
 * @bytes: the message, in which tabs and line endings count as spaces
 * @count: its size
 *
 * Return: 0, -EILSEQ for a NUL or for UTF-16 that is cut or has no byte-order
 * mark, or -EMSGSIZE for too many characters.
 */
int text_line_parse(struct text_line *line, const u8 *bytes, size_t count)
{
	int ret;

	line->length = 0;
	if (count >= 2 && text_is_utf16_mark(bytes[0], bytes[1]))
		ret = text_line_parse_utf16(line, bytes, count);
	else
		ret = text_line_parse_bytes(line, bytes, count);
	if (ret)
		return ret;

	return line->length > TEXT_MAX_CHARS ? -EMSGSIZE : 0;
}

/* Write as many whole characters as fit, in UTF-8. Return: the number of bytes. */
size_t text_line_format(const struct text_line *line, u8 *bytes, size_t size)
{
	size_t used = 0;
	unsigned int i;

	for (i = 0; i < line->length && used < size; i++) {
		u32 c = text_join_voiced(line->cells[i], text_line_cell(line, i + 1));
		int length = utf32_to_utf8(c, bytes + used, size - used);

		if (length < 0)
			break;
		used += length;
		if (c != line->cells[i])
			i++;
	}
	return used;
}
