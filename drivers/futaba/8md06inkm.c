// SPDX-License-Identifier: GPL-2.0-only
/*
 * Futaba 8-MD-06INKM, and its relatives that have only characters, one to a grid.
 *
 * Datasheet: Futaba, "Vacuum Fluorescent Display Specification", Type No. 8-MD-06INKM.
 */

#include "futaba/8md06inkm.h"
#include "futaba/futaba.h"
#include "text/driver.h"

static int md06_probe(struct device *dev)
{
	struct futaba *vfd;

	vfd = devm_kzalloc(dev, sizeof(*vfd), GFP_KERNEL);
	if (!vfd)
		return -ENOMEM;

	vfd->tube = md06_tube;
	return devm_futaba_register(dev, vfd);
}

static const struct of_device_id md06_of_ids[] = {
	{ .compatible = "futaba,8-md-06inkm" },
	{ }
};
MODULE_DEVICE_TABLE(of, md06_of_ids);

static const struct spi_device_id md06_spi_ids[] = {
	{ .name = "8-md-06inkm" },
	{ }
};
MODULE_DEVICE_TABLE(spi, md06_spi_ids);

static struct text_driver md06_driver = {
	.name = "8md06inkm",
	.of_ids = md06_of_ids,
	.spi_ids = md06_spi_ids,
	.probe = md06_probe,
};
module_text_driver(md06_driver);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Futaba 8-MD-06INKM character VFD");
MODULE_LICENSE("GPL");
