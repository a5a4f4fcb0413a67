// SPDX-License-Identifier: GPL-2.0-only
/*
 * Uses $FRAMEBUFFER, or /dev/fb1, as a program would. The commands that draw print
 * the tone that each dot should get, in the form of "glass NAME dots".
 */

#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/fb.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "emulator-clock.h"

#define MAX_DOTS	(128 * 64)
#define MAX_ROWS	64

struct picture {
	uint8_t pixels[MAX_DOTS * 4];
	char tones[MAX_DOTS + MAX_ROWS];
};

/* The light of each tone, by the datasheets */
static const struct tube {
	const char *name;
	int bits;
	double light[8];
} tubes[] = {
	{ "mn14440a", 3, { 0, 1. / 9, 1. / 6, 1. / 4, 1. / 3, 1. / 2, 3. / 4, 1 } },
	{ "mn12832l", 2, { 0, 3. / 10, 3. / 5, 1 } },
	{ "mn12864k", 1, { 0, 1 } },
}, *tube = tubes;

static int width, height;
static int fb;
static struct fb_var_screeninfo var;
static struct fb_fix_screeninfo fix;
static size_t page_size;

static void control(unsigned long request, void *argument)
{
	if (ioctl(fb, request, argument))
		err(1, "ioctl");
}

static uint32_t channel(unsigned int value, struct fb_bitfield field)
{
	return (value * ((1U << field.length) - 1) + 127) / 255 << field.offset;
}

static uint32_t pixel_of(uint32_t rgb)
{
	return channel(rgb >> 16 & 255, var.red) | channel(rgb >> 8 & 255, var.green) |
	       channel(rgb & 255, var.blue);
}

static void put(struct picture *picture, int x, int y, uint32_t pixel)
{
	uint8_t *at = picture->pixels + y * fix.line_length + x * var.bits_per_pixel / 8;

	if (var.bits_per_pixel == 1)
		*at = (*at & ~(1 << x % 8)) | pixel << x % 8;
	else
		memcpy(at, &pixel, var.bits_per_pixel / 8);
}

/* Random dots: all tones for an odd seed, black and white for an even one, and black for 0. */
static void scatter(struct picture *picture, unsigned int seed)
{
	int top = (1 << tube->bits) - 1;
	char *tones = picture->tones;
	uint32_t pixels[8] = { 0 }, state = seed;

	for (int tone = 1; tone <= top; tone++) {
		double srgb = 1.055 * pow(tube->light[tone], 1 / 2.4) - 0.055;

		pixels[tone] = pixel_of(0x010101 * lround(255 * srgb));
	}

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int tone;

			state = seed ? state * 1664525 + 1013904223 : 0;
			tone = seed % 2 ? state >> (32 - tube->bits) : (state >> 31) * top;
			put(picture, x, y, pixels[tone]);
			*tones++ = '0' + tone;
		}
		*tones++ = '\n';
	}
}

static void send(const struct picture *picture, int page)
{
	if (pwrite(fb, picture->pixels, page_size, page * page_size) != (ssize_t)page_size)
		err(1, "write");
}

static struct picture *announce(unsigned int seed)
{
	static struct picture picture;

	scatter(&picture, seed);
	fwrite(picture.tones, width + 1, height, stdout);
	return &picture;
}

static void run_write(const long *n)
{
	send(announce(n[0]), n[1]);
}

static void run_map(const long *n)
{
	uint8_t *map = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	char look[64];

	if (map == MAP_FAILED)
		err(1, "mmap");
	memcpy(map, announce(n[0])->pixels, page_size);
	if (n[1] && fsync(fb))
		err(1, "fsync");

	/* Closing would flush the mapping too, so look at the display before that. */
	for (int frames = (n[1] ? 2 : 4) + n[2]; frames; frames--)
		control(FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
	snprintf(look, sizeof(look), "glass %s dots >seen", tube->name);
	if (system(look))
		errx(1, "cannot see the display");
}

static void run_fill(const long *n)
{
	static struct picture picture;
	uint32_t pixel = pixel_of(n[0]);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			put(&picture, x, y, pixel);
	send(&picture, 0);
}

static void run_mode(const long *n)
{
	var.bits_per_pixel = n[0];
	var.yres_virtual = n[1] ?: height;
	var.rotate = n[2];
	var.yoffset = 0;
	control(FBIOPUT_VSCREENINFO, &var);
}

/* As SDL 1.2 looks for its modes */
static void run_try(const long *n)
{
	var.xres = n[0];
	var.xres_virtual = n[0];
	var.yres = n[1];
	var.yres_virtual = n[3] ?: n[1];
	var.bits_per_pixel = n[2];
	var.activate = FB_ACTIVATE_TEST;
	control(FBIOPUT_VSCREENINFO, &var);
	printf("%u %u %u %u %u\n", var.xres, var.yres, var.xres_virtual, var.yres_virtual,
	       var.bits_per_pixel);
}

static void run_pan(const long *n)
{
	var.yoffset = n[0];
	control(FBIOPAN_DISPLAY, &var);
}

static void run_blank(const long *n)
{
	control(FBIOBLANK, (void *)n[0]);
}

static uint64_t monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * UINT64_C(1000000000) + now.tv_nsec;
}

