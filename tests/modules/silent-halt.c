// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stops the machine in the middle of a lit slot, and prints nothing first: by an
 * emergency restart, or as a panic does on a kernel without printk's tracepoint.
 */

#include <linux/delay.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>

#define GPLEV0	0x3f200034
#define BK	BIT(4)

static bool restart;
module_param(restart, bool, 0);
MODULE_PARM_DESC(restart, "restart, rather than call the panic notifiers");

static int __init silent_halt_init(void)
{
	void __iomem *levels = ioremap(GPLEV0, sizeof(u32));

	if (!levels)
		return -ENOMEM;

	local_irq_disable();
	while (readl(levels) & BK) {
		local_irq_enable();
		udelay(5);
		local_irq_disable();
	}

	if (restart)
		emergency_restart();
	atomic_notifier_call_chain(&panic_notifier_list, 0, "a test");
	mdelay(1);
	local_irq_enable();

	iounmap(levels);
	return 0;
}
module_init(silent_halt_init);

MODULE_DESCRIPTION("Halts in a lit slot, for the MN14440A's tests");
MODULE_LICENSE("GPL");
