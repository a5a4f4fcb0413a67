/* SPDX-License-Identifier: GPL-2.0-only */
/* What only the files of setup/ use */
#ifndef SETUP_INTERNAL_H
#define SETUP_INTERNAL_H

#include "display/display.h"

/* config-filter.c: the conditional filters, judged against the board that this runs on */

/* A filter replaces the last of its kind, and kinds add up until [all]. */
struct filters {
	struct filter in_force[FILTER_KINDS];
};

void filters_apply(struct filters *filters, const char *line);
/* The one that counts most against a line. With none, its verdict is APPLIES. */
struct filter filters_strictest(const struct filters *filters);

/* Such as "Raspberry Pi 4 Model B Rev 1.4" and "[pi4]", or NULL */
const char *board_name(void);
const char *board_filter(void);

/* A set-up while it is being checked */
struct setup {
	const struct node *tree;
	bool planned;			/* it is not running, so only what a line has made counts */
	const struct config_line *uart;	/* the line that gives GPIO 14 and 15 to the serial port */
	struct flaw *flaws;
};

/* flaw.c */
void add_flaw(struct setup *setup, struct flaw flaw);

/* boot.c */
struct node *boot_base_tree(const struct config_line *lines);

/* names.c: the overlay that a line's parameters are for */
struct scope {
	const struct config_line *line;	/* its dtoverlay= line, or NULL for none */
	struct node *overlay;		/* NULL if its file cannot be used */
	char **names;			/* of its parameters */
	bool ours;
};

void check_name(struct setup *setup, const struct config_line *lines, const struct scope *scope,
		struct origin setting);

/* judge.c */
void judge_tree(struct setup *setup);

/* judge-*.c. @blank is a flaw that has only its display and its owner. */
void judge_pins(struct setup *setup, const struct display *display, struct flaw blank);
void judge_bus(struct setup *setup, const struct display *display, struct flaw blank);
void judge_engine(struct setup *setup, const struct display *display, struct flaw blank);
/* The line that has made a node or switched it on, or NULL */
const struct config_line *node_line(const struct node *node);

/* spelling.c: @name itself if it is in the list, or what it is a slip for, or NULL */
const char *nearest(const char *name, char **known);

/* values.c: what the drivers' code takes for a device. The caller sets @node alone. */
struct device {
	const struct node *node;
	const char *complaint;		/* what the driver would have logged */
	const struct property *blamed;	/* the last that it had read by then, or NULL */
};

/* gpio.c: lines of the header's GPIO chip, as outputs */
struct pin *pin_take(int gpio, bool high);
void pin_release(struct pin *pin);

/* suspects.c: after a failed wiring test, the wires to look at, a line for each */
const char *suspect_wires(const struct display *display);

/* doctor-*.c */
const char *wanted_engine(const struct display *display);
bool check_stopped_engine(const struct display *display);
void check_running_engine(const struct display *display);
const char *kernel_complaints(const char *device);
bool module_installed(const char *module);
bool check_module(const struct display *display, const char *module);
bool check_bus(const struct display *display);
bool check_pins(const struct display *display);
void check_scan(const struct display *display);
void check_planned_setup(struct config_line *lines);
/* Returns false if it has a fault, even one that has been reported for config.txt. */
bool check_running_setup(const struct display *display);

#endif
