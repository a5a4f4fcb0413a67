// SPDX-License-Identifier: GPL-2.0-only
/* Warns on loading, to prove that the emulator notices. */

#include <linux/module.h>

static int __init warn_init(void)
{
	WARN(1, "this warning is a test\n");
	return 0;
}
module_init(warn_init);

MODULE_DESCRIPTION("A kernel warning for the emulator's own test");
MODULE_LICENSE("GPL");
