// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the SMI's and the PIO's probes share: recording why an engine cannot be used,
 * and the checks of their self-tests.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>

#include "tube.h"

/* Any slower, and a slot at the least rate would pass 170 us. */
#define RATE_WITHIN_PERCENT	2
/* Enough for firmware that writes to the SMI at each vertical sync to do so */
#define WATCHED_MS		40

/* Record why the engine cannot be used, or what its self-test saw. Returns -ENODEV. */
int mn14440a_refuse(struct mn14440a *tube, const char *format, ...)
{
	struct mn14440a_verdict *verdict = tube->verdict;
	va_list args;
	struct va_format cause = { .fmt = format, .va = &args };

	va_start(args, format);
	snprintf(verdict->cause, sizeof(verdict->cause), "%s%pV",
		 strcmp(verdict->self_test, "failed") ? "" : "the self-test failed: ", &cause);
	va_end(args);

	return -ENODEV;
}
EXPORT_SYMBOL_GPL(mn14440a_refuse);

/*
 * Read the pins back while they are still. @wanted has a bit for each enum mn14440a_line that
 * should be high, and @when begins the message if one is wrong.
 */
int mn14440a_test_levels(struct mn14440a *tube, unsigned int wanted, const char *when)
{
	const struct mn14440a_lines *lines = &tube->lines;
	unsigned int line;

	for (line = 0; line < MN14440A_LINES; line++) {
		bool high = gpiod_get_raw_value(lines->gpios[line]) > 0;

		if (high != !!(wanted & BIT(line)))
			return mn14440a_refuse(tube, "%s, %s (GPIO %u) was %s", when,
					       mn14440a_line_name(line), lines->pins[line],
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
		return mn14440a_refuse(tube, "a clock took %llu ns, not %u",
				       DIV_ROUND_CLOSEST_ULL(took_ns, cells), cell_ns);

	return 0;
}
EXPORT_SYMBOL_GPL(mn14440a_test_rate);

/*
 * Check that the watch would let the hardware run, and halt it. The engine plays in the dark, and
 * reports its slots as if they were lit. A long one earns the whole second over which they count.
 */
int mn14440a_test_under_watch(struct mn14440a *tube)
{
	const char *fault;

	mn14440a_watch_begin(tube);
	msleep(WATCHED_MS);
	if (READ_ONCE(tube->health.overlong.slots))
		wait_event_timeout(tube->scan.wait, mn14440a_is_halted(tube), HZ);
	mn14440a_watch_end(tube);
	hrtimer_cancel(&tube->watch.timer);
	mn14440a_health_init(tube);
	fault = xchg(&tube->scan.fault, NULL);

	return fault ? mn14440a_refuse(tube, "%s", mn14440a_fault_sentence(fault)) : 0;
}
