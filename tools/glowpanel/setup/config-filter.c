// SPDX-License-Identifier: GPL-2.0-only
/*
 * config.txt's conditional filters, as Raspberry Pi's documentation gives them. What only the
 * firmware knew, such as a pin's level or the monitor at boot, is not guessed.
 */
#include <strings.h>

#include "setup/internal.h"

#define BRAND	"Raspberry Pi "

/* The first whose words begin the model's name counts. Its own filter comes first. */
static const struct board {
	const char *words;
	const char *filters;
} boards[] = {
	{ "Model",			"[pi1]" },
	{ "2",				"[pi2]" },
	{ "3 Model A Plus",		"[pi3+][pi3]" },
	{ "3 Model B Plus",		"[pi3+][pi3]" },
	{ "3 Model A+",			"[pi3+][pi3]" },
	{ "3 Model B+",			"[pi3+][pi3]" },
	{ "3",				"[pi3]" },
	{ "4",				"[pi4]" },
	{ "400",			"[pi400][pi4]" },
	{ "5",				"[pi5]" },
	{ "500",			"[pi500][pi5]" },
	{ "Zero 2",			"[pi02][pi0w][pi0]" },
	{ "Zero W",			"[pi0w][pi0]" },
	{ "Zero",			"[pi0]" },
	{ "Compute Module Rev",		"[cm1][pi1]" },
	{ "Compute Module 3 Plus",	"[cm3+][pi3+][pi3]" },
	{ "Compute Module 3",		"[cm3][pi3]" },
	{ "Compute Module 4S",		"[cm4s][pi4]" },
	{ "Compute Module 4",		"[cm4][pi4]" },
	{ "Compute Module 5",		"[cm5][pi5]" },
};

static bool begins(const char *string, const char *start)
{
	return !strncasecmp(string, start, strlen(start));
}

const char *board_name(void)
{
	return node_string(running_tree(), "model");
}

static const struct board *this_board(void)
{
	const char *name = text("%s ", board_name() ?: "");

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (begins(name, text(BRAND "%s ", boards[i].words)))
			return &boards[i];
	return NULL;
}

static const char *first_filter(const char *filters)
{
	const char *end = strchr(filters, ']');

	return end ? text("%.*s]", (int)(end - filters), filters) : filters;
}

const char *board_filter(void)
{
	const struct board *board = this_board();

	return board ? first_filter(board->filters) : NULL;
}

static enum verdict judge_model(const char *filter)
{
	const struct board *board = this_board();

	if (board && strcasestr(board->filters, filter))
		return APPLIES;
	for (size_t i = 0; board && i < ARRAY_SIZE(boards); i++)
		if (strcasestr(boards[i].filters, filter))
			return DOES_NOT_APPLY;
	return MAY_APPLY;
}

/* Bits 4 to 11 of a revision code, if bit 23 says that it is of the newer style */
static enum verdict judge_board_type(const char *number)
{
	uint32_t revision = node_cell(node_child(running_tree(), "system"), "linux,revision", 0, 0);

	if (!(revision & 1 << 23))
		return MAY_APPLY;
	return strtoll(number, NULL, 0) == (revision >> 4 & 0xff) ? APPLIES : DOES_NOT_APPLY;
}

/* Only the last eight digits count. */
static enum verdict judge_serial(const char *number)
{
	const char *serial = node_string(running_tree(), "serial-number");

	if (!serial)
		return MAY_APPLY;
	return (uint32_t)strtoull(serial, NULL, 16) == (uint32_t)strtoull(number, NULL, 16) ?
	       APPLIES : DOES_NOT_APPLY;
}

static struct filter judge(const char *filter)
{
	const char *inside = filter + 1;

	if (begins(inside, "none]"))
		return (struct filter){ filter, FILTER_NONE, DOES_NOT_APPLY };
	if (begins(inside, "pi") || begins(inside, "cm"))
		return (struct filter){ filter, FILTER_MODEL, judge_model(filter) };
	if (begins(inside, "board-type="))
		return (struct filter){ filter, FILTER_MODEL,
					judge_board_type(strchr(inside, '=') + 1) };
	if (begins(inside, "0x"))
		return (struct filter){ filter, FILTER_SERIAL, judge_serial(inside) };
	if (begins(inside, "EDID="))
		return (struct filter){ filter, FILTER_EDID, MAY_APPLY };
	if (begins(inside, "gpio"))
		return (struct filter){ filter, FILTER_GPIO, MAY_APPLY };
	return (struct filter){ filter, FILTER_OTHER, MAY_APPLY };
}

void filters_apply(struct filters *filters, const char *line)
{
	struct filter filter = judge(first_filter(line));

	if (begins(line, "[all]"))
		*filters = (struct filters){ };
	else
		filters->in_force[filter.kind] = filter;
}

struct filter filters_strictest(const struct filters *filters)
{
	struct filter strictest = { .verdict = APPLIES };

	for (int kind = 0; kind < FILTER_KINDS; kind++)
		if (filters->in_force[kind].verdict > strictest.verdict)
			strictest = filters->in_force[kind];
	return strictest;
}
