/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one check of a set-up, which enable runs before it writes and doctor runs afterwards.
 * plan.c works out the tree that config.txt will give, and judge.c finds what is wrong with it.
 */
#ifndef SETUP_CHECK_H
#define SETUP_CHECK_H

#include "display/display.h"
#include "setup/config-txt.h"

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

/* A set-up while it is being checked */
struct setup {
	const struct node *tree;
	bool planned;			/* it is not running, so only what a line has made counts */
	const struct config_line *uart;	/* the line that gives GPIO 14 and 15 to the serial port */
	struct flaw *flaws;
};

/* flaw.c */
void add_flaw(struct setup *setup, struct flaw flaw);
/* Its sentence, with the parameter at fault before it and the other line after it */
const char *flaw_text(const struct flaw *flaw);
/* Whether @line brings it about */
bool flaw_concerns(const struct flaw *flaws, const struct flaw *flaw,
		   const struct config_line *line);

/* plan.c */
struct flaw *check_config(const struct config_line *lines);

/* boot.c */
struct node *boot_base_tree(const struct config_line *lines);
/* The file for a dtoverlay= line on this board, or NULL. @implied gets parameters that it adds. */
struct node *boot_overlay(const char *name, const char **implied);
/* The first node in a tree or an overlay that is one of our displays, or NULL */
const struct node *first_display(const struct node *tree);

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

/* offer.c: a line like @line, which is one of @lines, that has no fault; or NULL */
const char *working_line(struct config_line *lines, const struct config_line *line, bool cheap);

#endif
