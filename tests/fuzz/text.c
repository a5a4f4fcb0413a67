// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: text PROPERTY SEED ROUNDS
 *
 * Feeds seeded random input to the text drivers' hardware-free code, and exits
 * with a message at the first result that lacks the property.
 */

#include <err.h>
#include <stdio.h>

#include "futaba/image.h"
#include "mm5450/segments.h"
#include "text/terminal.h"
#include "text/unicode.h"
#include "text/view.h"

#define expect(condition) expect_at(condition, __LINE__)

static u64 state;
static unsigned long round_number;

static void expect_at(bool holds, int line)
{
	if (!holds)
		errx(1, "round %lu: the check in line %d failed", round_number, line);
}

static unsigned int below(unsigned int limit)
{
	state = state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (state >> 33) % limit;
}

/* Mostly from the blocks that the tables cover. */
static u32 random_char(void)
{
	static const u32 ranges[][2] = {
		{ ' ', '~' }, { ',', ':' }, { ':', ':' }, { '.', '.' }, { ' ', ' ' },
		{ 0xa0, 0x17f }, { 0x300, 0x328 }, { 0x391, 0x45f }, { 0x410, 0x44f },
		{ 0x2000, 0x2060 }, { 0x2580, 0x25cf }, { 0x800, 0xd7ff }, { 0xe000, 0x10ffff },
		{ 0x3041, 0x30ff }, { 0x1f300, 0x1f32c },
	};
	const u32 *range = ranges[below(ARRAY_SIZE(ranges))];

	return range[0] + below(range[1] - range[0] + 1);
}

/* UTF-8 with one byte in @damage replaced by noise, or none if that is 0. */
static size_t random_text(u8 *bytes, size_t room, unsigned int damage)
{
	size_t size = 0, wanted = below(room - TEXT_UTF8_MAX);

	while (size < wanted)
		size += utf32_to_utf8(random_char(), bytes + size, TEXT_UTF8_MAX);
	for (size_t i = 0; damage && i < size; i++)
		if (!below(damage))
			bytes[i] = below(256);
	return size;
}

static bool same_text(const struct text_line *a, const struct text_line *b)
{
	return a->length == b->length && !memcmp(a->cells, b->cells, a->length * sizeof(u32));
}

/* Whatever is accepted reads back as text that, after UTF-8's mark, gives the same line. */
static void fuzz_message(void)
{
	static struct text_line line, again;
	static u8 bytes[2 * TEXT_UTF8_MAX * TEXT_MAX_CHARS];
	size_t size = random_text(bytes, below(20) ? 40 : 4096, below(2) ? 0 : 1 + below(500));
	u8 *exact = memcpy(malloc(size + !size), bytes, size);
	int err = text_line_parse(&line, exact, size);

	free(exact);
	if (err)
		return;
	expect(line.length <= TEXT_MAX_CHARS);
	expect(!line.length || line.cells[line.length - 1] != ' ');
	memcpy(bytes, "\xef\xbb\xbf", 3);
	size = 3 + text_line_format(&line, bytes + 3, sizeof(bytes) - 3);
	expect(!text_line_parse(&again, bytes, size) && same_text(&line, &again));
}

/* After every byte, /dev/lcd has harmed no later cell, and gives what a message would. */
static void fuzz_stream(void)
{
	static struct text_line streamed, whole;
	struct text_terminal terminal = {};
	u8 bytes[60];
	size_t size = random_text(bytes, sizeof(bytes), below(2) ? 0 : 1 + below(10));

	streamed.length = 100;
	for (unsigned int i = 0; i < streamed.length; i++)
		streamed.cells[i] = '#';

	for (size_t i = 0; i < size && bytes[i] >= 0x10; i++) {
		unsigned int column = text_terminal_print(&terminal, &streamed, bytes[i]);

		for (unsigned int x = column; x < 100; x++)
			expect(streamed.cells[x] == '#');
		/* DF may be a degree sign, after which /dev/lcd expects more of a code page. */
		if (memchr(bytes, 0xdf, i + 1) || text_line_parse(&whole, bytes, i + 1))
			continue;
		expect(whole.length <= column);
		for (unsigned int x = 0; x < column; x++)
			expect(streamed.cells[x] == text_line_cell(&whole, x));
	}
}

