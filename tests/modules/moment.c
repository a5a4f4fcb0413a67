// SPDX-License-Identifier: GPL-2.0-only
/*
 * Does something at a chosen moment of a graphic tube's slot, with interrupts off. A write
 * to the parameter "after_us" waits for BK to rise, then for that long, and then acts.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/panic_notifier.h>
#include <linux/reboot.h>

#include "features.h"

#define GPLEV0		0x34
/* In the second of RP1's blocks */
#define RIO_IN		0x08
#define EDGE_US		20000
#define LOOK_US		400
#define HANG_MS		20
#define GPIO_NUMBERS	1024

static char *action = "none";
module_param(action, charp, 0644);
MODULE_PARM_DESC(action, "none, hang, notify (of a panic, but go on), panic or restart");

static void __iomem *gpio;
static u32 levels_at, bk;
static struct gpio_chip *chip;

static int moment_locked_get(struct gpio_chip *locked, unsigned int pin)
{
	WARN(true, "a panic has waited for the lock of a CPU that was stopped\n");

	return -EDEADLK;
}

static int moment_locked_output(struct gpio_chip *locked, unsigned int pin, int value)
{
	return moment_locked_get(locked, pin);
}

static void __maybe_unused moment_locked_set(struct gpio_chip *locked, unsigned int pin, int value)
{
	moment_locked_get(locked, pin);
}

/* As if a CPU had been stopped inside the GPIO driver, with its lock held */
static void moment_notify(void)
{
	typeof(chip->direction_output) output = xchg(&chip->direction_output, moment_locked_output);
	typeof(chip->get) get = xchg(&chip->get, moment_locked_get);
#ifdef HAVE_GPIO_CHIP_SET_RESULT
	typeof(chip->set) set = xchg(&chip->set, moment_locked_output);
#else
	typeof(chip->set) set = xchg(&chip->set, moment_locked_set);
#endif

	atomic_notifier_call_chain(&panic_notifier_list, 0, "a test");
	chip->direction_output = output;
	chip->get = get;
	chip->set = set;
}

static void moment_act(void)
{
	if (sysfs_streq(action, "hang"))
		mdelay(HANG_MS);
	else if (sysfs_streq(action, "notify"))
		moment_notify();
	else if (sysfs_streq(action, "panic"))
		panic("a test");
	else if (sysfs_streq(action, "restart"))
		emergency_restart();
}

static int moment_wait_for(bool high, unsigned int limit_us)
{
	u32 levels;

	return readl_poll_timeout_atomic(gpio + levels_at, levels, !!(levels & bk) == high, 1,
					 limit_us);
}

/* Returns -EAGAIN if no slot was lit, and so nothing was done. */
static int moment_try(u8 after_us)
{
	unsigned long flags;
	int ret;

	local_irq_save(flags);
	ret = moment_wait_for(false, LOOK_US) ? -EAGAIN : moment_wait_for(true, EDGE_US);
	if (!ret) {
		udelay(after_us);
		moment_act();
	}
	local_irq_restore(flags);

	return ret;
}

static int moment_set(const char *text, const struct kernel_param *param)
{
	unsigned int tries = EDGE_US / LOOK_US;
	u8 after_us;
	int ret;

	ret = gpio ? kstrtou8(text, 10, &after_us) : -EINVAL;
	if (ret)
		return ret;

	/* An interrupt starts each of the PIO's frames, so let one in between the tries. */
	while (tries--) {
		ret = moment_try(after_us);
		if (ret != -EAGAIN)
			return ret;
	}

	return -ETIMEDOUT;
}

static const struct kernel_param_ops moment_ops = { .set = moment_set };
module_param_cb(after_us, &moment_ops, NULL, 0200);

/* The calls that look for a chip differ between kernels. */
static struct gpio_chip *moment_find_chip(struct device_node *node)
{
	struct gpio_chip *found;
	unsigned int number;

	for (number = 0; number < GPIO_NUMBERS; number++) {
		found = gpiod_to_chip(gpio_to_desc(number));
		if (found && found->parent && found->parent->of_node == node)
			return found;
	}

	return NULL;
}

static int __init moment_init(void)
{
	struct device_node *tube = of_find_node_with_property(NULL, "bk-gpios");
	struct of_phandle_args line;
	bool rp1;
	int ret;

	ret = of_parse_phandle_with_args(tube, "bk-gpios", "#gpio-cells", 0, &line);
	of_node_put(tube);
	if (ret)
		return ret;

	bk = BIT(line.args[0]);
	rp1 = of_device_is_compatible(line.np, "raspberrypi,rp1-gpio");
	levels_at = rp1 ? RIO_IN : GPLEV0;
	chip = moment_find_chip(line.np);
	gpio = chip ? of_iomap(line.np, rp1) : NULL;
	of_node_put(line.np);

	return gpio ? 0 : -ENODEV;
}
module_init(moment_init);

static void __exit moment_exit(void)
{
	iounmap(gpio);
}
module_exit(moment_exit);

MODULE_DESCRIPTION("Acts at a moment of a slot, for the MN14440A's tests");
MODULE_LICENSE("GPL");
