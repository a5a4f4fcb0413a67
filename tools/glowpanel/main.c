// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glowpanel tool's command line.
 */
#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "glowpanel.h"

#define DEFAULT_DELAY_MS	3000
#define DEFAULT_DIM_PERCENT	20
#define CPU_SENSOR		"/sys/class/thermal/thermal_zone0/temp"

static const char usage[] =
	"usage: glowpanel COMMAND [OPTION]...\n"
	"\n"
	"  text TEXT   words, fitted or scrolling; - is standard input\n"
	"  clock       the time, until it is stopped\n"
	"  show FILE   a PNG, JPEG, BMP or GIF on the graphic display; - is standard input\n"
	"  clear       leave the display dark\n"
	"  list        each display, its wiring, its nodes and its scan health\n"
	"  test        patterns that reveal a swapped wire, a wrong rotation or a\n"
	"              dead segment\n"
	"  doctor      why a display is missing or dark\n"
	"  enable LINE add a display's dtoverlay= line to config.txt, unless it is there\n"
	"\n"
	"  -d, --display NAME      only this display\n"
	"  -h, --help\n"
	"  -V, --version\n"
	"text:\n"
	"  -a, --align SIDE        left, centre or right\n"
	"  -o, --once              scroll to the end, and exit; show: play a GIF once\n"
	"  -t, --for SECONDS       then put back what was there; also for show\n"
	"  -f, --follow            show each line of the input as it comes\n"
	"  -F, --font NAME         such as 'DejaVu Serif Bold'; also for clock\n"
	"  -z, --size DOTS         in place of the size that fits\n"
	"  -r, --speed DOTS        how far a long line moves in a second (60)\n"
	"clock:\n"
	"  -m, --format FORMAT     as for date, such as '%H:%M'\n"
	"  -b, --blink             blink the colon\n"
	"  -D, --date              in turn with the time: the date,\n"
	"  -T, --temperature       the CPU's temperature,\n"
	"  -S, --sensor FILE       or that in this file,\n"
	"  -I, --ip                and the IP address\n"
	"  -n, --night FROM-TO     dim between these times, such as 22:30-7\n"
	"  -l, --dim PERCENT       to this share of the day's brightness (20)\n"
	"  -P, --patient           wait for a display that is not there yet\n"
	"show:\n"
	"  -i, --invert            light what is dark in the picture\n"
	"  -s, --scale HOW         whole (the default), fit, fill, stretch or none\n"
	"  -L, --luminance         never make coloured lettering stand out\n"
	"test:\n"
	"  -p, --pattern N         show only this pattern, and leave it on\n"
	"  -w, --wait SECONDS      the time for each pattern, in place of Enter\n";

/* The leading dash keeps the words in their order, among the options. */
static const char short_options[] = "-d:hVa:ot:fF:z:r:m:bDTS:In:l:Pis:Lp:w:";

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "align", required_argument, NULL, 'a' },
	{ "once", no_argument, NULL, 'o' },
	{ "for", required_argument, NULL, 't' },
	{ "follow", no_argument, NULL, 'f' },
	{ "font", required_argument, NULL, 'F' },
	{ "size", required_argument, NULL, 'z' },
	{ "speed", required_argument, NULL, 'r' },
	{ "format", required_argument, NULL, 'm' },
	{ "blink", no_argument, NULL, 'b' },
	{ "date", no_argument, NULL, 'D' },
	{ "temperature", no_argument, NULL, 'T' },
	{ "sensor", required_argument, NULL, 'S' },
	{ "ip", no_argument, NULL, 'I' },
	{ "night", required_argument, NULL, 'n' },
	{ "dim", required_argument, NULL, 'l' },
	{ "patient", no_argument, NULL, 'P' },
	{ "invert", no_argument, NULL, 'i' },
	{ "scale", required_argument, NULL, 's' },
	{ "luminance", no_argument, NULL, 'L' },
	{ "pattern", required_argument, NULL, 'p' },
	{ "wait", required_argument, NULL, 'w' },
	{ }
};

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	const char *letters;	/* of its options */
} commands[] = {
	{ "text", run_text, "daotfFzr" },
	{ "clock", run_clock, "dFmbDTSInlP" },
	{ "show", show, "dotisL" },
	{ "clear", run_clear, "d" },
	{ "list", list, "d" },
	{ "test", test, "dpw" },
	{ "doctor", doctor, "d" },
	{ "enable", enable, "" },
};

static const char *long_name(int letter)
{
	const struct option *option = long_options;

	while (option->val != letter)
		option++;
	return option->name;
}

static double parse_number(int letter, double least, double most, const char *unit)
{
	char *end;
	double value = strtod(optarg, &end);

	if (end == optarg || *end || !(value >= least && value <= most))
		die("--%s takes %g to %g%s, not '%s'", long_name(letter), least, most, unit,
		    optarg);
	return value;
}

static int parse_whole(int letter, int least, int most, const char *unit)
{
	double value = parse_number(letter, least, most, unit);

	if (value != floor(value))
		die("--%s takes a whole number, not '%s'", long_name(letter), optarg);
	return value;
}

