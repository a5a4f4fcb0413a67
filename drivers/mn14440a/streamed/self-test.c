// SPDX-License-Identifier: GPL-2.0-only
/* The checks that the SMI's and the PIO's self-tests share */

#include <linux/export.h>
#include <linux/math64.h>

#include "streamed.h"

/* Any slower, and a slot at the least rate would be longer than the datasheet allows. */
#define RATE_WITHIN_PERCENT	2

/*
 * Read the wired pins back while they are still. @wanted has a bit for each enum mn14440a_line
 * that should be high, and @when begins the message if one is wrong.
 */
int mn14440a_test_levels(struct mn14440a *tube, const struct mn14440a_lines *lines,
			 unsigned int wanted, const char *when)
{
	unsigned int line;

	mn14440a_for_each_line(line, lines) {
		bool high = mn14440a_line_is_high(lines, line);

		if (high != !!(wanted & BIT(line)))
			return mn14440a_test_failed(tube, "%s, %s (GPIO %u) was %s", when,
						    mn14440a_line_name(lines, line),
						    lines->pins[line],
						    high ? "high, not low" : "low, not high");
	}

	return 0;
}
EXPORT_SYMBOL_GPL(mn14440a_test_levels);

/* Check that @cells, which is not 0, took @cell_ns each. */
int mn14440a_test_rate(struct mn14440a *tube, u32 cells, u32 cell_ns, s64 took_ns)
{
	s64 due_ns = (s64)cells * cell_ns;

	if (abs(took_ns - due_ns) * 100 > due_ns * RATE_WITHIN_PERCENT)
		return mn14440a_test_failed(tube, "a clock took %llu ns, not %u",
					    DIV_ROUND_CLOSEST_ULL(took_ns, cells), cell_ns);

	return 0;
}
EXPORT_SYMBOL_GPL(mn14440a_test_rate);
