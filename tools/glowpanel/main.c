// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glowpanel tool: finds the command, and runs it.
 */
#include <stdio.h>

#include "commands/commands.h"

static const struct command * const commands[] = {
	&text_command, &clock_command, &status_command, &timer_command, &player_command,
	&mqtt_command, &show_command, &bar_command, &brightness_command, &icon_command,
	&clear_command, &list_command, &test_command, &wires_command, &doctor_command,
	&enable_command, &lcdproc_command,
	NULL
};

/* Stands for the command while none is named. */
static const struct command no_command = { .flags = (const struct flag[]){ { } } };

static void print_commands(FILE *file)
{
	fputs("usage: glowpanel COMMAND [OPTION]...\n\n", file);
	for (const struct command * const *c = commands; *c; c++)
		fprintf(file, "  %-24s%s\n", text("%s %s", (*c)->name, (*c)->words ?: ""),
			(*c)->help);
}

static void print_help(const struct command *command)
{
	if (command->name) {
		printf("usage: glowpanel %s [OPTION]... %s\n  %s\n\n", command->name,
		       command->words ?: "", command->help);
		print_flags(command->flags);
		return;
	}
	print_commands(stdout);
	putchar('\n');
	print_flags(NULL);
	for (const struct command * const *c = commands; *c; c++) {
		if ((*c)->flags->name)
			printf("%s:\n", (*c)->name);
		print_flags((*c)->flags);
	}
}

/* Options may come first, and only a command knows which of them take a value. */
static const struct command *find_command(char **argv)
{
	const struct command *named = &no_command;

	for (char **word = argv + 1; *word; word++) {
		for (const struct command * const *c = commands; *c; c++) {
			const char *unknown, *first;

			if (strcmp(*word, (*c)->name))
				continue;
			first = *parse_options(*c, argv, &unknown);
			if (first == *word)
				return *c;
			if (unknown && !named->name)
				named = *c;
		}
	}
	return named;
}

static __noreturn void refuse_option(const struct command *command, const char *word)
{
	const struct flag *flag = find_flag(command, word);
	const char *takers = NULL;

	if (flag)
		die(flag->value ? "--%s needs a value" : "--%s takes no value", flag->name);
	for (const struct command * const *c = commands; *c; c++) {
		if (!find_flag(*c, word))
			continue;
		flag = find_flag(*c, word);
		takers = takers ? text("%s and %s", takers, (*c)->name) : (*c)->name;
	}
	if (flag)
		die("--%s only applies to %s", flag->name, takers);
	die("'%s' is not an option; try glowpanel --help. Text that starts with a dash %s", word,
	    "goes after --");
}

int main(int argc, char **argv)
{
	const struct command *command = argc ? find_command(argv) : &no_command;
	const char *unknown;
	char **words = parse_options(command, argv, &unknown);

	setvbuf(stdout, NULL, _IOLBF, 0);
	if (option('h')) {
		print_help(command);
		return 0;
	}
	if (option('V')) {
		puts("glowpanel " VERSION);
		return 0;
	}
	if (!command->name && *words)
		die("'%s' is not a command; try glowpanel --help", *words);
	if (!command->name) {
		print_commands(stderr);
		return 2;
	}
	if (unknown)
		refuse_option(command, unknown);
	if (words[1] && !command->words)
		die("unexpected '%s'; a display is chosen with --display", words[1]);
	return command->run(words + 1);
}
