// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: print and count what the checks find. They quote files and the kernel,
 * so everything is made printable here.
 */
#include "setup/internal.h"

static unsigned int problems;

void remark(const char *subject, const char *what)
{
	printf("%s: %s.\n", printable(subject), printable(what));
}

void problem(const char *subject, const char *what, const char *remedy)
{
	char *rest = remedy ? printable(remedy) : NULL;

	remark(subject, what);
	while (rest)
		printf("    %s\n", strsep(&rest, "\n"));
	problems++;
}

void offer_line(const char *line, bool cheaper)
{
	printf("    This line %s, with the wires on the pins that it gives:\n    %s\n",
	       cheaper ? "would cost almost no CPU" : "would work", printable(line));
}

unsigned int problem_count(void)
{
	return problems;
}
