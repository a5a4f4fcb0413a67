// SPDX-License-Identifier: GPL-2.0-only
/*
 * usage: hammer [-w] [-n ROUNDS] SEED
 *
 * Uses the framebuffer, /dev/lcd and every attribute at once, whether the displays are
 * there or not, for ROUNDS rounds or until SIGTERM. With -w the bytes and ioctls are
 * wild. Prints how many calls succeeded on each of the three, and how many were made on
 * a framebuffer that was still mapped after its display had gone.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

static struct shared {
	long fb, lcd, attributes, orphaned;
	sig_atomic_t stop;
} *shared;

static long rounds = -1;
static bool wild;
static char noise[32768];

static unsigned int below(unsigned int limit)
{
	return random() % limit;
}

static bool next_round(void)
{
	usleep(below(wild ? 500 : 120000));
	if (!rounds || shared->stop)
		return false;
	rounds--;
	return true;
}

static unsigned int wild_number(void)
{
	static const unsigned int edges[] = {
		0, 1, 2, 8, 16, 24, 32, 39, 40, 41, 80, 143, 144, 145, 255, 256, 4096,
		0x7fffffff, 0x80000000, 0xffffffff,
	};

	return below(4) ? edges[below(ARRAY_SIZE(edges))] : (unsigned int)random();
}

/* Fills the start of noise[] with words, among which a wild run scatters bytes. */
static size_t compose(const char *const *words, size_t count, unsigned int parts)
{
	size_t size = 0;

	while (parts--) {
		if (!wild || below(2))
			size += sprintf(noise + size, "%s", words[below(count)]);
		else if (below(3))
			noise[size++] = random();
		else
			size += sprintf(noise + size, "%d", wild_number());
	}
	return size;
}

static void use_lcd(void)
{
	static const char *const words[] = {
		"Hello", "\n", "\r", "\f", "\b", "\t", "21.5°C", "Привет", "€",
		"\xc3", "\1", "\e[L", "\e[Lx", "y", ";", "\e[Lx3y0;", "\e[Lk", "\e[LI", "\e[LC",
		"\e[LB", "\e[Ld", "\e[LD", "\e[LL", "\e[LR", "\e[Ll", "\e[Lr", "\e[L*", "\e[2J",
		"\e[H", "\e[LG", "\e[LG1040e1f0404040400;",
	};
	int lcd = -1;

	while (next_round()) {
		if (lcd < 0)
			lcd = open("/dev/lcd", O_WRONLY);
		shared->lcd += write(lcd, noise, compose(words, ARRAY_SIZE(words), below(12))) > 0;
		if (wild)
			ioctl(lcd, FBIOGET_VSCREENINFO + below(64), noise);
	}
}

/* These belong to the driver core, and would only take the display away. */
static bool is_plumbing(const char *path)
{
	return strstr(path, "/uevent") || strstr(path, "/driver_override");
}

/*
 * The LED core makes an LED's trigger file before it initialises the lock that reading
 * it takes. Reading the brightness waits for the core to finish.
 */
static bool is_ready(const char *path)
{
	const char *name = strrchr(path, '/');
	char text[256];
	bool ready;
	int file;

	if (strcmp(name, "/trigger"))
		return true;

	snprintf(text, sizeof(text), "%.*s/brightness", (int)(name - path), path);
	file = open(text, O_RDONLY);
	ready = read(file, text, sizeof(text)) > 0;
	close(file);
	return ready;
}

static void use_attributes(void)
{
	static const char *const patterns[] = {
		"/sys/class/leds/{8md06inkm,13st84gink,mm5450}/*",
		"/sys/class/leds/{8md06inkm,13st84gink,mm5450}/{lcd,message,brightness}",
		"/sys/class/leds/{13st84gink::{usb,rec,colon1},mm5450::pin4}/*",
		"/sys/class/backlight/mn1*/*",
		"/sys/class/graphics/fb1/{,device/}*",
	};
	static const char *const words[] = {
		"0", "1", "1", "2", "8", "15", "16", "32", "125", "130", "240", "timer", "none",
		"Dec   12:34:56", "A text too long for any of them: Größe 4€",
	};

	while (next_round()) {
		glob_t found;

		if (glob(patterns[below(ARRAY_SIZE(patterns))], GLOB_BRACE, NULL, &found))
			continue;
		for (int i = 0; i < 4; i++) {
			const char *path = found.gl_pathv[below(found.gl_pathc)];
			unsigned int parts = wild && below(2) ? below(1 << below(10)) : 1;
			int mode = below(4) ? O_WRONLY : O_RDONLY;
			int file = is_plumbing(path) ? -1 : open(path, mode);

			if ((is_ready(path) && read(file, noise, sizeof(noise)) > 0) ||
			    write(file, noise, compose(words, ARRAY_SIZE(words), parts)) > 0)
				shared->attributes++;
			close(file);
		}
		globfree(&found);
	}
}

