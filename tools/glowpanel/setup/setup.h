/* SPDX-License-Identifier: GPL-2.0-only */
/* How a display is wired and set up: for enable, doctor, list and wires, and for the emulator */
#ifndef SETUP_SETUP_H
#define SETUP_SETUP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct device;
struct display;
struct link;
struct model;

/*
 * tree.c and tree-file.c: a device tree in memory. Trees live as long as the program.
 */

#define NO_CELL		UINT32_MAX

struct config_line;

/* What gave a property its value: a line of config.txt, and perhaps a parameter on that line */
struct origin {
	const struct config_line *line;
	const char *parameter;
	const char *value;
};

struct property {
	struct property *next;
	const char *name;
	char *data;	/* always followed by a NUL */
	size_t size;
	const char *file;	/* where @data is, until property_find() has read it */
	struct origin origin;
	/* The last line that had given it another value */
	const struct config_line *overruled;
};

struct node {
	struct node *parent, *children, *next;
	struct property *properties;
	const char *name;
};

/* NULL if the file cannot be read, or is not a whole compiled tree */
struct node *tree_load(const char *path);
void tree_save(const struct node *root, const char *path);
/* A tree in the form that sysfs gives. It is empty if there is no such directory. */
struct node *tree_from_directory(const char *path);

struct node *tree_by_path(const struct node *root, const char *path);
struct node *tree_by_phandle(const struct node *root, uint32_t phandle);
struct node *tree_by_label(const struct node *root, const char *label);

/* Those that only read a node also take NULL for it. */
struct node *node_after(const struct node *node);
struct node *node_root(const struct node *node);
char *node_path(const struct node *node);
struct node *node_child(const struct node *parent, const char *name);
struct node *node_add(struct node *parent, const char *name);
struct node *node_detach(struct node *parent, const char *name);
void node_merge(struct node *into, const struct node *from);
bool node_has_string(const struct node *node, const char *name, const char *string);
bool node_compatible(const struct node *node, const char *compatible);
/* By its own status, and by that of every node above it too */
bool node_enabled(const struct node *node);
bool node_in_use(const struct node *node);
const char *node_string(const struct node *node, const char *name);
uint32_t node_cell(const struct node *node, const char *name, size_t index, uint32_t otherwise);
/* The node whose phandle is in that cell */
struct node *node_reference(const struct node *node, const char *name, size_t index);
struct origin node_origin(const struct node *node, const char *name);

struct property *property_find(const struct node *node, const char *name);
struct property *property_grow(struct node *node, const char *name, size_t size);
void property_set(struct node *node, const char *name, const void *data, size_t size,
		  struct origin origin);
void property_remove(struct node *node, const char *name);

uint32_t cell_get(const char *at);
void cell_put(char *at, uint32_t value);

/*
 * overlay.c and parameter.c: overlays and their parameters, applied as a Pi's firmware does.
 * Those that return a string give NULL, or the reason that they failed.
 */

/* The first step: make @overlay refer to @base's nodes, and mark it as @line's. */
const char *overlay_resolve(struct node *overlay, const struct node *base,
			    const struct config_line *line);
/* Then any number of these. @tree is the overlay, or a base tree, which has parameters too. */
const char *parameter_apply(struct node *tree, struct origin setting);
/* And last one of these: change @base, or make @overlay one that a running kernel can apply. */
const char *overlay_merge(struct node *overlay, struct node *base);
void overlay_prepare_for_kernel(struct node *overlay);

/* The names of a tree's parameters */
char **parameter_names(const struct node *tree);

/*
 * pins.c: which of the header's GPIOs a tree's nodes use. A set of GPIOs is a mask.
 */

#define HEADER_GPIOS	28
/* From power-on, these have their pull-ups. The others are pulled down. */
#define START_HIGH	GENMASK(8, 0)
#define FREE_THE_PIN	\
	"Free it, or move the wire and say so with one of the overlay's _pin parameters."

/* The pin of the 40-pin header that @gpio is on, or 0; and the GPIO on @pin, or -1 */
unsigned int header_pin(int gpio);
int header_gpio(int pin);
/* Such as "GPIO 5 (header pin 29)", and "GPIO 8, 9, 10" */
char *gpio_name(int gpio);
char *gpio_names(uint64_t gpios);
uint64_t gpio_bit(long long gpio);

bool is_header_chip(const struct node *node);
bool is_spi_bus(const struct node *node);
bool is_supply(const struct property *property);
/* Entry @index of a list of GPIOs; -1 if there is none, or it is on another chip */
int node_gpio(const struct node *node, const char *property, unsigned int index);
/* All that a node asks for, as lines or through its pin groups */
uint64_t node_gpios(const struct node *node);
/* The pin that switches a fixed regulator, or -1 */
int supply_gpio(const struct node *regulator);

/*
 * loan.c and gpio.c: moving a display's wires in place of its driver
 */

struct pin;

/* Ends the program if this machine has no header. */
void pins_check(void);
/* Returns a pin for each link that is the display's input, at rest. They are given back at exit. */
struct pin **borrow_pins(const struct display *display, const struct link *links);
void pin_set(struct pin *pin, bool high);

/*
 * config-*.c: config.txt and the files that it includes, as the lines that concern displays
 */