/* @words ends with NULL, and is in the order of the enum. */
static int parse_word(int letter, const char * const *words)
{
	const char *all = "";

	for (int i = 0; words[i]; i++) {
		if (!strcasecmp(optarg, words[i]))
			return i;
		all = text("%s%s%s", all, !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}
	die("--%s takes %s, not '%s'", long_name(letter), all, optarg);
}

/* Takes HH or HH:MM from *@at. Returns the minutes since midnight, or -1. */
static int take_time(char **at)
{
	long hours, minutes = 0;

	if (!isdigit(**at))
		return -1;
	hours = strtol(*at, at, 10);
	if (**at == ':' && isdigit((*at)[1]))
		minutes = strtol(*at + 1, at, 10);
	if (minutes > 59 || hours > (minutes ? 23 : 24))
		return -1;
	return hours % 24 * 60 + minutes;
}

static void parse_night(struct options *options)
{
	char *at = optarg;

	options->night_from = take_time(&at);
	options->night_to = *at++ == '-' ? take_time(&at) : -1;
	if (options->night_from < 0 || options->night_to < 0 || *at ||
	    options->night_from == options->night_to)
		die("--night takes two times of a 24-hour day, such as 22:30-7, not '%s'", optarg);
}

static void parse_option(int letter, struct options *options)
{
	static const char * const sides[] = { "left", "centre", "right", NULL };
	static const char * const scalings[] = { "whole", "fit", "fill", "stretch", "none", NULL };

	switch (letter) {
	case 'd':
		options->display = optarg;
		break;
	case 'a':
		options->align = strcasecmp(optarg, "center") ?
				 ALIGN_LEFT + parse_word(letter, sides) : ALIGN_CENTRE;
		break;
	case 't':
		options->for_ms = 1000 * parse_number(letter, 0.01, 86400, " seconds");
		break;
	case 'F':
		options->font = optarg;
		break;
	case 'z':
		options->size = parse_whole(letter, 5, 60, " dots");
		break;
	case 'r':
		options->speed = parse_number(letter, 5, 250, " dots a second");
		break;
	case 'm':
		options->format = optarg + (*optarg == '+');
		break;
	case 'T':
		options->sensor = options->sensor ?: CPU_SENSOR;
		break;
	case 'S':
		options->sensor = optarg;
		break;
	case 'n':
		parse_night(options);
		break;
	case 'l':
		options->dim_percent = parse_whole(letter, 0, 100, " per cent");
		break;
	case 's':
		options->scaling = parse_word(letter, scalings);
		break;
	case 'p':
		options->pattern = parse_whole(letter, 1, 99, "");
		break;
	case 'w':
		options->delay_ms = 1000 * parse_number(letter, 0, 3600, " seconds");
		break;
	case 'h':
		fputs(usage, stdout);
		exit(0);
	case 'V':
		puts("glowpanel " VERSION);
		exit(0);
	case '?':
		die("try glowpanel --help; text that starts with a dash goes after --");
	}
}

/* Returns the words that are not options, and marks the letters of those that are. */
static char **parse_arguments(int argc, char **argv, struct options *options, bool *given)
{
	char **words = allocate(argc + 1, sizeof(*words)), **end = words;
	int letter = 0;

	while (optind < argc) {
		const char *next = argv[optind];

		/* A reading such as -3.5°C is no option. */
		if (letter < 0 || (next[0] == '-' && (isdigit(next[1]) || next[1] == '.'))) {
			*end++ = argv[optind++];
			continue;
		}
		letter = getopt_long(argc, argv, short_options, long_options, NULL);
		if (letter == 1) {
			*end++ = optarg;
		} else if (letter > 0) {
			parse_option(letter, options);
			given[letter] = true;
		}
	}

	options->once = given['o'];
	options->follow = given['f'];
	options->blink = given['b'];
	options->date = given['D'];
	options->ip = given['I'];
	options->patient = given['P'];
	options->invert = given['i'];
	options->luminance = given['L'];
	return words;
}

static void check_options(const struct command *command, const bool *given)
{
	for (const struct option *option = long_options; option->name; option++) {
		const char *takers = NULL;

		if (!given[option->val] || strchr(command->letters, option->val))
			continue;
		for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
			if (strchr(c->letters, option->val))
				takers = takers ? text("%s and %s", takers, c->name) : c->name;
		die("--%s only applies to %s", option->name, takers);
	}
	if (given['l'] && !given['n'])
		die("--dim needs --night, to say when");
}

/* As for echo, several words are one line. */
static void take_text(char **words, struct options *options)
{
	if (!*words && isatty(STDIN_FILENO))
		die("text needs some words, or - for standard input");
	if (!*words || (!strcmp(*words, "-") && !words[1]))
		return;
	if (options->follow)
		die("--follow reads standard input, and takes no words");
	for (; *words; words++)
		options->text = options->text ? text("%s %s", options->text, *words) : *words;
}

int main(int argc, char **argv)
{
	struct options options = { .delay_ms = -1, .dim_percent = DEFAULT_DIM_PERCENT };
	const struct command *command = NULL;
	bool given[128] = {};
	char **words;

	setvbuf(stdout, NULL, _IOLBF, 0);
	words = parse_arguments(argc, argv, &options, given);
	if (!*words) {
		fputs(usage, stderr);
		return 2;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(*words, commands[i].name))
			command = &commands[i];
	if (!command)
		die("'%s' is not a command; try glowpanel --help", *words);
	words++;
	check_options(command, given);

	if (command->run == show) {
		if (!*words)
			die("show needs a PNG file, or a JPEG, BMP or GIF");
		options.file = *words++;
	}
	if (command->run == enable) {
		if (!*words || words[1])
			die("enable needs one line with no spaces, such as dtoverlay=mn14440a");
		options.text = *words++;
	}
	if (command->run == run_text)
		take_text(words, &options);
	else if (*words)
		die("unexpected '%s'; a display is chosen with --display", *words);
	if (options.delay_ms < 0 && !isatty(STDIN_FILENO))
		options.delay_ms = DEFAULT_DELAY_MS;
	return command->run(&options);
}