/* As charlcd does it. */
static void newline(struct text_terminal *terminal, struct text_line *line)
{
	for (unsigned int x = terminal->pen.column; x < TEXT_TERMINAL_COLUMNS; x++)
		text_terminal_print(terminal, line, ' ');
	text_terminal_newline(terminal, line);
}

/* One command's output leaves its last line that is not blank, and nothing of any other. */
static void fuzz_lines(void)
{
	static struct text_line line, expected;
	static struct text_terminal terminal;

	text_terminal_pause(&terminal);
	expected.length = 0;
	for (int lines = 1 + below(4); lines; lines--) {
		size_t size = below(12);
		bool blank = below(2);
		u8 bytes[12];

		for (size_t i = 0; i < size; i++) {
			bytes[i] = blank ? ' ' : " ab"[below(3)];
			text_terminal_print(&terminal, &line, bytes[i]);
		}
		if (memchr_inv(bytes, ' ', size))
			expect(!text_line_parse(&expected, bytes, size));
		if (lines == 1 && size)
			expect(same_text(&line, &expected));

		if (below(2))
			text_terminal_move(&terminal, &line, 0, 0);
		newline(&terminal, &line);
		expect(same_text(&line, &expected));
	}
}

static void random_definition(struct text_terminal *terminal)
{
	char text[24] = { '0' + below(9) };
	unsigned int length = below(4) ? 17 : below(22);

	for (unsigned int i = 1; i < length; i++)
		text[i] = "0123456789abcdefG"[below(17)];
	text[length] = ';';
	expect(text_terminal_define(terminal, text));
}

static void random_operation(struct text_terminal *terminal, struct text_line *line)
{
	u8 bytes[30];
	size_t size;

	switch (below(12)) {
	case 0:
		(below(8) ? text_terminal_clear : text_terminal_reset)(terminal, line);
		break;
	case 1:
		text_terminal_move(terminal, line, below(8) ? below(16) : state >> below(64),
				   !below(20));
		break;
	case 2:
		text_terminal_shift(line, below(2));
		break;
	case 3:
		terminal->hidden = !below(10);
		terminal->underline = below(2);
		terminal->blink = below(2);
		break;
	case 4:
		random_definition(terminal);
		break;
	case 5:
		for (size = below(10); size; size--)
			text_terminal_print(terminal, line, below(TEXT_GLYPHS));
		break;
	case 6:
		newline(terminal, line);
		break;
	default:
		size = random_text(bytes, sizeof(bytes), 20);
		for (size_t i = 0; i < size; i++)
			expect(text_terminal_print(terminal, line, bytes[i]) <=
			       TEXT_TERMINAL_COLUMNS);
	}
	text_terminal_apply(terminal, line);
	expect(line->length <= TEXT_TERMINAL_COLUMNS);
}

/* Does to @chip's memories what the controller would. */
static void execute(struct futaba_image *chip, const struct text_batch *batch)
{
	const u8 *bytes = batch->bytes;

	for (unsigned int i = 0; i < batch->commands; bytes += batch->lengths[i++]) {
		unsigned int address = bytes[0] & 0x1f, size = batch->lengths[i] - 1;

		if (bytes[0] >> 5 == 1) {
			expect(address + size <= FUTABA_ADDRESSES);
			memcpy(&chip->dcram[address], &bytes[1], size);
		} else if (bytes[0] >> 5 == 2) {
			expect(size % 5 == 0 && address + size / 5 <= FUTABA_GLYPHS);
			memcpy(&chip->cgram[address], &bytes[1], size);
		}
	}
}

