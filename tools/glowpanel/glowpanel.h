/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The glowpanel tool. Strings and lists are never freed, so a command that keeps running makes
 * none in its loop.
 */
#ifndef GLOWPANEL_H
#define GLOWPANEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define __noreturn		__attribute__((__noreturn__))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))

/* util.c. Lists end with NULL. What cannot be read is NULL, or -1. */
__printf(1, 2) __noreturn void die(const char *format, ...);
__printf(1, 2) void warn_user(const char *format, ...);
void *allocate(size_t count, size_t size);
__printf(1, 2) char *text(const char *format, ...);
int natural_order(const void *a, const void *b);
__printf(1, 2) char **find(const char *format, ...);
size_t list_length(char **list);
char *read_file(const char *path, size_t *size);
char *read_text(const char *dir, const char *name);
long long read_number(const char *dir, const char *name);
void write_text(const char *dir, const char *name, const char *value);
bool exists(const char *path);
const char *base_name(const char *path);
char *dir_name(const char *path);
const char *permission_hint(int error);
void sleep_ms(unsigned int ms);

/* tree.c. A node is its directory in sysfs, and GPIOs are lines of the header's chip. */
char **tree_nodes(void);
bool node_has_string(const char *node, const char *property, const char *string);
bool node_enabled(const char *node);
long long node_cell(const char *node, const char *property, unsigned int index);
const char *node_reference(const char *node, const char *property, unsigned int index);
int node_gpio(const char *node, const char *property, unsigned int index);
uint64_t gpio_bit(long long gpio);
uint64_t node_gpios(const char *node);
const char *node_device(const char *node);
bool device_bound(const char *device);
char *gpio_name(int gpio);

/* display.c */
enum family { GRAPHIC, DOT_MATRIX, SEVEN_SEGMENT };

/* A pin of the display, and the entry in the device tree that gives its GPIO. */
struct wire {
	const char *name;
	const char *property;
	unsigned int index;
};

struct model {
	const char *module;
	const char *compatible;
	const char *title;
	enum family family;
	const char *sclk, *mosi, *cs;	/* what these SPI signals are wired to */
	const struct wire *wires;
};

/* All but the first three are NULL until the kernel has made them, or if they do not apply. */
struct display {
	const struct model *model;
	const char *node;
	const char *name;
	const char *device;
	const char *framebuffer;	/* in /dev */
	const char *light;		/* the backlight or LED class directory */
	char **icons;
	struct display *next;
};

struct scan_health {
	long long rate_hz;
	long long late_total;
	long long late_recent;
	double late_percent;		/* of the slots due while late_recent was counted */
};

extern const struct model models[];

struct display *find_displays(const char *name);
bool display_on_spi(const struct display *display);
struct scan_health watch_scan(const struct display *display, unsigned int ms);

/* framebuffer.c. Light is linear, from 0 to 1, in rows from the top left. */
struct picture {
	unsigned int width, height;
	float *light;
};

struct framebuffer;

float srgb_to_light(float srgb);
uint8_t light_to_grey(float light);

struct framebuffer *framebuffer_open(const char *path);
int framebuffer_fd(const struct framebuffer *fb);
void framebuffer_size(const struct framebuffer *fb, unsigned int *width, unsigned int *height);
void framebuffer_save(struct framebuffer *fb);
void framebuffer_restore(struct framebuffer *fb);
void framebuffer_write(struct framebuffer *fb, const uint8_t *greys);
bool framebuffer_overwritten(struct framebuffer *fb);
void framebuffer_wait(struct framebuffer *fb);
void framebuffer_unblank(struct framebuffer *fb);
struct picture framebuffer_canvas(const struct framebuffer *fb);
void framebuffer_draw(struct framebuffer *fb, const struct picture *picture);
bool framebuffer_was_black(const struct framebuffer *fb);

/* patterns.c. A table ends with an empty entry, and has the patterns of icons last. */
struct pattern {
	const char *expected;
	const char *otherwise;
	float (*dot)(unsigned int x, unsigned int y);
	const char *(*character)(unsigned int position);
	enum { NO_ICONS, ALL_ICONS, EACH_ICON } icons;
};

extern const struct pattern * const family_patterns[];

/* main.c. What was not given is 0, unless it says otherwise. */
enum align { ALIGN_USUAL, ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };
enum scaling { SCALE_WHOLE, SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };

struct options {
	const char *display;

	int pattern;
	int delay_ms;		/* -1 to wait for Enter */

	const char *file;
	enum scaling scaling;
	bool invert, luminance;

	const char *text;	/* NULL for standard input */
	const char *font;
	enum align align;
	int size, for_ms;
	double speed;
	bool once, follow;

	const char *format;
	const char *sensor;
	bool blink, date, ip, patient;
	int night_from, night_to;	/* minutes since midnight; the same if there is no night */
	int dim_percent;
};

/* The commands, each in its own file. They return the exit status. */
int list(const struct options *options);
int test(const struct options *options);
int doctor(const struct options *options);
int enable(const struct options *options);
int show(const struct options *options);
int run_text(const struct options *options);
int run_clock(const struct options *options);
int run_clear(const struct options *options);

#endif
