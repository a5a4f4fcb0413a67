// SPDX-License-Identifier: GPL-2.0-only
/*
 * The benchmark's floor: a hard timer at the MN14440A's slot rate that does nothing.
 */

#include <linux/module.h>

#include "compat/compat.h"

#define SLOT_NS	(NSEC_PER_SEC / (130 * 48))

static struct hrtimer timer;

static enum hrtimer_restart slot_timer_fire(struct hrtimer *unused)
{
	hrtimer_add_expires_ns(&timer, SLOT_NS);
	return HRTIMER_RESTART;
}

static int __init slot_timer_init(void)
{
	hrtimer_setup(&timer, slot_timer_fire, CLOCK_MONOTONIC, HRTIMER_MODE_REL_PINNED_HARD);
	hrtimer_start(&timer, SLOT_NS, HRTIMER_MODE_REL_PINNED_HARD);
	return 0;
}
module_init(slot_timer_init);

static void __exit slot_timer_exit(void)
{
	hrtimer_cancel(&timer);
}
module_exit(slot_timer_exit);

MODULE_DESCRIPTION("A bare timer at the MN14440A's slot rate");
MODULE_LICENSE("GPL");
