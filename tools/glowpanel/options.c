// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command line, parsed by one command's table of options.
 */
#include <getopt.h>
#include <math.h>
#include <stdio.h>

#include "options.h"

#define MAX_FLAGS	24

static const struct flag common_flags[] = {
	{ 'h', "help", NULL, "this, or only what concerns one command" },
	{ 'V', "version", NULL, "the version" },
	{ }
};

static struct {
	const char *name;
	const char *value;
} given[CHAR_MAX + 1];

struct tables {
	struct option longs[MAX_FLAGS + 1];
	char shorts[2 * MAX_FLAGS + 3];
	size_t count;
};

static void add_flags(struct tables *tables, const struct flag *flag)
{
	for (; flag->name; flag++) {
		tables->longs[tables->count++] = (struct option){ flag->name, !!flag->value, NULL,
								  flag->letter };
		sprintf(strchr(tables->shorts, '\0'), "%c%s", flag->letter, flag->value ? ":" : "");
		given[flag->letter].name = flag->name;
	}
}

/*
 * Returns the words that are not options, the command's name among them. @unknown becomes the
 * first option that @command does not take as it is written, or NULL.
 */
char **parse_options(const struct command *command, char **argv, const char **unknown)
{
	/* The dash keeps the words in their order, among the options. */
	struct tables tables = { .shorts = "-:" };
	int argc = g_strv_length(argv), letter = 0;
	char **words = allocate(argc + 1, sizeof(*words)), **end = words;

	memset(given, 0, sizeof(given));
	add_flags(&tables, common_flags);
	add_flags(&tables, command->flags);
	*unknown = NULL;
	optind = 0;
	getopt(1, argv, tables.shorts);

	while (optind < argc) {
		char *next = argv[optind];

		/* A reading such as -3.5°C is no option. */
		if (letter < 0 || (next[0] == '-' && (isdigit(next[1]) || next[1] == '.'))) {
			*end++ = argv[optind++];
			continue;
		}
		letter = getopt_long(argc, argv, tables.shorts, tables.longs, NULL);
		if (letter == 1)
			*end++ = optarg;
		else if (letter == '?' || letter == ':')
			*unknown = *unknown ?: next[1] == '-' ? next : text("-%c", optopt);
		else if (letter > 0)
			given[letter].value = optarg ?: "";
	}
	return words;
}

/* The option that @word, such as -d or --display=NAME, names in full; or NULL. */
const struct flag *find_flag(const struct command *command, const char *word)
{
	const char *name = text("%.*s", (int)strcspn(word, "="), word);

	for (const struct flag *flag = command->flags; flag->name; flag++)
		if (word[1] == flag->letter || (word[1] == '-' && !strcmp(name + 2, flag->name)))
			return flag;
	return NULL;
}

/* For NULL, those that every command has. */
void print_flags(const struct flag *flags)
{
	for (const struct flag *flag = flags ?: common_flags; flag->name; flag++)
		printf("  -%c, --%-20s%s\n", flag->letter,
		       text("%s %s", flag->name, flag->value ?: ""), flag->help);
}

const char *option(int letter)
{
	return given[letter].value;
}

double option_number(int letter, double least, double most, const char *unit, double usual)
{
	const char *value = option(letter);
	double number;
	char *end;

	if (!value)
		return usual;
	number = strtod(value, &end);
	if (end == value || *end || !(number >= least && number <= most))
		die("--%s takes %g to %g%s, not '%s'", given[letter].name, least, most, unit,
		    value);
	return number;
}

int option_whole(int letter, int least, int most, const char *unit, int usual)
{
	double number = option_number(letter, least, most, unit, usual);

	if (number != floor(number))
		die("--%s takes a whole number, not '%s'", given[letter].name, option(letter));
	return number;
}

/* Returns the index in @words, which ends with NULL. */
int option_word(int letter, const char * const *words, int usual)
{
	const char *all = "";

	if (!option(letter))
		return usual;
	for (int i = 0; words[i]; i++) {
		if (!strcasecmp(option(letter), words[i]))
			return i;
		all = text("%s%s%s", all, !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}
	die("--%s takes %s, not '%s'", given[letter].name, all, option(letter));
}

/* The seconds in the unit at *@at, such as h or min, which is taken; or 0 if there is none */
static int take_unit(char **at)
{
	static const struct { const char *name; int seconds; } units[] = {
		{ "hours", 3600 }, { "hrs", 3600 }, { "minutes", 60 }, { "mins", 60 },
		{ "seconds", 1 }, { "secs", 1 },
	};
	const char *name = *at + strspn(*at, " ");
	size_t length = 0;

	while (g_ascii_isalpha(name[length]))
		length++;
	for (size_t i = 0; length && i < ARRAY_SIZE(units); i++) {
		if (g_ascii_strncasecmp(name, units[i].name, length))
			continue;
		*at = (char *)name + length + strspn(name + length, " ");
		return units[i].seconds;
	}
	return 0;
}

/* Takes seconds, or a time such as 90s, 5m or 1h30m. Returns the seconds, or NAN. */
static double parse_seconds(const char *word)
{
	int last_unit = INT_MAX;
	char *end;
	double seconds = g_ascii_strtod(word, &end);

	if (end > word && !*end)
		return seconds;
	for (seconds = 0; *word; word = end) {
		double number = g_ascii_strtod(word, &end);
		int unit = end > word && number >= 0 ? take_unit(&end) : 0;

		if (!unit || unit >= last_unit)
			return NAN;
		seconds += number * unit;
		last_unit = unit;
	}
	return last_unit == INT_MAX ? NAN : seconds;
}

/* Returns such a time in milliseconds, or -1 unless it is from @least seconds to a day. */
int parse_ms(const char *word, double least)
{
	double seconds = parse_seconds(word);

	return seconds >= least && seconds <= LONGEST_TIME_S ? lround(1000 * seconds) : -1;
}

int option_ms(int letter, double least, int usual_ms)
{
	int ms = option(letter) ? parse_ms(option(letter), least) : usual_ms;

	if (ms < 0)
		die("--%s takes %g to %d seconds, or a time such as 5m; not '%s'",
		    given[letter].name, least, LONGEST_TIME_S, option(letter));
	return ms;
}

/* FOR_FLAG's time, or 0 */
int option_for_ms(void)
{
	return option_ms('t', SHORTEST_TIME_S, 0);
}

/* With or without its sign, and no further from 0 than @most */
bool parse_percent(const char *word, double most, double *percent)
{
	char *end;

	*percent = strtod(word, &end);
	return end > word && !end[strspn(end, " %")] && fabs(*percent) <= most;
}