static int by_value(const void *a, const void *b)
{
	const int64_t *x = a, *y = b;

	return (*x > *y) - (*x < *y);
}

/* Another task can delay any one wake-up, so take the middle of three spans, a frame apart. */
static void run_vsync(const long *n)
{
	int64_t spans[3] = { 0 };

	/* The first frame lets the shell that started this go to sleep. */
	control(FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
	for (long i = 0; i < n[0] + 3; i++) {
		control(FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
		if (i < 3)
			spans[i] -= monotonic_ns();
		if (i >= n[0])
			spans[i - n[0]] += monotonic_ns();
	}
	qsort(spans, 3, sizeof(*spans), by_value);
	printf("%" PRId64 "\n", spans[1] / n[0] / 1000);
}

static void run_animate(const long *n)
{
	static struct picture pictures[2];
	struct timespec next;

	scatter(&pictures[0], 100);
	scatter(&pictures[1], 102);
	clock_gettime(CLOCK_MONOTONIC, &next);
	for (long frame = 0; frame < n[1]; frame++) {
		send(&pictures[frame % 2], 0);
		next.tv_nsec += 1000000000 / n[0];
		next.tv_sec += next.tv_nsec / 1000000000;
		next.tv_nsec %= 1000000000;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &next, NULL);
	}
}

static void run_timed(const long *n)
{
	static struct picture picture;
	struct emulator_clock first, before, after;

	scatter(&picture, n[0]);
	usleep(n[1]);
	emulator_clock();
	first = emulator_clock();
	before = emulator_clock();
	send(&picture, 0);
	after = emulator_clock();
	/* Less what reading the clock costs */
	printf("%" PRIu64 " %" PRIu64 "\n", before.ns,
	       after.instructions - 2 * before.instructions + first.instructions);
}

static const struct command {
	const char *name, *help;
	void (*run)(const long *numbers);
} commands[] = {
	{ "write", "SEED [PAGE]", run_write },
	{ "map", "SEED [FSYNC [MORE_FRAMES]]: saves what the tube then shows as ./seen", run_map },
	{ "fill", "0xRRGGBB", run_fill },
	{ "mode", "DEPTH [ROWS [ROTATE]]", run_mode },
	{ "try", "WIDTH HEIGHT DEPTH [ROWS]: prints the geometry that is offered", run_try },
	{ "pan", "ROW", run_pan },
	{ "blank", "LEVEL", run_blank },
	{ "vsync", "COUNT: prints the microseconds that each took", run_vsync },
	{ "animate", "RATE FRAMES: two pictures in turn", run_animate },
	{ "timed", "SEED DELAY_US: prints the time of the write and its instructions", run_timed },
	{ }
};

int main(int argc, char **argv)
{
	const char *path = getenv("FRAMEBUFFER") ?: "/dev/fb1";
	const struct command *command = commands;
	long numbers[4] = { 0 };

	while (command->name && (argc < 3 || argc > 6 || strcmp(command->name, argv[1])))
		command++;
	if (!command->name) {
		for (command = commands; command->name; command++)
			fprintf(stderr, "usage: fb-client %s %s\n", command->name, command->help);
		return 2;
	}
	for (int i = 2; i < argc; i++)
		numbers[i - 2] = strtol(argv[i], NULL, 0);

	fb = open(path, O_RDWR);
	if (fb < 0)
		err(1, "%s", path);
	control(FBIOGET_VSCREENINFO, &var);
	control(FBIOGET_FSCREENINFO, &fix);
	while (strcmp(fix.id, tube->name) && tube + 1 < tubes + sizeof(tubes) / sizeof(*tubes))
		tube++;
	if (strcmp(fix.id, tube->name))
		errx(1, "%s is not one of the tubes", path);
	width = var.xres;
	height = var.yres;
	page_size = fix.line_length * height;

	command->run(numbers);
	return 0;
}
