/* SPDX-License-Identifier: GPL-2.0-only */
/* The table of displays */
#ifndef DISPLAY_MODELS_H
#define DISPLAY_MODELS_H

#include "util.h"
#include "mn14440a/model.h"
#include "setup/tree.h"

#define MAX_OVERLAYS	3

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
	const char *on_board;	/* where a ready-made board has it, if that is not @pin */
};

struct device;
struct futaba_tube;

struct model {
	const char *name;	/* for --display and --preview, and the start of its overlays' */
	const char *title;
	const char *module;
	const char *compatible;
	enum family family;

	/* Its driver's own description: dots, tones and limits, or grids and a ROM. Or neither. */
	const struct mn14440a_model *tube;
	const struct futaba_tube *futaba;
	uint16_t colons;	/* as in struct text_geometry */

	const struct wire *wires;
	/* A graphic tube's, and the pin of its ready-made board that switches VDD2 on */
	struct { const char *vdd1, *vdd2, *ground, *enable; } supply_pins;
	/* The driver's own check of the values in a node, from setup/values.c */
	int (*check)(struct device *dev, const struct model *model);
	const char *overlays[MAX_OVERLAYS + 1];
	/* The manual's lines for config.txt. Those that are offered may have their pins moved. */
	const char *lines[3];
};

/* It ends with a row that has no name. */
extern const struct model models[];

/* Each is NULL if that is not one of our displays. */
const struct model *node_model(const struct node *node);
const struct model *named_model(const char *name);
/* All their names, as words for a message */
const char *model_names(void);

#endif