static void check_cell(const struct futaba_image *chip, const struct futaba_tube *tube,
		       const struct text_screen *screen, unsigned int x)
{
	u8 code = chip->dcram[tube->first_digit + x];
	u32 c = screen->window.cells[x];
	struct futaba_glyph drawn;

	expect(code >= FUTABA_GLYPHS || code < tube->num_glyphs);
	if (c < TEXT_GLYPHS) {
		if (code == '?' && tube->num_glyphs < TEXT_GLYPHS)
			return;
		for (unsigned int dot = 0; dot < 35; dot++) {
			bool lit = code != ' ' && chip->cgram[code].columns[dot % 5] >> dot / 5 & 1;

			expect(lit == (screen->glyphs.rows[c][dot / 5] >> (4 - dot % 5) & 1));
		}
		return;
	}

	/* Never dropped, never at a reserved glyph number, and always itself or a look-alike. */
	c = text_shape(c);
	expect((code == ' ') == (c == ' '));
	expect(code >= FUTABA_GLYPHS || !(screen->glyphs.reserved & BIT(code)));
	while (code >= FUTABA_GLYPHS ? futaba_rom_code(tube->rom, c) != code :
	       !futaba_font_glyph(&drawn, c) || memcmp(&drawn, &chip->cgram[code], sizeof(drawn))) {
		expect(c != '?' && futaba_rom_code(tube->rom, c) < 0);
		c = text_lookalike(c);
	}
}

/* After any operations, the differences alone bring the controller to the right picture. */
static void fuzz_futaba(void)
{
	static struct text_line line;
	static const int roms[] = { 2, 3, 7 };
	bool icons = below(2);
	struct futaba_tube tube = {
		.rom = futaba_rom_get(roms[below(3)]),
		.grids = icons ? 13 : 1 + below(FUTABA_GRIDS),
		.first_digit = icons,
		.num_glyphs = FUTABA_GLYPHS - icons,
	};
	struct text_geometry geometry = { tube.grids - icons, 0, icons ? 0x2a0 : 0 };
	struct futaba_image chip, sent = {}, image;
	struct text_terminal terminal = {};
	struct text_screen screen = { .brightness = 1 };

	memset(&chip, 0x55, sizeof(chip));
	text_terminal_clear(&terminal, &line);
	for (int i = 0; i < 30; i++) {
		struct text_batch batch = {}, repeat = {};

		random_operation(&terminal, &line);
		text_layout(&screen.window, &geometry, &line, below(line.length + 1), below(2));
		screen.glyphs = line.glyphs;
		futaba_render(&image, &tube, &screen, &sent);
		futaba_commands(&batch, &tube, &image, i ? &sent : NULL);
		execute(&chip, &batch);
		for (unsigned int x = 0; x < geometry.width; x++)
			check_cell(&chip, &tube, &screen, x);

		sent = image;
		futaba_render(&image, &tube, &screen, &sent);
		futaba_commands(&repeat, &tube, &image, &sent);
		expect(!repeat.commands);
	}
}

/* In one lap of an LED module, all but marks and blanks come to the left edge in turn. */
static void fuzz_scroll(void)
{
	static SEG7_DEFAULT_MAP(map);
	static struct text_line line;
	struct mm5450_wiring wiring = {
		1 + below(4), 7 + below(2), { 0, 1, 2, 3 }, { 0, 1, 2, 3, 4, 5, 6, 7 }, below(2),
	};
	struct text_geometry geometry = mm5450_geometry(&wiring);
	struct text_screen screen = { .brightness = 1 };
	unsigned int position = 0, next = 0;
	u8 bytes[40];

	expect(!text_line_parse(&line, bytes, random_text(bytes, sizeof(bytes), 0)));
	do {
		text_layout(&screen.window, &geometry, &line, position, false);
		expect(!(screen.window.marks & ~geometry.points));
		expect(!(mm5450_outputs(&wiring, &map, &screen) >>
			 wiring.digits * wiring.segments));
		for (unsigned int x = 0; x < (screen.window.scrolls ? 1 : geometry.width); x++)
			while (next < line.length && (line.cells[next] == screen.window.cells[x] ||
						      text_is_point(line.cells[next]) ||
						      text_is_colon(line.cells[next]) ||
						      text_shape(line.cells[next]) == ' '))
				next++;
		position = text_layout_step(&geometry, &line, position);
	} while (screen.window.scrolls && position);
	expect(next == line.length);
}

/* A column of the tube, as its viewer sees it: counted from the left, the gaps included. */
static u8 seen_column(const struct futaba_image *image, const struct futaba_tube *tube,
		      unsigned int column)
{
	unsigned int x = column / TEXT_COLUMN_PITCH, dot = column % TEXT_COLUMN_PITCH;

	if (!tube->upside_down)
		return image->cgram[image->dcram[x]].columns[dot];
	return bitrev8(image->cgram[image->dcram[tube->grids - 1 - x]].columns[4 - dot]) >> 1;
}

