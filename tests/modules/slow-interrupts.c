// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes every interrupt slow to enter and to leave, as a debug kernel or a tracer does,
 * and measures how much of the CPU is then left for a task. It all ends by itself, so
 * that a starved CPU fails a test instead of hanging it.
 */

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/tracepoint.h>

#define SETTLE_MS	30
#define MEASURE_MS	50
/* A longer step of the clock between two readings was an interrupt. */
#define STEP_MAX_NS	500

static unsigned int entry_ns;
module_param(entry_ns, uint, 0);
MODULE_PARM_DESC(entry_ns, "added before each handler");

static unsigned int exit_ns;
module_param(exit_ns, uint, 0);
MODULE_PARM_DESC(exit_ns, "added after each handler");

static unsigned int left_permille;
module_param(left_permille, uint, 0444);
MODULE_PARM_DESC(left_permille, "the result: the share of the time that was left");

static struct tracepoint *entry_hook, *exit_hook;
static ktime_t end;

static void on_entry(void *data, int irq, struct irqaction *action)
{
	if (ktime_get() < end)
		ndelay(entry_ns);
}

static void on_exit(void *data, int irq, struct irqaction *action, int ret)
{
	if (ktime_get() < end)
		ndelay(exit_ns);
}

static void find_hooks(struct tracepoint *tracepoint, void *data)
{
	if (!strcmp(tracepoint->name, "irq_handler_entry"))
		entry_hook = tracepoint;
	else if (!strcmp(tracepoint->name, "irq_handler_exit"))
		exit_hook = tracepoint;
}

static void measure(void)
{
	ktime_t now = ktime_get(), start = ktime_add_ms(now, SETTLE_MS), before;
	u32 left_ns = 0;

	WRITE_ONCE(end, ktime_add_ms(start, MEASURE_MS));
	msleep(SETTLE_MS - 10);
	while (now < end) {
		before = now;
		now = ktime_get();
		if (before >= start && now - before < STEP_MAX_NS)
			left_ns += now - before;
	}
	left_permille = left_ns / (MEASURE_MS * 1000);
}

static int __init slow_interrupts_init(void)
{
	int ret;

	for_each_kernel_tracepoint(find_hooks, NULL);
	if (!entry_hook || !exit_hook)
		return -ENODEV;

	ret = tracepoint_probe_register(entry_hook, on_entry, NULL);
	if (ret)
		return ret;

	ret = tracepoint_probe_register(exit_hook, on_exit, NULL);
	if (!ret) {
		measure();
		tracepoint_probe_unregister(exit_hook, on_exit, NULL);
	}
	tracepoint_probe_unregister(entry_hook, on_entry, NULL);
	tracepoint_synchronize_unregister();

	return ret;
}
module_init(slow_interrupts_init);

static void __exit slow_interrupts_exit(void)
{
}
module_exit(slow_interrupts_exit);

MODULE_DESCRIPTION("Slows interrupts down, for the MN14440A's tests");
MODULE_LICENSE("GPL");
