// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glowpanel tool's command line.
 */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "glowpanel.h"

#define DEFAULT_DELAY_MS	3000

static const char usage[] =
	"usage: glowpanel COMMAND [OPTION]...\n"
	"\n"
	"  list        each display, its wiring, its nodes and its scan health\n"
	"  test        patterns that reveal a swapped wire, a wrong rotation or a\n"
	"              dead segment\n"
	"  show FILE   a PNG, scaled, on the graphic display; - is standard input\n"
	"  doctor      why a display is missing or dark\n"
	"\n"
	"  -d, --display NAME    only this display\n"
	"  -p, --pattern N       test: show only this pattern, and leave it on\n"
	"  -w, --wait SECONDS    test: the time for each pattern, in place of Enter\n"
	"  -i, --invert          show: light what is dark in the picture\n"
	"  -h, --help\n"
	"  -V, --version\n";

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "pattern", required_argument, NULL, 'p' },
	{ "wait", required_argument, NULL, 'w' },
	{ "invert", no_argument, NULL, 'i' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
} commands[] = {
	{ "list", list },
	{ "test", test },
	{ "show", show },
	{ "doctor", doctor },
};

static int parse_pattern(const char *argument)
{
	char *end;
	long value = strtol(argument, &end, 10);

	if (*end || value < 1 || value > 99)
		die("--pattern takes a number from 1 up, not '%s'", argument);
	return value;
}

static int parse_delay_ms(const char *argument)
{
	char *end;
	double value = strtod(argument, &end);

	if (end == argument || *end || !(value >= 0 && value <= 3600))
		die("--wait takes 0 to 3600 seconds, not '%s'", argument);
	return value * 1000;
}

static void parse_options(int argc, char **argv, struct options *options)
{
	int option;

	while ((option = getopt_long(argc, argv, "d:p:w:ihV", long_options, NULL)) != -1) {
		switch (option) {
		case 'd':
			options->display = optarg;
			break;
		case 'p':
			options->pattern = parse_pattern(optarg);
			break;
		case 'w':
			options->delay_ms = parse_delay_ms(optarg);
			break;
		case 'i':
			options->invert = true;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(0);
		case 'V':
			puts("glowpanel " VERSION);
			exit(0);
		default:
			die("try glowpanel --help");
		}
	}
}

int main(int argc, char **argv)
{
	struct options options = { .delay_ms = -1 };
	const struct command *command = NULL;

	setvbuf(stdout, NULL, _IOLBF, 0);
	parse_options(argc, argv, &options);
	if (optind == argc) {
		fputs(usage, stderr);
		return 2;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(argv[optind], commands[i].name))
			command = &commands[i];
	if (!command)
		die("'%s' is not a command; try glowpanel --help", argv[optind]);
	optind++;

	if (command->run == show) {
		if (optind == argc)
			die("show needs a PNG file");
		options.file = argv[optind++];
	}
	if (optind < argc)
		die("unexpected '%s'; a display is chosen with --display", argv[optind]);
	if (command->run != show && options.invert)
		die("--invert only applies to show");
	if (command->run != test && (options.pattern || options.delay_ms >= 0))
		die("--pattern and --wait only apply to test");
	if (options.delay_ms < 0 && !isatty(STDIN_FILENO))
		options.delay_ms = DEFAULT_DELAY_MS;
	return command->run(&options);
}
