/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include "setup/tree.h"
#include "util.h"

enum family { GRAPHIC, DOT_MATRIX, SEVEN_SEGMENT };

enum spi_signal { NOT_SPI, SPI_CLOCK, SPI_DATA, SPI_SELECT };

/* A pin of the display, and what gives its GPIO: an entry in the device tree, or the SPI bus. */
struct wire {
	const char *name;
	const char *pin;	/* its number, or NULL if boards differ */
	enum { RESTS_LOW, RESTS_HIGH, OUTPUT } kind;
	const char *property;
	unsigned int index;
	enum spi_signal spi;
	const char *parameter;	/* of our overlays, which moves it */
	bool optional;
};

struct device;

struct model {
	const char *module;
	const char *compatible;
	const char *title;
	enum family family;
	const struct wire *wires;
	uint16_t colons;		/* as in struct text_geometry */
	/* The driver's own check of the values in a node, from setup/values.c */
	int (*check)(struct device *dev);
	/* The manual's lines for config.txt, of which the last can use any pins */
	const char *lines[3];
};

/* All but the first three are NULL until the kernel has made them, or if they do not apply. */
struct display {
	const struct model *model;
	const struct node *node;
	const char *name;
	const char *device;
	const char *framebuffer;	/* in /dev */
	const char *light;		/* the backlight or LED class directory */
	char **icons;
	struct display *next;
};

extern const struct model models[];

/* NULL if the node is not one of our displays */
const struct model *node_model(const struct node *node);
struct display *find_displays(const char *name);
const struct display *choose_display(const char *name);
bool display_on_spi(const struct display *display);
bool led_has_trigger(const char *dir);
const char *icon_name(const char *dir);

#endif