/* Each screen of a lap is the one before, a column to the left, and the lap takes its time. */
static void fuzz_glide(void)
{
	static struct text_view view;
	static struct text_line line;
	struct futaba_tube tube = {
		.grids = 1 + below(8), .num_glyphs = 8, .upside_down = below(2),
	};
	struct text_geometry geometry = { tube.grids };
	struct text_screen screen = { .brightness = 1 };
	unsigned int step_ms = 1 + below(1000), lap;
	struct futaba_image before, image;
	ktime_t now = 0, due;
	u8 bytes[40];

	text_view_init(&view, &geometry);
	view.effect = TEXT_EFFECT_SMOOTH;
	text_view_set_step(&view, step_ms, now);
	expect(!text_line_parse(&line, bytes, random_text(bytes, sizeof(bytes), 0)));
	text_view_set_line(&view, &line, now);
	due = text_view_screen(&view, &screen, now);
	expect(screen.motion.by_dots == screen.window.scrolls);
	if (!screen.window.scrolls) {
		expect(due == KTIME_MAX);
		return;
	}

	lap = text_layout_lap(&geometry, &line);
	futaba_draw(&image, &tube, &screen);
	for (unsigned int i = 0; i < lap * TEXT_COLUMN_PITCH; i++) {
		before = image;
		now = due;
		if (!below(10))
			text_view_set_line(&view, &line, now);
		due = text_view_screen(&view, &screen, now);
		futaba_draw(&image, &tube, &screen);
		for (unsigned int column = 0; column < tube.grids * TEXT_COLUMN_PITCH; column++)
			expect(column % TEXT_COLUMN_PITCH >= 4 ||
			       seen_column(&image, &tube, column) ==
			       seen_column(&before, &tube, column + 1));
	}
	expect(!view.scroll.position && now == (lap + 2LL) * step_ms * NSEC_PER_MSEC);
}

/* Whatever is written and whenever, the drums come to rest on it. */
static void fuzz_roll(void)
{
	static struct text_view view;
	static struct text_line line;
	struct futaba_tube tube = { .grids = 1 + below(8), .num_glyphs = 8 };
	struct text_geometry geometry = { tube.grids };
	struct text_screen screen = { .brightness = 1 };
	struct text_terminal terminal = {};
	struct futaba_image image;
	ktime_t now = 0, due, written, end;

	text_view_init(&view, &geometry);
	view.effect = TEXT_EFFECT_ROLL;
	text_view_set_step(&view, below(600), now);
	text_terminal_clear(&terminal, &line);
	for (int i = 0; i < 20; i++) {
		random_operation(&terminal, &line);
		text_view_set_line(&view, &line, now);
		written = now;
		end = ktime_add_ms(now, below(500));
		for (; now <= end; now = min(due, end + 1)) {
			due = text_view_screen(&view, &screen, now);
			futaba_draw(&image, &tube, &screen);
			expect(due > now);
			expect(ktime_ms_delta(now, written) < 300 ||
			       !memchr_inv(screen.motion.rows, 0, TEXT_MAX_WIDTH));
		}
	}
}

/* One character a round, in order: its look-alikes end in '?', and none is blank. */
static void check_lookalikes(void)
{
	u32 c = text_shape(round_number);

	for (int steps = 0; c != '?'; steps++) {
		expect(steps < 10 && c == text_shape(c));
		c = text_lookalike(c);
		expect(c > ' ');
	}
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*round)(void);
	} properties[] = {
		{ "message", fuzz_message }, { "stream", fuzz_stream }, { "futaba", fuzz_futaba },
		{ "scroll", fuzz_scroll }, { "lookalikes", check_lookalikes },
		{ "lines", fuzz_lines }, { "glide", fuzz_glide },
		{ "roll", fuzz_roll },
	};

	for (size_t i = 0; argc == 4 && i < ARRAY_SIZE(properties); i++) {
		if (strcmp(argv[1], properties[i].name))
			continue;
		state = strtoull(argv[2], NULL, 0);
		for (; round_number < strtoul(argv[3], NULL, 0); round_number++)
			properties[i].round();
		return 0;
	}
	errx(2, "usage: text PROPERTY SEED ROUNDS, with a property from tests/host/text-fuzz.sh");
}
