/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "util.h"

/* A command's options are a table of these, which ends with an empty one. */
struct flag {
	int letter;
	const char *name;
	const char *value;	/* what it takes, or NULL */
	const char *help;
};

struct command {
	const char *name;
	const char *words;	/* what follows the name, or NULL if nothing may */
	const char *help;
	const struct flag *flags;
	int (*run)(char **words);	/* returns the exit status */
};

/* Those that several commands have */
#define DISPLAY_FLAG	{ 'd', "display", "NAME", "only the display of this name" }
#define PREVIEW_FLAG	{ 'v', "preview", "NAME", "draw in the terminal, with no display" }
#define FOR_FLAG	{ 't', "for", "TIME", "show it over all else, for 5, 90s, 2m or the like" }
#define FONT_FLAG	{ 'F', "font", "NAME", "such as 'DejaVu Serif Bold'" }
#define PATIENT_FLAG	{ 'P', "patient", NULL, "wait for a display that is not there yet" }

char **parse_options(const struct command *command, char **argv, const char **unknown);
const struct flag *find_flag(const struct command *command, const char *word);
void print_flags(const struct flag *flags);

/* What was parsed. An option that was not given is NULL, or @usual. */
const char *option(int letter);
double option_number(int letter, double least, double most, const char *unit, double usual);
int option_whole(int letter, int least, int most, const char *unit, int usual);
int option_word(int letter, const char * const *words, int usual);
int option_ms(int letter, double least, int usual_ms);
int option_for_ms(void);

#define SHORTEST_TIME_S	0.01
#define LONGEST_TIME_S	86400

int parse_ms(const char *word, double least);
bool parse_percent(const char *word, double most, double *percent);

#endif
