// SPDX-License-Identifier: GPL-2.0-only
/* The decoder, the layout and /dev/lcd's operations. */

/* glowpanel-text has exported some of these functions already. */
#define __DISABLE_EXPORTS

#include <kunit/test.h>
#include <linux/module.h>

#include "text/layout.c"
#include "text/line.c"
#include "text/terminal.c"
#include "text/unicode.c"

static const struct text_geometry plain = { .width = 8 };
static const struct text_geometry points = { .width = 3, .points = 0x7 };
static const struct text_geometry colons = { .width = 12, .colons = 0x2a0 };

static struct text_line *parse(struct kunit *test, const char *bytes)
{
	struct text_line *line = kunit_kzalloc(test, sizeof(*line), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, line);
	KUNIT_ASSERT_EQ(test, text_line_parse(line, bytes, strlen(bytes)), 0);
	return line;
}

static void expect_line(struct kunit *test, const struct text_line *line, const char *expected)
{
	char text[64] = {};

	text_line_format(line, text, sizeof(text) - 1);
	KUNIT_EXPECT_STREQ(test, (const char *)text, expected);
}

static void expect_window(struct kunit *test, const struct text_geometry *geometry,
			  const struct text_window *window, const char *expected)
{
	char text[TEXT_MAX_WIDTH + 1] = {};
	unsigned int x;

	for (x = 0; x < geometry->width; x++)
		text[x] = window->cells[x] == TEXT_FULL_BLOCK ? '#' : window->cells[x];
	KUNIT_EXPECT_STREQ(test, (const char *)text, expected);
}

static struct text_line *pen_line(struct kunit *test, const char *bytes)
{
	struct text_line *line = parse(test, "");
	struct text_pen pen = {};

	while (*bytes)
		text_pen_write(&pen, line, *bytes++);
	return line;
}

static void decodes(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "a€😀", "a€😀" },
		{ "21.5\337C 5 \337F (\337) 5ß", "21.5°C 5 °F (°) 5ß" },
		{ "21\337C 🌧 ア", "21°C 🌧 ア" },
		{ "ドぱヴ ト\xe3\x82\x99 ﾄﾞ", "ドぱヴ ド ﾄﾞ" },
		{ "\xef\xbb\xbfHi", "Hi" },
		{ "o\xcc\x88 и\xcc\x86", "ö й" },
		{ "e\xcc\xa3\xcc\x82", "ệ" },
		{ "q\xcc\x81", "q" },
		{ "♥\xef\xb8\x8f", "♥" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		expect_line(test, parse(test, cases[i][0]), cases[i][1]);
		expect_line(test, pen_line(test, cases[i][0]), cases[i][1]);
	}
	expect_line(test, parse(test, " a\tb\r\nc\r\n\n"), " a b c");
	/* N'Ko starts with the HD44780's degree sign. */
	expect_line(test, parse(test, "\xdf\x8a"), "\xdf\x8a");
}

static void only_the_pen_takes_other_bytes(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "Gr\366\337e", "Größe" },
		{ "\x80 \x85 \x9f \x81", "€ … Ÿ ?" },
		{ "caf\xe9", "café" },
		{ "\337 Ma\337 GRO\337 5ß", "° Maß GROß 5ß" },
		{ "\xe9\xb0", "é°" },
		{ "gro\xdf\x93 \xb0", "groß“ °" },
		{ "\xab caf\xe9\xa0\xbb", "« café\xc2\xa0»" },
		{ "\xe9 é", "é é" },
		/* An overlong form, a surrogate, and one past the last character */
		{ "\xe0\x80\xaf", "à€¯" },
		{ "\xed\xbf\xbf", "í¿¿" },
		{ "\xf4\x91\x80\x80", "ô‘€€" },
	};
	struct text_line *line = parse(test, "");
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *bytes = cases[i][0];

		expect_line(test, pen_line(test, bytes), cases[i][1]);
		KUNIT_EXPECT_EQ(test, text_line_parse(line, bytes, strlen(bytes)), -EILSEQ);
	}
}

static void refuses_utf16(struct kunit *test)
{
	struct text_line *line = parse(test, "");

	KUNIT_EXPECT_EQ(test, text_line_parse(line, "\xff\xfe\x1f\x04", 4), -EILSEQ);
	KUNIT_EXPECT_EQ(test, text_line_parse(line, "\xfe\xff\x04\x1f", 4), -EILSEQ);
	KUNIT_EXPECT_EQ(test, text_line_parse(line, "H\0i\0", 4), -EILSEQ);
	/* A bar graph of the user's glyphs */
	KUNIT_EXPECT_EQ(test, text_line_parse(line, "\x04\x04\x04\x04\x04\x04", 6), 0);
	/* Any glyphs, after UTF-8's mark */
	KUNIT_EXPECT_EQ(test, text_line_parse(line, "\xef\xbb\xbf\3x\3y\3z\0", 10), 0);
	KUNIT_EXPECT_EQ(test, line->length, 7);
	KUNIT_EXPECT_EQ(test, line->cells[6], 0);
}

