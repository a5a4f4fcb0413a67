// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ends a lit slot of the SPI scan before the consoles print.
 *
 * Consoles print with interrupts off, a serial one for milliseconds, which would
 * hold up slot.c's timer and leave BK low. An SPI error, an oops and a panic
 * all begin with a message. So a hook on printk's "console" tracepoint waits until
 * the lit time is over, and raises BK itself.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

#include "spi.h"

/* Can be called in any context, and takes no lock. */
static void mn14440a_printk_hook(void *data, const char *text, size_t length)
{
	struct mn14440a_slot *slot = data;
	u64 start = ktime_get_raw_fast_ns();
	u32 left_ns;

	WRITE_ONCE(slot->hushed, true);
	if (READ_ONCE(slot->phase) != MN14440A_LIT)
		return;

	left_ns = clamp_t(s64, READ_ONCE(slot->dark_at) - start, 0, MN14440A_SLOT_MAX_NS);
	while (ktime_get_raw_fast_ns() - start < left_ns)
		cpu_relax();
	gpiod_set_raw_value(slot->bk, 1);
	if (READ_ONCE(slot->hook_dark_at) < READ_ONCE(slot->lit_at))
		WRITE_ONCE(slot->hook_dark_at, ktime_get_raw_fast_ns());
}

static void mn14440a_printk_find_tracepoint(struct tracepoint *tracepoint, void *data)
{
	struct mn14440a_slot *slot = data;

	if (!strcmp(tracepoint->name, "console"))
		slot->printk_hook = tracepoint;
}

static void mn14440a_printk_unhook(void *data)
{
	struct mn14440a_slot *slot = data;

	tracepoint_probe_unregister(slot->printk_hook, mn14440a_printk_hook, slot);
	tracepoint_synchronize_unregister();
}

/* Install the hook until the device is unbound. Without tracepoints this does nothing. */
int mn14440a_slot_watch_printk(struct mn14440a_slot *slot, struct device *dev)
{
	int ret;

	if (!IS_ENABLED(CONFIG_TRACEPOINTS))
		return 0;

	for_each_kernel_tracepoint(mn14440a_printk_find_tracepoint, slot);
	if (!slot->printk_hook)
		return 0;

	ret = tracepoint_probe_register(slot->printk_hook, mn14440a_printk_hook, slot);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, mn14440a_printk_unhook, slot);
}
