// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture on standard output. In a terminal each takes the place of the last. Anywhere else they
 * follow one another as plain text, with a character for each dot.
 */
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/internal.h"

#define BRAILLE	0x2800

struct screen {
	FILE *file;
	const struct sketch *sketch;
	int colours[2];		/* the tones that the pen and the paper have */
};

/* How many the last picture took */
static int lines;

static int tone_at(const struct sketch *sketch, int x, int y)
{
	return x < sketch->width && y < sketch->height ? sketch->tones[y * sketch->width + x] : 0;
}

/* From the cube of 216 colours, which every terminal has */
static void set_colour(struct screen *screen, bool paper, int tone)
{
	static const uint8_t cyan[] = { 16, 23, 29, 30, 36, 43, 50, 87 };
	int shade = tone * (ARRAY_SIZE(cyan) - 1) / screen->sketch->top;

	if (screen->colours[paper] != tone)
		fprintf(screen->file, "\033[%d;5;%dm", paper ? 48 : 38,
			screen->sketch->red && tone ? 196 : cyan[shade]);
	screen->colours[paper] = tone;
}

/* Two dots, one above the other */
static void put_halves(struct screen *screen, int x, int y)
{
	set_colour(screen, false, tone_at(screen->sketch, x, y));
	set_colour(screen, true, tone_at(screen->sketch, x, y + 1));
	fputs("▀", screen->file);
}

/* Two dots by four, in the tone of the brightest, without those that are much darker */
static void put_braille(struct screen *screen, int x, int y)
{
	static const uint8_t columns[] = { 0, 0, 0, 1, 1, 1, 0, 1 };
	static const uint8_t rows[] = { 0, 1, 2, 0, 1, 2, 3, 3 };
	int tones[8], brightest = 0;
	gunichar c = BRAILLE;
	char bytes[TEXT_UTF8_MAX];

	for (int i = 0; i < 8; i++) {
		tones[i] = tone_at(screen->sketch, x + columns[i], y + rows[i]);
		brightest = max(brightest, tones[i]);
	}
	for (int i = 0; i < 8; i++)
		c |= (2 * tones[i] > brightest) << i;
	set_colour(screen, false, brightest);
	set_colour(screen, true, 0);
	fwrite(bytes, 1, g_unichar_to_utf8(c, bytes), screen->file);
}

static void put_in_place(struct screen *screen, const struct winsize *window, const char *caption)
{
	const struct sketch *sketch = screen->sketch;
	bool small = (window->ws_col ?: 80) < sketch->width ||
		     (window->ws_row ?: 24) < sketch->height / 2 + 2;

	/* With wrapping off, a window that is too narrow cannot upset the count of lines. */
	if (lines)
		fprintf(screen->file, "\r\033[%dA", lines);
	fputs("\033[?7l", screen->file);
	lines = 1;
	for (int y = 0; y < sketch->height; y += small ? 4 : 2, lines++) {
		memset(screen->colours, -1, sizeof(screen->colours));
		for (int x = 0; x < sketch->width; x += small ? 2 : 1)
			(small ? put_braille : put_halves)(screen, x, y);
		fputs("\033[m\033[K\n", screen->file);
	}
	fprintf(screen->file, "%s\033[J\033[?7h\n", caption);
}

static void put_plain(struct screen *screen, const char *caption)
{
	for (int y = 0; y < screen->sketch->height; y++) {
		for (int x = 0; x < screen->sketch->width; x++) {
			int tone = tone_at(screen->sketch, x, y);

			fputc(tone == screen->sketch->top ? '#' : ".123456"[tone], screen->file);
		}
		fputc('\n', screen->file);
	}
	fprintf(screen->file, "%s\n", caption);
}

void terminal_move_on(void)
{
	lines = 0;
}

void terminal_show(const struct sketch *sketch)
{
	g_autofree char *caption = printable(sketch->caption);
	struct screen screen = { .sketch = sketch };
	struct winsize window;
	char *bytes;
	size_t size;

	screen.file = open_memstream(&bytes, &size);
	if (!screen.file)
		die("out of memory");
	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window))
		put_plain(&screen, caption);
	else
		put_in_place(&screen, &window, caption);
	fclose(screen.file);
	fwrite(bytes, 1, size, stdout);
	fflush(stdout);
	free(bytes);
}
