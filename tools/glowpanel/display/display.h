/* SPDX-License-Identifier: GPL-2.0-only */
/* The table of displays, finding them, and drawing on one */
#ifndef DISPLAY_DISPLAY_H
#define DISPLAY_DISPLAY_H

#include "util.h"
#include "mn14440a/model.h"
#include "setup/setup.h"
#include "text/layout.h"

/*
 * models.c: the table
 */

#define MAX_OVERLAYS	3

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

struct futaba_tube;
struct likeness;
struct painter;
struct panel_ops;

struct model {
	const char *name;	/* for --display and --preview, and the start of its overlays' */
	const char *title;
	const char *module;
	const char *compatible;

	/* How to reach the real one, how to preview it, and how to draw each thing on it */
	const struct panel_ops *ops;
	const struct likeness *likeness;
	const struct painter *painter;

	/* Its driver's own description: dots, tones and limits, or grids and a ROM. Or neither. */
	const struct mn14440a_model *tube;
	const struct futaba_tube *futaba;
	uint16_t colons;	/* as in struct text_geometry */

	const struct wire *wires;
	/* A graphic tube's, and the pin of its ready-made board that switches VDD2 on */
	struct { const char *vdd1, *vdd2, *ground, *enable; } supply_pins;
	/* The fastest clock that it can bear on its bus while it is not selected, or 0 for any */
	unsigned int bus_max_hz;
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

/*
 * device.c, display.c and wiring.c: the displays that the running kernel knows
 */

#define RUNNING_TREE	"/sys/firmware/devicetree/base"

/* All but the first three are NULL until the kernel has made them, or if they do not apply. */
struct display {
	const struct model *model;
	const struct node *node;
	const char *name;
	const char *device;
	char *framebuffer;	/* in /dev */
	char *light;		/* the backlight or LED class directory */
	char **icons;
	struct display *next;
};

const struct node *running_tree(void);
/* A device is its directory in sysfs. */
const char *node_device(const struct node *node);
bool device_bound(const char *device);

struct display *find_displays(const char *name);
struct display *choose_display(const char *name);
bool display_on_spi(const struct display *display);
bool display_blanked(const struct display *display);
bool led_has_trigger(const char *dir);
const char *icon_name(const char *dir);

/* One of a display's wires, as the device tree has it */
struct link {
	struct wire wire;
	int gpio;
};

/* The list ends with one that has no name. Supplies are not in it. */
struct link *display_links(const struct display *display);

/*
 * panel.c: a display that is open for drawing. It is a framebuffer, a line or a preview.
 */

/* The most that any graphic display has */
#define PANEL_DOTS	MN14440A_DOTS_MAX
/* In place of an icon's index: the display's own light */
#define PANEL_LIGHT	(-1)

/*
 * What a display shows. With a @depth of 0 that is its text as "message" gives it, or an sRGB grey
 * for each dot. Otherwise it is a page of a framebuffer with so many bits to a dot.
 */
struct content {
	uint32_t depth, size;
	uint8_t bytes[PANEL_DOTS * 4];
};

struct panel;

/* The last four are optional. */
struct panel_ops {
	void (*read)(struct panel *panel, struct content *content);
	/* Gives the form that @write takes and @read returns. What it cannot show becomes blank. */
	void (*adapt)(struct panel *panel, const struct content *from, struct content *to);
	void (*write)(struct panel *panel, const struct content *content);
	int (*get_level)(struct panel *panel, int led);
	void (*set_level)(struct panel *panel, int led, int level);
	/* Opens the driver's file and learns the display's size, at first and when it returns. */
	void (*attach)(struct panel *panel);
	/* Returns as the scan begins its next frame. */
	void (*wait_frame)(struct panel *panel);
	void (*blank)(struct panel *panel, bool blank);
	/* Does what a driver would do by itself, and returns when there is more. */
	int64_t (*animate)(struct panel *panel, bool ending);
};

struct panel {
	const struct panel_ops *ops;
	const struct painter *painter;
	struct display *display;
	void *own;			/* for @ops */
	int fd;
	const char *shared_path;	/* of the file through which commands share it, or NULL */
	int max_level;
	bool even_levels;		/* to the eye; otherwise they are shares of the time */
	int width, height;		/* of a graphic display, in dots, */
	unsigned int rate_hz;		/* and its scan */
	struct text_geometry geometry;	/* of a one-line display, */
	unsigned int step_ms;		/* and how fast it scrolls */

	/* An error ends the program, unless panel_watch() has been called. Then it sets @gone. */
	bool watched, gone;
	int hotplug_fd;			/* can be read when any device comes or goes; or -1 */
	int64_t failed_ms, retry_ms;
};

static inline unsigned int panel_dots(const struct panel *panel)
{
	return panel->width * panel->height;
}

struct panel *panel_open(struct display *display);
/* @name is a model's, and may be followed by some of its overlay's parameters. */
struct panel *preview_open(const char *name);
void panel_warn_if_dark(struct panel *panel);
uint64_t panel_icon(const struct panel *panel, const char *name);
void content_copy(struct content *to, const struct content *from);
void content_from_line(struct content *content, const struct text_line *line);

/* hotplug.c */
void await_display(const char *name);
void panel_watch(struct panel *panel);
void panel_hear_hotplug(struct panel *panel);
bool panel_revive(struct panel *panel);

/* Per cent is as the eye sees it: 0 is off, 1 the dimmest level and 100 the brightest. */
double level_to_percent(const struct panel *panel, int level);
int percent_to_level(const struct panel *panel, double percent);

/* One is forced at a time. It is put back at exit, unless it has been before, or has been kept. */
void lighting_force(struct panel *panel, uint64_t borrowed_icons);
void lighting_put_back(void);
void lighting_keep(void);

/* After other words on standard output, a preview's next picture goes below them. */
void terminal_move_on(void);

#endif
