// SPDX-License-Identifier: GPL-2.0-only
/*
 * Noritake Itron MN14440A, a vacuum fluorescent display of 144 x 40 dots with no
 * controller. This file is the module: it has a driver for each bus, and chooses the engine.
 *
 * Datasheet: Noritake Itron, "Specification of V.F.D. MN14440A", revision 3 (T-R1),
 * 23 May 2005.
 *
 * The tube lights one pair of its 48 grids at a time, and the host must scan them.
 * The period for one pair is a slot, and 48 slots are a frame. For each slot the
 * host shifts in a word of 288 bits on each of the lanes SI1 to SI3, clocked by
 * CLK, latches it with a pulse on LAT, and lights it by lowering BK. Pulses on GCP
 * during that lit time switch on the grey tones.
 *
 * An engine is one way to make those signals. A run is one unbroken scan by an
 * engine: it lasts for as long as there is something to show.
 */

#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "common/property.h"
#include "cpu/cpu.h"
#include "smi/smi.h"
#include "spi/spi.h"
#include "tube.h"

/* It has a module and a driver of its own, which matches the same nodes. */
static const struct mn14440a_engine *mn14440a_pio_engine;

static const struct of_device_id mn14440a_of_match[] = {
	{ .compatible = "noritake,mn14440a" },
	{ }
};
MODULE_DEVICE_TABLE(of, mn14440a_of_match);

static bool mn14440a_has_rp1(struct device *dev)
{
	struct device_node *pio = of_find_compatible_node(NULL, NULL, "raspberrypi,rp1-pio");

	of_node_put(pio);

	return pio || mn14440a_lines_chip(dev) == MN14440A_CHIP_RP1;
}

/* The engine that the node names. The default is cpu, or pio on a Pi 5, whose pins are RP1's. */
static const char *mn14440a_engine_name(struct device *dev)
{
	bool rp1 = mn14440a_has_rp1(dev);
	const char *name = property_string(dev, "noritake,engine", rp1 ? "pio" : "cpu");

	return rp1 && !strcmp(name, "auto") ? "pio" : name;
}

static int mn14440a_leave_to_pio(struct device *dev)
{
	if (!mn14440a_has_rp1(dev))
		dev_err(dev, "engine pio cannot run: only a Pi 5 has a PIO\n");
	else if (!IS_ENABLED(CONFIG_GLOWPANEL_MN14440A_PIO))
		dev_err(dev, "engine pio cannot run: mn14440a-pio is not built for this kernel\n");
	else
		request_module_nowait("mn14440a-pio");

	return -ENODEV;
}

static int mn14440a_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *name = mn14440a_engine_name(dev);

	if (!strcmp(name, "auto"))
		return mn14440a_probe(dev, &mn14440a_smi_engine, &mn14440a_cpu_engine);
	if (!strcmp(name, "smi"))
		return mn14440a_probe(dev, &mn14440a_smi_engine, NULL);
	if (!strcmp(name, "pio"))
		return mn14440a_leave_to_pio(dev);
	if (!strcmp(name, "cpu"))
		return mn14440a_probe(dev, &mn14440a_cpu_engine, NULL);

	return dev_err_probe(dev, -EINVAL, "noritake,engine must be auto, smi, pio or cpu\n");
}

static int mn14440a_pio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	if (!mn14440a_has_rp1(dev) || strcmp(mn14440a_engine_name(dev), "pio"))
		return -ENODEV;

	return mn14440a_probe(dev, mn14440a_pio_engine, NULL);
}

static void mn14440a_platform_shutdown(struct platform_device *pdev)
{
	mn14440a_suspend(&pdev->dev);
}

#define MN14440A_DRIVER(_name) {			\
	.name = _name,					\
	.of_match_table = mn14440a_of_match,		\
	.dev_groups = mn14440a_groups,			\
	.pm = pm_sleep_ptr(&mn14440a_pm_ops),		\
}

static struct platform_driver mn14440a_platform_driver = {
	.driver = MN14440A_DRIVER(KBUILD_MODNAME),
	.probe = mn14440a_platform_probe,
	.shutdown = mn14440a_platform_shutdown,
};

/* Fill in @driver, so that it binds the tubes that want the PIO to @engine. */
void mn14440a_make_pio_driver(struct platform_driver *driver, const struct mn14440a_engine *engine)
{
	mn14440a_pio_engine = engine;
	driver->driver = (struct device_driver)MN14440A_DRIVER("mn14440a-pio");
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
	{ }
};
MODULE_DEVICE_TABLE(spi, mn14440a_spi_ids);

static struct spi_driver mn14440a_spi_driver = {
	.driver = MN14440A_DRIVER(KBUILD_MODNAME),
	.id_table = mn14440a_spi_ids,
	.probe = mn14440a_spi_probe,
	.shutdown = mn14440a_spi_shutdown,
};

static int __init mn14440a_init(void)
{
	int ret;

	ret = mn14440a_cpu_init();
	if (ret)
		return ret;

	ret = platform_driver_register(&mn14440a_platform_driver);
	if (ret)
		goto exit_cpu;

	ret = spi_register_driver(&mn14440a_spi_driver);
	if (ret)
		goto unregister_platform;

	return 0;

unregister_platform:
	platform_driver_unregister(&mn14440a_platform_driver);
	mn14440a_fb_exit();
exit_cpu:
	mn14440a_cpu_exit();

	return ret;
}
module_init(mn14440a_init);

static void __exit mn14440a_exit(void)
{
	spi_unregister_driver(&mn14440a_spi_driver);
	platform_driver_unregister(&mn14440a_platform_driver);
	mn14440a_fb_exit();
	mn14440a_cpu_exit();
}
module_exit(mn14440a_exit);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Noritake Itron MN14440A graphic VFD");
MODULE_LICENSE("GPL");
