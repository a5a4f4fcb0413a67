// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture on standard output. In a terminal each takes the place of the last. Anywhere else they
 * follow one another as plain text, with a character for each dot.
 */
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "decode.h"
#include "display/terminal.h"

#define BRAILLE	0x2800

struct screen {
	FILE *file;
	const struct bitmap *tones;
	int top;
	bool red;
	int colours[2];		/* the tones that the pen and the paper have */
};

/* How many the last picture took */
static int lines;

static int tone_at(const struct bitmap *tones, int x, int y)
{
	return x < tones->width && y < tones->height ? tones->dots[y * tones->width + x] : 0;
}

/* From the cube of 216 colours, which every terminal has */
static void set_colour(struct screen *screen, bool paper, int tone)
{
	static const uint8_t cyan[] = { 16, 23, 29, 30, 36, 43, 50, 87 };
	int shade = tone * (ARRAY_SIZE(cyan) - 1) / screen->top;

	if (screen->colours[paper] != tone)
		fprintf(screen->file, "\033[%d;5;%dm", paper ? 48 : 38,
			screen->red && tone ? 196 : cyan[shade]);
	screen->colours[paper] = tone;
}

/* Two dots, one above the other */
static void put_halves(struct screen *screen, int x, int y)
{
	set_colour(screen, false, tone_at(screen->tones, x, y));
	set_colour(screen, true, tone_at(screen->tones, x, y + 1));
	fputs("▀", screen->file);
}

/* Two dots by four, in the tone of the brightest, without those that are much darker */
static void put_braille(struct screen *screen, int x, int y)
{
	static const uint8_t columns[] = { 0, 0, 0, 1, 1, 1, 0, 1 };
	static const uint8_t rows[] = { 0, 1, 2, 0, 1, 2, 3, 3 };
	int tones[8], brightest = 0;
	wchar_t c = BRAILLE;
	char bytes[5];

	for (int i = 0; i < 8; i++) {
		tones[i] = tone_at(screen->tones, x + columns[i], y + rows[i]);
		brightest = max(brightest, tones[i]);
	}
	for (int i = 0; i < 8; i++)
		c |= (2 * tones[i] > brightest) << i;
	set_colour(screen, false, brightest);
	set_colour(screen, true, 0);
	encode_utf8(&c, 1, bytes);
	fputs(bytes, screen->file);
}

static void put_in_place(struct screen *screen, const struct winsize *window, const char *caption)
{
	const struct bitmap *tones = screen->tones;
	bool small = (window->ws_col ?: 80) < tones->width ||
		     (window->ws_row ?: 24) < tones->height / 2 + 2;

	/* With wrapping off, a window that is too narrow cannot upset the count of lines. */
	if (lines)
		fprintf(screen->file, "\r\033[%dA", lines);
	fputs("\033[?7l", screen->file);
	lines = 1;
	for (int y = 0; y < tones->height; y += small ? 4 : 2, lines++) {
		memset(screen->colours, -1, sizeof(screen->colours));
		for (int x = 0; x < tones->width; x += small ? 2 : 1)
			(small ? put_braille : put_halves)(screen, x, y);
		fputs("\033[m\033[K\n", screen->file);
	}
	fprintf(screen->file, "%s\033[J\033[?7h\n", caption);
}

static void put_plain(struct screen *screen, const char *caption)
{
	for (int y = 0; y < screen->tones->height; y++) {
		for (int x = 0; x < screen->tones->width; x++) {
			int tone = tone_at(screen->tones, x, y);

			fputc(tone == screen->top ? '#' : ".123456"[tone], screen->file);
		}
		fputc('\n', screen->file);
	}
	fprintf(screen->file, "%s\n", caption);
}

/* After other words, the next picture goes below them. */
void terminal_move_on(void)
{
	lines = 0;
}

void terminal_show(const struct bitmap *tones, int top, bool red, const char *caption)
{
	struct screen screen = { .tones = tones, .top = top, .red = red };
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