static int change_mode(int fb, unsigned long request)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct fb_var_screeninfo var;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var))
		return -1;

	var.bits_per_pixel = depths[below(ARRAY_SIZE(depths))];
	var.grayscale = var.bits_per_pixel == 8;
	var.rotate = below(2) ? FB_ROTATE_UD : FB_ROTATE_UR;
	var.yres_virtual = var.yres * (1 + below(2));
	var.yoffset = below(2) * (var.yres_virtual - var.yres);
	for (int i = wild ? below(4) : 0; i; i--)
		((__u32 *)&var)[below(sizeof(var) / sizeof(__u32))] = wild_number();
	return ioctl(fb, request, &var);
}

static int wild_ioctl(int fb)
{
	__u32 words[64];

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = wild_number();
	if (below(8)) {
		unsigned long request = FBIOGET_VSCREENINFO + below(0x22);

		return ioctl(fb, request, below(4) ? (unsigned long)words : wild_number());
	}
	if (below(2)) {
		__u16 *colors = (__u16 *)noise;
		struct fb_cmap map = { words[0], words[1] % 512, colors, colors, colors, NULL };

		return ioctl(fb, below(2) ? FBIOPUTCMAP : FBIOGETCMAP, &map);
	}
	return ioctl(fb, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap){ 1, below(2) });
}

static long use_fb_once(int fb, char *map, size_t size)
{
	off_t offset = wild ? wild_number() : 0;

	switch (below(wild ? 12 : 8)) {
	case 0:
		memset(noise, random(), sizeof(noise));
		return pwrite(fb, noise, below(sizeof(noise)), offset);
	case 1:
		return pread(fb, noise, below(sizeof(noise)), offset);
	case 2:
		return change_mode(fb, FBIOPUT_VSCREENINFO);
	case 3:
		return change_mode(fb, FBIOPAN_DISPLAY);
	case 4:
		return ioctl(fb, FBIOBLANK, below(4) ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
	case 5:
		return ioctl(fb, FBIO_WAITFORVSYNC, &(__u32){ 0 });
	case 6:
		return fsync(fb);
	case 7:
		map[below(size)] = random();
		return 0;
	default:
		return wild_ioctl(fb);
	}
}

/* Keeps one mapping until the display has gone, and for a few rounds more. */
static void use_mapped_fb(int fb)
{
	struct fb_fix_screeninfo fix;
	size_t size = ioctl(fb, FBIOGET_FSCREENINFO, &fix) ? 0 : fix.smem_len;
	char *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	int orphaned = 0;

	if (map == MAP_FAILED)
		return;
	while (orphaned < 2 && next_round()) {
		shared->fb += use_fb_once(fb, map, size) >= 0;
		if (ioctl(fb, FBIOGET_FSCREENINFO, &fix) && errno == ENODEV) {
			map[below(size)] = random();
			orphaned++;
			shared->orphaned++;
		}
	}
	munmap(map, size);
}

static void use_fb(void)
{
	while (next_round()) {
		int fb = open("/dev/fb1", O_RDWR);

		use_mapped_fb(fb);
		close(fb);
	}
}

static void on_term(int number)
{
	shared->stop = number;
}

int main(int argc, char **argv)
{
	static void (*const users[])(void) = { use_fb, use_lcd, use_attributes };
	int option, status, failed = 0;

	while ((option = getopt(argc, argv, "wn:")) > 0) {
		wild |= option == 'w';
		rounds = option == 'n' ? atol(optarg) : rounds;
	}
	if (optind != argc - 1)
		errx(2, "usage: hammer [-w] [-n ROUNDS] SEED");

	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		      -1, 0);
	signal(SIGTERM, on_term);
	for (size_t i = 0; i < ARRAY_SIZE(users); i++) {
		if (!fork()) {
			srandom(atoi(argv[optind]) * ARRAY_SIZE(users) + i);
			users[i]();
			return 0;
		}
	}
	while (wait(&status) > 0) {
		if (status)
			warnx("a user ended with status %#x", status);
		failed |= status;
	}

	printf("%ld %ld %ld %ld\n", shared->fb, shared->lcd, shared->attributes, shared->orphaned);
	return !!failed;
}
