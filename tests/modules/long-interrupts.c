// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holds the scan's thread up for longer than a frame, as an interrupt that prints to a serial
 * console does. Each time, the thread has run for a little longer first.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "compat/compat.h"

#define PERIOD_NS	10000
#define HOLD_MS		10
#define MOST_PERIODS	16

static unsigned int holds;
module_param(holds, uint, 0444);
MODULE_PARM_DESC(holds, "the result: how often it was held up");

static struct hrtimer timer;

static enum hrtimer_restart interrupt(struct hrtimer *timer)
{
	static unsigned int periods;

	periods = str_has_prefix(current->comm, "mn14440a/") ? periods + 1 : 0;
	if (periods == 2 + holds % MOST_PERIODS) {
		mdelay(HOLD_MS);
		holds++;
		periods = 2 + MOST_PERIODS;
	}
	hrtimer_forward_now(timer, PERIOD_NS);

	return HRTIMER_RESTART;
}

static int __init long_interrupts_init(void)
{
	hrtimer_setup(&timer, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	hrtimer_start(&timer, PERIOD_NS, HRTIMER_MODE_REL_HARD);

	return 0;
}
module_init(long_interrupts_init);

static void __exit long_interrupts_exit(void)
{
	hrtimer_cancel(&timer);
}
module_exit(long_interrupts_exit);

MODULE_DESCRIPTION("Holds the scan's thread up, for the MN14440A's tests");
MODULE_LICENSE("GPL");