/* From the most to the least likely to have been obeyed */
enum verdict { APPLIES, MAY_APPLY, DOES_NOT_APPLY };

enum filter_kind {
	FILTER_NONE, FILTER_MODEL, FILTER_SERIAL, FILTER_EDID, FILTER_GPIO, FILTER_OTHER,
	FILTER_KINDS
};

struct filter {
	const char *text;
	enum filter_kind kind;
	enum verdict verdict;
};

#define CONFIG_LINE_LIMIT	98

struct config_line {
	enum { CONFIG_OVERLAY, CONFIG_PARAMETERS, CONFIG_FAKE_VSYNC, CONFIG_UNREADABLE,
	       CONFIG_SETTING, CONFIG_INCLUDE } kind;
	const char *path;
	const char *place;	/* the path, and the line's number if there is one */
	struct filter filter;
	const char *remedy;	/* for what is unreadable, or written in a way that may not work */

	const char *text;	/* the line, or what is wrong with the file */
	const char *overlay;	/* empty on a line that only ends the last overlay's scope */
	/* Those within the limit, with commas between them; or a setting's value; or a path */
	const char *parameters;
	const char *cut_off;	/* what is past the limit, or NULL */
	struct config_line *next;
};

struct config_line *config_read(const char *path);
/* The same as it would be, if the file @changed held @bytes */
struct config_line *config_foresee(const char *path, const char *changed, const char *bytes);
/* Make @line "dtoverlay=" and @value. */
void config_set_overlay(struct config_line *line, const char *value);
/* The last of @lines that sets @key on this board, or NULL. config-txt.c lists the keys. */
const struct config_line *config_find(const struct config_line *lines, const char *key);
/* The value of that in the real config.txt */
const char *config_setting(const char *key);

/* The directory that the firmware reads, and how the paths of its overlays begin */
const char *config_directory(void);
const char *config_overlay_prefix(void);

/* Where this system keeps its owner's lines: @path, or a file that its @lines include */
const char *config_owners_file(const char *path, const struct config_line *lines);
/* The file is replaced whole, or else is left as it was, and the program ends. */
void config_replace(const char *path, const char *bytes);

/*
 * The one check of a set-up, which enable runs before it writes and doctor runs afterwards.
 * plan.c works out the tree that config.txt will give, and judge.c finds what is wrong with it.
 */

/* Something that is wrong with a set-up */
struct flaw {
	enum {
		FLAW_FAULT,	/* it cannot work, or can do harm */
		FLAW_COST,	/* it works, but a CPU scans */
		FLAW_NOTE,
	} kind;
	const char *what;
	const char *remedy;			/* or NULL */
	const struct node *display;		/* whose flaw it is, if that is known */
	const struct config_line *owner;	/* the line that makes that display */
	struct origin origin;			/* what to change, as far as that is known */
	const char *better;			/* a value for its parameter, or NULL for none */
	bool rewires;				/* that value is only a pin that is free */
	const char *rename;			/* a better name for it, or NULL */
	const char *wiring;			/* a line to offer before the manual's usual ones */

	const struct node *rival;		/* the other side of a clash */
	const struct config_line *rival_line;
	struct flaw *next;
};

/* Its sentence, with the parameter at fault before it and the other line after it */
const char *flaw_text(const struct flaw *flaw);
/* Whether @line brings it about */
bool flaw_concerns(const struct flaw *flaws, const struct flaw *flaw,
		   const struct config_line *line);
struct flaw *check_config(const struct config_line *lines);
/* The file for a dtoverlay= line on this board, or NULL. @implied gets parameters that it adds. */
struct node *boot_overlay(const char *name, const char **implied);
/* The first node in a tree or an overlay that is one of our displays, or NULL */
const struct node *first_display(const struct node *tree);
/* A line like @line, which is one of @lines, that has no fault; or NULL */
const char *working_line(struct config_line *lines, const struct config_line *line, bool cheap);

/* values.c: the drivers' own checks of a node. Each returns 0, or an error with a complaint. */
int check_graphic_tube(struct device *dev, const struct model *model);
int check_futaba(struct device *dev, const struct model *model);
int check_mm5450(struct device *dev, const struct model *model);

/*
 * health.c: what a running graphic tube's driver says about its scan
 */

struct finding {
	const char *what;	/* NULL if all is well */
	const char *remedy;
};

struct scan_health {
	long long rate_hz;
	long long late_total;
	long long late_recent;
	double late_percent;		/* of the slots due while late_recent was counted */
};

const char *display_engine(const struct display *display);
const char *engine_summary(const struct display *display);
const char *display_state(const struct display *display);
const char *wiring_result(const struct display *display);
struct finding last_fault(const struct display *display);
struct finding overlong_slot(const struct display *display);
struct finding dimming(const struct display *display);
struct scan_health watch_scan(const struct display *display, unsigned int ms);

/*
 * doctor-*.c, which say what they find through report.c
 */

void check_overlays(const struct display *displays);
void check_display(struct display *display);
void check_device_files(void);

/* A remark is no fault. */
void problem(const char *subject, const char *what, const char *remedy);
void remark(const char *subject, const char *what);
void offer_line(const char *line, bool cheaper);
unsigned int problem_count(void);

#endif