static void limit_counts_characters(struct kunit *test)
{
	struct text_line *line = parse(test, "");
	char *bytes = kunit_kzalloc(test, 2048, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	memset(bytes, 'x', 2048);
	KUNIT_EXPECT_EQ(test, text_line_parse(line, bytes, 1025), -EMSGSIZE);
	KUNIT_EXPECT_EQ(test, text_line_parse(line, bytes, 2048), -EMSGSIZE);

	strscpy(bytes + 1023, "😀\xcc\x81\r\n", 16);
	KUNIT_EXPECT_EQ(test, text_line_parse(line, bytes, strlen(bytes)), 0);
	KUNIT_EXPECT_EQ(test, line->length, 1024);
	KUNIT_EXPECT_EQ(test, line->cells[1023], 0x1f600);
}

static void tables_pair_up(struct kunit *test, const struct char_pairs *table, size_t rows)
{
	int i;

	for (; rows--; table++) {
		for (i = 0; table->from[i]; i++)
			KUNIT_ASSERT_NE(test, table->to[i], 0);
		KUNIT_EXPECT_EQ(test, table->to[i], 0);
	}
}

static void finds_lookalikes(struct kunit *test)
{
	static const u16 *const chains[] = {
		L"ѓЃГr?", L"мM?", L"ǕÜU?", L"’'?", L"—-?", L"€₠E?", L"łl?", L"日?",
		L"ὧω", L"ὲέε", L"ｬﾔ?", L"⏭▶>?",
	};
	size_t i, step;

	tables_pair_up(test, same_shapes, ARRAY_SIZE(same_shapes));
	tables_pair_up(test, voiced_kana, ARRAY_SIZE(voiced_kana));
	tables_pair_up(test, lookalikes, ARRAY_SIZE(lookalikes));
	for (i = 0; i < ARRAY_SIZE(accents); i++)
		tables_pair_up(test, &accents[i].letters, 1);

	for (i = 0; i < ARRAY_SIZE(chains); i++)
		for (step = 1; chains[i][step]; step++)
			KUNIT_EXPECT_EQ(test, text_lookalike(chains[i][step - 1]), chains[i][step]);
}

static void names_every_kana(struct kunit *test)
{
	u32 c;

	for (c = 0x30a1; c <= 0x30fa; c++) {
		u32 plain = c, hiragana = c - 0x60, mark = text_split_voiced(&plain);
		u32 shape = text_shape(plain);

		KUNIT_EXPECT_EQ(test, text_join_voiced(plain, mark), c);
		KUNIT_EXPECT_TRUE_MSG(test, (shape >= 0xff66 && shape <= 0xff9d) ||
				      text_find(L"ヰヱ", shape) >= 0, "U+%04x", c);
		if (hiragana > 0x3096)
			continue;
		KUNIT_EXPECT_EQ(test, text_split_voiced(&hiragana), mark);
		KUNIT_EXPECT_EQ(test, text_shape(hiragana), shape);
	}
}

static void lays_out(struct kunit *test)
{
	static const struct {
		const struct text_geometry *geometry;
		const char *text, *window;
		u16 marks;
		bool scrolls;
	} cases[] = {
		{ &plain, "1.2:3", "1.2:3   " },
		{ &plain, "12345678   ", "12345678" },
		{ &plain, "123456789", "12345678", 0, true },
		{ &plain, "  123456", "  123456" },
		{ &plain, "     nas-01     ", "nas-01  " },
		{ &plain, "\xc2\xa0 12345678\xe3\x80\x80", "12345678" },
		{ &plain, "  123456789", "  123456", 0, true },
		{ &points, "9:41", "941", 0x1 },
		{ &points, " 9:41", "941", 0x1 },
		{ &points, "1:2", "12 ", 0x1 },
		{ &points, "A:1", "A:1" },
		{ &points, "-:--", "---", 0x1 },
		{ &points, "12:34", "123", 0x2, true },
		{ &points, "9 41", "9 4", 0, true },
		{ &points, "1.2.3.", "123", 0x7 },
		{ &points, "-1,5", "-15", 0x2 },
		{ &points, ".5", " 5 ", 0x1 },
		{ &points, "...", "   ", 0x7 },
		{ &points, "123..", "123", 0x4, true },
		{ &colons, "123456:89:12", "123456:89:12" },
		{ &colons, "Dec   12:34:56", "Dec   123456", 0x280 },
		{ &colons, "Dec  12:34:56", " Dec  123456", 0x280 },
		{ &colons, "    Dec   12:34:56", "Dec   123456", 0x280 },
		{ &colons, "Dec   12 34 56", "Dec   12 34 ", 0, true },
		{ &colons, "Monday:12:34:56", "Monday123456", 0x2a0 },
		{ &colons, "a:cdef:ghijkl", "a:cdefghijkl", 0x020 },
		{ &colons, "12:34:56   Dec", "12:34:56   D", 0, true },
		{ &colons, "Monday:12:34:567", "Monday:12:34", 0, true },
	};
	struct text_window window;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		text_layout(&window, cases[i].geometry, parse(test, cases[i].text), 0, false);
		expect_window(test, cases[i].geometry, &window, cases[i].window);
		KUNIT_EXPECT_EQ_MSG(test, window.marks, cases[i].marks, "%s", cases[i].text);
		KUNIT_EXPECT_EQ_MSG(test, window.scrolls, cases[i].scrolls, "%s", cases[i].text);
	}
}

