// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver that LCDd loads, as glowpanel.so. It collects each screen, and sends it to a
 * "glowpanel lcdproc" of its own. That keeps its rights when LCDd gives them up, waits for a
 * display that is not there, and answers other commands between LCDd's frames.
 */
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver.h"
#include "screen.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

#define SECTION			"glowpanel"
#define BIG_COLON		10
#define ICON_HEART_OPEN		0x108
#define ICON_HEART_FILLED	0x109
#define FRAMES_PER_BEAT		4
/* The time that the tool has to tidy up. */
#define CLOSING_MS		500

const char *api_version = "0.5", *symbol_prefix = "glowpanel_";
int stay_in_foreground, supports_multiple;

static const struct {
	int number;
	uint16_t c;
} icons[] = {
	{ 0x100, L'█' }, { ICON_HEART_OPEN, L'♡' }, { ICON_HEART_FILLED, L'♥' },
	{ 0x110, L'↑' }, { 0x111, L'↓' }, { 0x112, L'←' }, { 0x113, L'→' },
	{ 0x120, L'○' }, { 0x121, L'✓' }, { 0x122, L'▒' }, { 0x128, L'▶' },
	{ 0x129, L'◀' }, { 0x130, L'…' }, { 0x200, L'⏹' }, { 0x201, L'⏸' },
	{ 0x202, L'▶' }, { 0x203, L'◀' }, { 0x204, L'⏩' }, { 0x205, L'⏪' },
	{ 0x206, L'⏭' }, { 0x207, L'⏮' }, { 0x208, L'⏺' },
};

static struct {
	int socket;
	pid_t pid;
	struct lcd_size size;
	struct lcd_screen screen;
	int off_brightness;
	unsigned int frames;
} lcd;

static int spawn(char **argv, int socket)
{
	posix_spawn_file_actions_t actions;
	int error;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
	error = posix_spawnp(&lcd.pid, *argv, &actions, NULL, argv, environ);
	/* An init script's PATH may lack it. */
	if (error)
		error = posix_spawn(&lcd.pid, "/usr/local/bin/glowpanel", &actions, NULL, argv,
				    environ);
	posix_spawn_file_actions_destroy(&actions);
	if (error)
		fprintf(stderr, "glowpanel.so: cannot run glowpanel: %s\n", strerror(error));
	return error;
}

static int read_brightness(const char *key, int usual)
{
	long value = config_get_int ? config_get_int(SECTION, key, 0, usual) : usual;

	if (value == usual || (value >= 0 && value <= LCD_FULL))
		return value;
	fprintf(stderr, "glowpanel.so: %s takes 0 to %d, and is ignored\n", key, LCD_FULL);
	return usual;
}

static char *read_string(const char *key)
{
	return config_get_string ? (char *)config_get_string(SECTION, key, 0, NULL) : NULL;
}

int glowpanel_init(void *driver)
{
	char *display = read_string("Display"), *preview = read_string("Preview");
	char *flag = preview ? "--preview" : display ? "--display" : NULL;
	int ends[2], error;

	memset(&lcd, 0, sizeof(lcd));
	lcd.screen.brightness = read_brightness("Brightness", -1);
	lcd.screen.dimmed = -1;
	/* LCDproc's own client switches the backlight off for most of its screens. */
	lcd.off_brightness = read_brightness("OffBrightness", LCD_FULL);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -1;
	error = spawn((char *[]){ "glowpanel", "lcdproc", flag, preview ?: display, NULL },
		      ends[1]);
	close(ends[1]);
	lcd.socket = ends[0];

	/* The tool waits for its display, or says why it fails. Any signal ends a poll(). */
	if (!error && poll(&(struct pollfd){ lcd.socket, POLLIN, 0 }, 1, -1) > 0 &&
	    recv(lcd.socket, &lcd.size, sizeof(lcd.size), 0) == sizeof(lcd.size))
		return 0;
	glowpanel_close(driver);
	return -1;
}

void glowpanel_close(void *driver)
{
	close(lcd.socket);
	for (int ms = 0; lcd.pid && ms < CLOSING_MS && !waitpid(lcd.pid, NULL, WNOHANG); ms++)
		usleep(1000);
}

