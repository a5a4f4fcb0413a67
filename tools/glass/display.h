/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pin-level models of the displays. They take edges, and tell what the
 * display shows and which datasheet rules were broken. Memory use is constant.
 */
#ifndef GLASS_DISPLAY_H
#define GLASS_DISPLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct display;

/**
 * struct display_options - how a display is built and judged
 * @name: for messages, such as "8md06inkm_2"; NULL for the kind
 * @digits: characters of an 8-MD relative, up to 16; 0 for the default
 * @rom: Futaba character ROM, 2, 3 or 7; 0 for the default
 * @sample_ns: the sampling step to allow for; 0 if times are exact
 * @untimed: the host may pause for milliseconds, so judge only lower limits,
 *	order, and that the tube fails dark
 * @joined: the edges may begin while the display is running, not at power-on
 * @bytes: if not NULL, gets a line of hex for each transfer or word received
 */
struct display_options {
	const char *name;
	unsigned int digits, rom;
	uint64_t sample_ns;
	bool untimed;
	bool joined;
	FILE *bytes;
};

/* The name of the @index-th kind of display, which is its overlay's; NULL after the last. */
const char *display_kind(unsigned int index);
/* All those names, as words for a message */
const char *display_kinds(void);

/* NULL for an unknown kind, or digits or a ROM that it cannot have. */
struct display *display_new(const char *kind, const struct display_options *options);
void display_free(struct display *d);

/* Wires are numbered from 0, with gaps. For one that is not there, these give -1 and NULL. */
int display_wire(const struct display *d, const char *name);
const char *display_wire_name(const struct display *d, int wire);
bool display_wire_required(const struct display *d, int wire);

/* The wire exists and starts at @level. The others rest where they do no harm. */
void display_connect(struct display *d, int wire, bool level);

/* The level of a serial output, numbered from 0; or -1 if there is no such output. */
int display_output(struct display *d, unsigned int number);

/* Time never runs backwards. Changes at the same time may come in any order. */
void display_change(struct display *d, uint64_t ns, int wire, bool level);
void display_duty(struct display *d, uint64_t ns, unsigned int permille);

/* Time has passed with no edge. */
void display_advance(struct display *d, uint64_t ns);

/* The edges end here: judge the rules that concern the whole run. */
void display_finish(struct display *d, uint64_t ns);

/* Answers a command, which is argv[0]. Returns 0, or 1 after printing a message. */
int display_command(struct display *d, int argc, char **argv, FILE *out);
/* The same, for a command whose words are parted by blanks. */
int display_ask(struct display *d, const char *line, FILE *out);

/* The text on one line, then the lit icons if there are any. */
void display_print(struct display *d, FILE *out);
void display_draw(struct display *d, FILE *out, bool colour);

/* Prints the first few breaks of each rule, and returns the number of all breaks. */
unsigned long display_report(struct display *d, FILE *out);

/* Prints the advice that was not followed. It counts as a broken rule unless @joined. */
void display_notes(struct display *d, FILE *out);

/* Returns 0, or -1 after a message on stderr. */
int displays_write_png(struct display *const *displays, size_t n, const char *path);

#endif