static void scrolls_a_lap(struct kunit *test)
{
	static const char *const lap[] = { "123", "234", "34 ", "4  ", "  1", " 12" };
	static const u16 marks[] = { 0x2, 0x1, 0, 0, 0, 0x4 };
	struct text_line *line = parse(test, "12.34");
	unsigned int position = 0, i;
	struct text_window window;

	for (i = 0; i < ARRAY_SIZE(lap); i++) {
		text_layout(&window, &points, line, position, false);
		expect_window(test, &points, &window, lap[i]);
		KUNIT_EXPECT_EQ(test, window.marks, marks[i]);
		position = text_layout_step(&points, line, position);
	}
	KUNIT_EXPECT_EQ(test, position, 0);
}

static void draws_the_cursor(struct kunit *test)
{
	static const struct {
		struct text_modes modes;
		const char *phases[2];
	} cases[] = {
		{ { .cursor = 2 }, { "12 ", "12 " } },
		{ { .cursor = 3, .underline = true }, { "12_", "12_" } },
		{ { .cursor = 2, .underline = true }, { "12 ", "1_ " } },
		{ { .cursor = 1, .blink = true }, { "12 ", "#2 " } },
		{ { .cursor = 3, .blink = true, .underline = true }, { "12_", "12#" } },
		{ { .cursor = 4, .blink = true }, { "12 ", "12 " } },
		{ { .cursor = 0, .blink = true, .hidden = true }, { "   ", "   " } },
	};
	struct text_line *line = parse(test, "1.2");
	struct text_window window;
	size_t i, phase;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		line->modes = cases[i].modes;
		for (phase = 0; phase < 2; phase++) {
			text_layout(&window, &points, line, 0, phase);
			expect_window(test, &points, &window, cases[i].phases[phase]);
		}
		KUNIT_EXPECT_EQ(test, window.blinks,
				!!strcmp(cases[i].phases[0], cases[i].phases[1]));
	}
}

static void takes_back_bytes(struct kunit *test)
{
	struct text_line *line = parse(test, "abcd");
	struct text_terminal terminal = {};

	KUNIT_EXPECT_EQ(test, text_terminal_print(&terminal, line, 0xe2), 1);
	KUNIT_EXPECT_EQ(test, text_terminal_print(&terminal, line, 0x82), 2);
	expect_line(test, line, "â‚cd");
	KUNIT_EXPECT_EQ(test, text_terminal_print(&terminal, line, 0xac), 1);
	expect_line(test, line, "€bcd");

	/* A move ends the character. */
	text_terminal_print(&terminal, line, 0xc3);
	text_terminal_move(&terminal, line, 3, 0);
	text_terminal_print(&terminal, line, 0xa9);
	expect_line(test, line, "€Ãc©");
}

/* As charlcd does it. '|' is a pause, '>' a move to column 2, '<' home and '#' kill-line. */
static void play(struct text_terminal *terminal, struct text_line *line, const char *script)
{
	unsigned int column, x;

	for (; *script; script++) {
		column = terminal->pen.column;
		for (x = column; strchr("\n#", *script) && x < TEXT_TERMINAL_COLUMNS; x++)
			text_terminal_print(terminal, line, ' ');

		if (*script == '\n')
			text_terminal_newline(terminal, line);
		else if (*script == '#')
			text_terminal_move(terminal, line, column, 0);
		else if (*script == '\r' || *script == '>')
			text_terminal_move(terminal, line, *script == '>' ? 2 : 0, 0);
		else if (*script == '<')
			text_terminal_home(terminal, line);
		else if (*script == '|')
			text_terminal_pause(terminal);
		else
			text_terminal_print(terminal, line, *script);
	}
}