int glowpanel_width(void *driver)
{
	return lcd.size.columns;
}

int glowpanel_height(void *driver)
{
	return lcd.size.rows;
}

int glowpanel_cellwidth(void *driver)
{
	return lcd.size.cell_width;
}

int glowpanel_cellheight(void *driver)
{
	return lcd.size.cell_height;
}

const char *glowpanel_get_info(void *driver)
{
	return "glowpanel";
}

void glowpanel_clear(void *driver)
{
	memset(lcd.screen.cells, 0, sizeof(lcd.screen.cells));
}

/* A frame that is lost is made up for by the next. */
void glowpanel_flush(void *driver)
{
	send(lcd.socket, &lcd.screen, sizeof(lcd.screen), MSG_DONTWAIT | MSG_NOSIGNAL);
	lcd.frames++;
}

/* Cells beyond the last column are kept, since a point takes no place on an LED module. */
static void put(long x, long y, enum lcd_kind kind, int value)
{
	if (x >= 1 && x <= LCD_MAX_COLUMNS && y >= 1 && y <= lcd.size.rows)
		lcd.screen.cells[y - 1][x - 1] = (struct lcd_cell){ kind, value };
}

/* LCDproc's text is Latin-1. */
void glowpanel_chr(void *driver, int x, int y, char c)
{
	unsigned char byte = c;

	put(x, y, LCD_CHAR, byte <= ' ' || (byte >= 0x7f && byte <= 0xa0) ? 0 : byte);
}

void glowpanel_string(void *driver, int x, int y, const char *string)
{
	for (; *string && x <= LCD_MAX_COLUMNS; string++, x++)
		glowpanel_chr(driver, x, y, *string);
}

static void put_bar(int x, int y, enum lcd_kind kind, int length, int promille)
{
	int64_t left = (int64_t)length * MIN(promille, LCD_FULL);

	for (int i = 0; i < MIN(length, UINT8_MAX) && left > 0; i++, left -= LCD_FULL)
		put((long)x + i * (kind == LCD_HBAR), (long)y - i * (kind == LCD_VBAR), kind,
		    MIN(left, LCD_FULL));
}

void glowpanel_hbar(void *driver, int x, int y, int length, int promille, int pattern)
{
	put_bar(x, y, LCD_HBAR, length, promille);
}

void glowpanel_vbar(void *driver, int x, int y, int length, int promille, int pattern)
{
	put_bar(x, y, LCD_VBAR, length, promille);
}

void glowpanel_num(void *driver, int x, int number)
{
	if (number >= 0 && number <= BIG_COLON)
		put(x, 1, LCD_BIG, number == BIG_COLON ? ':' : '0' + number);
}

/* For -1, LCDd writes a character of its own. */
int glowpanel_icon(void *driver, int x, int y, int icon)
{
	for (size_t i = 0; i < sizeof(icons) / sizeof(*icons); i++) {
		if (icons[i].number == icon) {
			put(x, y, LCD_CHAR, icons[i].c);
			return 0;
		}
	}
	return -1;
}

/* One line has no place to spare for it. */
void glowpanel_heartbeat(void *driver, int on)
{
	if (on && lcd.size.rows > 1)
		glowpanel_icon(driver, lcd.size.columns, 1,
			       lcd.frames / FRAMES_PER_BEAT % 2 ?
			       ICON_HEART_OPEN : ICON_HEART_FILLED);
}

void glowpanel_backlight(void *driver, int on)
{
	lcd.screen.dimmed = on || lcd.off_brightness == LCD_FULL ? -1 : lcd.off_brightness;
}

int glowpanel_get_brightness(void *driver, int on)
{
	if (!on)
		return lcd.off_brightness;
	return lcd.screen.brightness < 0 ? lcd.size.brightness : lcd.screen.brightness;
}

void glowpanel_set_brightness(void *driver, int on, int promille)
{
	if (promille < 0 || promille > LCD_FULL)
		return;
	if (on)
		lcd.screen.brightness = promille;
	else
		lcd.off_brightness = promille;
}
