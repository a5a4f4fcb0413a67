// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line of characters, and how users' bytes become one.
 *
 * A message comes whole, and is refused unless it is UTF-8. /dev/lcd gives us a
 * byte at a time, and cannot return an error. So the pen stores each byte at
 * once as Windows-1252, and replaces it if it turns out to be part of a UTF-8
 * character. The line can thus be shown after any byte.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "text/line.h"
#include "text/unicode.h"

#define BYTE_ORDER_MARK	0xfeff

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

static u32 text_pen_before(const struct text_pen *pen, const struct text_line *line)
{
	return pen->column ? text_line_cell(line, pen->column - 1) : ' ';
}

void text_pen_write(struct text_pen *pen, struct text_line *line, u8 byte)
{
	u32 before = text_pen_before(pen, line);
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

static bool text_is_space(u32 c)
{
	return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Return: how many bytes the first character has, or -EILSEQ. */
static int text_decode(const u8 *bytes, size_t count, u32 before, unicode_t *c)
{
	int length = utf8_to_utf32(bytes, min_t(size_t, count, TEXT_UTF8_MAX), c);

	if (length > 0)
		return length;

	*c = TEXT_DEGREE_SIGN;
	return text_is_hd44780_degree(bytes[0], before) ? 1 : -EILSEQ;
}

/**
 * text_line_parse() - replace a line's characters with a message
 * @line: the line, which holds nothing of use after a failure
 * @bytes: the message in UTF-8, in which tabs and line endings count as spaces
 * @count: its size
 *
 * The HD44780's degree sign is taken too. A NUL is the user's glyph 0 only after
 * a byte-order mark, since UTF-16 without a mark would otherwise pass for UTF-8.
 *
 * Return: 0, -EILSEQ for any other byte, or -EMSGSIZE for too many characters.
 */
int text_line_parse(struct text_line *line, const u8 *bytes, size_t count)
{
	struct text_pen pen = {};
	bool marked = false;
	unicode_t c;
	int length;
	size_t i;

	line->length = 0;
	for (i = 0; i < count; i += length) {
		length = text_decode(bytes + i, count - i, text_pen_before(&pen, line), &c);
		if (length < 0 || (!c && !marked))
			return -EILSEQ;

		marked |= c == BYTE_ORDER_MARK;
		if (c == '\n' && i && bytes[i - 1] == '\r')
			continue;
		if (!text_is_space(c) && pen.column >= ARRAY_SIZE(line->cells))
			return -EMSGSIZE;
		text_pen_write_char(&pen, line, text_is_space(c) ? ' ' : c);
	}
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