static void ends_lines(struct kunit *test)
{
	static const char *const cases[][2] = {
		{ "Hello\r\n", "Hello" },
		{ "Hello\r\r\n", "Hello" },
		{ "Hello#\r\n", "Hello" },
		{ "Hello\n\n\n", "Hello" },
		{ "Hello\n  \x20\n", "Hello" },
		{ "Hello\r\n \r\n   ", "Hello" },
		{ "Longer line\rHi\r\n", "Hi" },
		{ "\n\nHello\n", "Hello" },
		{ "CPU 48C\nUp 3d", "Up 3d" },
		{ "CPU 48C\r\n\r\n Up", " Up" },
		{ "CPU 48C\n|Up", "Up" },
		{ "Hello\n|\n", "" },
		{ "Hello\n  |\n", "" },
		{ "Hello\r|\n", "" },
		{ "Hello|\r\n", "" },
		{ "Hello|\n", "Hello" },
		{ "Hel|p", "Help" },
		{ ">Hi\r\n", "  Hi" },
		/* With a move, all is as on an HD44780. */
		{ "Hello\n>L", "HeLlo" },
		{ ">llo\nHe", "Hello" },
		{ "H>llo\n e", " ello" },
		{ ">llo\n|He", "He" },
		{ "Hello#\nUp", "Up" },
		{ "Hello\n<J", "Jello" },
		{ "Hello\n\rJ", "Jello" },
		{ "Hello\r  ", "  llo" },
		{ "Hello\n >!", " e!lo" },
		{ "Hello\n#\n", "" },
		{ "Hello\r#\n", "" },
		{ "Hello<\n", "" },
		{ "Hello\n>\n", "He" },
	};
	struct text_terminal *terminal = kunit_kzalloc(test, sizeof(*terminal), GFP_KERNEL);
	struct text_line *line = parse(test, "");
	size_t i;

	KUNIT_ASSERT_NOT_NULL(test, terminal);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		text_terminal_clear(terminal, line);
		play(terminal, line, cases[i][0]);
		expect_line(test, line, cases[i][1]);
	}

	play(terminal, line, "|\n>12345678");
	KUNIT_EXPECT_TRUE(test, line->modes.placed);
	play(terminal, line, "\r  12345678>0");
	KUNIT_EXPECT_FALSE(test, line->modes.placed);
}

static void defines_glyphs(struct kunit *test)
{
	static const u8 rows[] = { 0x1f, 0x01, 0x03, 0x04, 0x05, 0x06, 0x07 };
	struct text_terminal terminal = {};

	KUNIT_EXPECT_FALSE(test, text_terminal_define(&terminal, ""));
	KUNIT_EXPECT_FALSE(test, text_terminal_define(&terminal, "30102"));
	KUNIT_EXPECT_TRUE(test, text_terminal_define(&terminal, ";"));
	KUNIT_EXPECT_TRUE(test, text_terminal_define(&terminal, "8ffff;"));
	KUNIT_EXPECT_EQ(test, terminal.glyphs.reserved, 0);

	KUNIT_EXPECT_TRUE(test, text_terminal_define(&terminal, "30102030405060708;"));
	KUNIT_EXPECT_TRUE(test, text_terminal_define(&terminal, "3FFx11;"));
	KUNIT_EXPECT_EQ(test, memcmp(terminal.glyphs.rows[3], rows, sizeof(rows)), 0);
	KUNIT_EXPECT_EQ(test, terminal.glyphs.rows[4][0], 0);
	KUNIT_EXPECT_EQ(test, terminal.glyphs.reserved, 0x08);
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE(decodes),
	KUNIT_CASE(only_the_pen_takes_other_bytes),
	KUNIT_CASE(refuses_utf16),
	KUNIT_CASE(limit_counts_characters),
	KUNIT_CASE(finds_lookalikes),
	KUNIT_CASE(names_every_kana),
	KUNIT_CASE(lays_out),
	KUNIT_CASE(scrolls_a_lap),
	KUNIT_CASE(draws_the_cursor),
	KUNIT_CASE(takes_back_bytes),
	KUNIT_CASE(ends_lines),
	KUNIT_CASE(defines_glyphs),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "glowpanel-text",
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);

MODULE_DESCRIPTION("Tests of glowpanel's text handling");
MODULE_LICENSE("GPL");
