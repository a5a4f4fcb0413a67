// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes every write to a register slower while it is loaded, as a CPU whose clock
 * has been lowered does.
 */

#include <linux/module.h>
#include <trace/events/rwmmio.h>

static unsigned int loops;
module_param(loops, uint, 0644);
MODULE_PARM_DESC(loops, "turns of a short loop before each write");

static void on_write(void *data)
{
	unsigned int i;

	for (i = READ_ONCE(loops); i; i--)
		nop();
}

static int __init slow_mmio_init(void)
{
	return tracepoint_probe_register(&__tracepoint_rwmmio_write, on_write, NULL);
}
module_init(slow_mmio_init);

static void __exit slow_mmio_exit(void)
{
	tracepoint_probe_unregister(&__tracepoint_rwmmio_write, on_write, NULL);
	tracepoint_synchronize_unregister();
}
module_exit(slow_mmio_exit);

MODULE_DESCRIPTION("Slows register writes down, for the MN14440A's tests");
MODULE_LICENSE("GPL");
