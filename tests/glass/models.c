// SPDX-License-Identifier: GPL-2.0-only
/* Runs the tests of the models. */
#include <stdlib.h>
#include <string.h>

#include "check.h"

static int count, failed;
static char tripped[4096] = " ";

const char *ask(struct wave *w, const char *command)
{
	static char answer[16384];
	FILE *out = fmemopen(answer, sizeof(answer), "w");

	*answer = '\0';
	display_advance(w->d, w->now);
	if (display_ask(w->d, command, out))
		fputs("(failed)", out);
	fclose(out);
	if (*answer && answer[strlen(answer) - 1] == '\n')
		answer[strlen(answer) - 1] = '\0';
	return answer;
}

static void note(const char *label, const char *text)
{
	printf("# %s '", label);
	for (; *text; text++)
		printf(*text == '\n' ? "%c# " : "%c", *text);
	puts("'");
}

void check(const char *name, const char *actual, const char *expected)
{
	bool same = !strcmp(actual, expected);

	printf("%sok %d %s\n", same ? "" : "not ", ++count, name);
	if (!same) {
		note("got     ", actual);
		note("expected", expected);
		failed = 1;
	}
}

void answers(struct wave *w, const char *name, const char *command, const char *expected)
{
	check(name, ask(w, command), expected);
}

void breaks(struct wave *w, const char *name, const char *rules)
{
	char broken[256] = "", last[32] = "", rule[32];
	const char *report;

	display_finish(w->d, w->now);
	report = ask(w, "faults");
	for (const char *line = report; (line = strstr(line, "broke rule ")); line++) {
		if (sscanf(line, "broke rule %31s", rule) == 1 && strcmp(rule, last))
			sprintf(broken + strlen(broken), "%s%s", *broken ? " " : "", rule);
		memcpy(last, rule, sizeof(last));
	}

	check(name, broken, rules);
	if (strcmp(broken, rules))
		note("report  ", report);
	if (*broken)
		snprintf(tripped + strlen(tripped), sizeof(tripped) - strlen(tripped), "%s ",
			 broken);
	wave_close(w);
}

void all_rules_tripped(const char *kind)
{
	char missing[256] = "", rule[32], padded[40], name[64];
	struct wave w;
	int length;

	wave_open(&w, kind, NULL, "", NULL);
	for (const char *s = ask(&w, "rules"); sscanf(s, "%31s%n", rule, &length) == 1;
	     s += length) {
		snprintf(padded, sizeof(padded), " %s ", rule);
		if (!strstr(tripped, padded))
			strcat(missing, padded);
	}
	wave_close(&w);

	snprintf(name, sizeof(name), "%s: every rule has a waveform that trips it", kind);
	check(name, missing, "");
	tripped[1] = '\0';
}

static void test_commands(void)
{
	static const char *const refused[][2] = {
		{ "pin SI4", "glass: mn14440a has no wire 'SI4'\n(failed)" },
		{ "pin", "glass: usage: pin WIRE\n(failed)" },
		{ "mark now", "glass: usage: mark\n(failed)" },
		{ "get slots nope", "glass: mn14440a has no statistic or rule 'nope'\n(failed)" },
		{ "level usb", "glass: mn14440a has no icon 'usb'\n(failed)" },
		{ "expect nope", "glass: mn14440a has no rule 'nope'\n(failed)" },
	};
	struct wave w;

	wave_open(&w, "mn14440a", NULL, TUBE_WIRES, NULL);
	for (int i = 0; i < COUNT(refused); i++)
		answers(&w, refused[i][0], refused[i][0], refused[i][1]);

	after(&w, 0, "SI1", 1);
	after(&w, 500, "SI1", 0);
	answers(&w, "a wire's last rise", "rose SI1", "10000");
	answers(&w, "a wire's last fall", "fell SI1", "10500");
	answers(&w, "a wire's edges", "edges SI1", "2");
	answers(&w, "an edge that never came", "rose LAT", "0");
	answers(&w, "a supply that is not wired is on", "pin VDD2", "1");
	ask(&w, "mark");
	answers(&w, "the mark restarts the edges", "edges SI1", "0");
	wave_close(&w);

	check("an unknown display is refused", display_new("hd44780", NULL) ? "made" : "", "");
}

int main(void)
{
	puts("KTAP version 1");
	test_commands();
	test_mn14440a();
	test_siblings();
	tripped[1] = '\0';
	test_futaba();
	test_mm5450();
	printf("1..%d\n", count);
	return failed;
}
