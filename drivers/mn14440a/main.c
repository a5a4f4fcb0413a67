// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noritake Itron's MN14440A, MN12832L and MN12864K: graphic vacuum fluorescent displays with
 * no controller. This file is the module: it has a driver for each bus, and chooses the engine.
 *
 * The tube lights one pair of its grids at a time, and the host must scan them.
 * The period for one pair is a slot, and a slot for each pair makes a frame. For each
 * slot the host shifts in a word on up to three lanes, SI1 to SI3, clocked by CLK,
 * latches it with a pulse on LAT, and lights it by lowering BK. Pulses on GCP during that
 * lit time switch on the grey tones. model.c has each tube's sizes, limits and datasheet.
 *
 * An engine is one way to make those signals. A slot that stays lit can destroy the
 * tube, so the engines are divided by what ends a lit time: in pulsed/ it is a CPU
 * with its interrupts off, and in streamed/ it is hardware, which a watchdog checks.
 */

#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "tube.h"

/* It has a module and a driver of its own, which matches the same nodes. */
static const struct mn14440a_engine *mn14440a_pio_engine;

static const struct of_device_id mn14440a_of_match[] = {
	{ .compatible = "noritake,mn14440a", .data = &mn14440a_model_mn14440a },
	{ .compatible = "noritake,mn12832l", .data = &mn14440a_model_mn12832l },
	{ .compatible = "noritake,mn12864k", .data = &mn14440a_model_mn12864k },
	{ }
};
MODULE_DEVICE_TABLE(of, mn14440a_of_match);

static bool mn14440a_has_rp1(struct device *dev)
{
	struct device_node *pio = of_find_compatible_node(NULL, NULL, "raspberrypi,rp1-pio");

	of_node_put(pio);

	return pio || mn14440a_lines_chip(dev) == MN14440A_CHIP_RP1;
}

static int mn14440a_leave_to_pio(struct device *dev)
{
	enum mn14440a_refusal refusal = MN14440A_NO_REFUSAL;

	if (!mn14440a_has_rp1(dev))
		refusal = MN14440A_REFUSE_NO_PIO;
	else if (!IS_ENABLED(CONFIG_GLOWPANEL_MN14440A_PIO))
		refusal = MN14440A_REFUSE_NO_MODULE;

	if (refusal)
		mn14440a_tell_refusal(dev, "pio", refusal, mn14440a_refusals[refusal].sentence);
	else
		request_module_nowait("mn14440a-pio");

	return -ENODEV;
}

static int mn14440a_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int choice = mn14440a_read_choice(dev, mn14440a_has_rp1(dev));

	switch (choice) {
	case MN14440A_CHOOSE_AUTO:
		return mn14440a_probe(dev, &mn14440a_smi_engine, &mn14440a_gpio_engine);
	case MN14440A_CHOOSE_SMI:
		return mn14440a_probe(dev, &mn14440a_smi_engine, NULL);
	case MN14440A_CHOOSE_PIO:
		return mn14440a_leave_to_pio(dev);
	case MN14440A_CHOOSE_CPU:
		return mn14440a_probe(dev, &mn14440a_gpio_engine, NULL);
	default:
		return choice;
	}
}

static int mn14440a_pio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	if (!mn14440a_has_rp1(dev) || mn14440a_read_choice(dev, true) != MN14440A_CHOOSE_PIO)
		return -ENODEV;

	return mn14440a_probe(dev, mn14440a_pio_engine, NULL);
}

static void mn14440a_platform_shutdown(struct platform_device *pdev)
{
	mn14440a_suspend(&pdev->dev);
}

#define MN14440A_DRIVER(_name, _groups) {		\
	.name = _name,					\
	.groups = _groups,				\
	.of_match_table = mn14440a_of_match,		\
	.dev_groups = mn14440a_groups,			\
	.pm = pm_sleep_ptr(&mn14440a_pm_ops),		\
}

static struct platform_driver mn14440a_platform_driver = {
	.driver = MN14440A_DRIVER(KBUILD_MODNAME, mn14440a_driver_groups),
	.probe = mn14440a_platform_probe,
	.shutdown = mn14440a_platform_shutdown,
};

/* Fill in @driver, so that it binds the tubes that want the PIO to @engine. */
void mn14440a_make_pio_driver(struct platform_driver *driver, const struct mn14440a_engine *engine)
{
	mn14440a_pio_engine = engine;
	driver->driver = (struct device_driver)MN14440A_DRIVER("mn14440a-pio", NULL);
	driver->probe = mn14440a_pio_probe;
	driver->shutdown = mn14440a_platform_shutdown;
}
EXPORT_SYMBOL_GPL(mn14440a_make_pio_driver);

static int mn14440a_spi_probe(struct spi_device *spi)
{
	return mn14440a_probe(&spi->dev, &mn14440a_spi_engine, NULL);
}

static void mn14440a_spi_shutdown(struct spi_device *spi)
{
	mn14440a_suspend(&spi->dev);
}

static const struct spi_device_id mn14440a_spi_ids[] = {
	{ "mn14440a" },
	{ "mn12832l" },
	{ "mn12864k" },
	{ }
};
MODULE_DEVICE_TABLE(spi, mn14440a_spi_ids);

static struct spi_driver mn14440a_spi_driver = {
	.driver = MN14440A_DRIVER(KBUILD_MODNAME, NULL),
	.id_table = mn14440a_spi_ids,
	.probe = mn14440a_spi_probe,
	.shutdown = mn14440a_spi_shutdown,
};

static int __init mn14440a_init(void)
{
	int ret;

	ret = mn14440a_gpio_init();
	if (ret)
		return ret;

	ret = platform_driver_register(&mn14440a_platform_driver);
	if (ret)
		goto exit_gpio;

	ret = spi_register_driver(&mn14440a_spi_driver);
	if (ret)
		goto unregister_platform;

	return 0;

unregister_platform:
	platform_driver_unregister(&mn14440a_platform_driver);
	mn14440a_fb_exit();
	mn14440a_power_exit();
exit_gpio:
	mn14440a_gpio_exit();

	return ret;
}
module_init(mn14440a_init);

static void __exit mn14440a_exit(void)
{
	spi_unregister_driver(&mn14440a_spi_driver);
	platform_driver_unregister(&mn14440a_platform_driver);
	mn14440a_fb_exit();
	mn14440a_power_exit();
	mn14440a_gpio_exit();
}
module_exit(mn14440a_exit);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Noritake Itron MN14440A, MN12832L and MN12864K graphic VFDs");
MODULE_LICENSE("GPL");
