// SPDX-License-Identifier: GPL-2.0-only
/* A supply's switch on a GPIO, like regulator-fixed, that fails while "stuck" is set. */

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

static bool stuck;
module_param(stuck, bool, 0644);
MODULE_PARM_DESC(stuck, "the switch cannot be moved");

static int stuck_set(struct regulator_dev *regulator, bool on)
{
	if (stuck)
		return -EIO;
	gpiod_set_value(rdev_get_drvdata(regulator), on);

	return 0;
}

static int stuck_enable(struct regulator_dev *regulator)
{
	return stuck_set(regulator, true);
}

static int stuck_disable(struct regulator_dev *regulator)
{
	return stuck_set(regulator, false);
}

static int stuck_is_enabled(struct regulator_dev *regulator)
{
	return gpiod_get_value(rdev_get_drvdata(regulator));
}

static const struct regulator_ops stuck_ops = {
	.enable = stuck_enable,
	.disable = stuck_disable,
	.is_enabled = stuck_is_enabled,
};

static const struct regulator_desc stuck_desc = {
	.name = KBUILD_MODNAME,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
	.ops = &stuck_ops,
};

static int stuck_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &stuck_desc),
		.driver_data = devm_gpiod_get(dev, NULL, GPIOD_OUT_LOW),
	};

	if (IS_ERR(config.driver_data))
		return PTR_ERR(config.driver_data);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &stuck_desc, &config));
}

static const struct of_device_id stuck_of_match[] = {
	{ .compatible = "glowpanel,stuck-switch" },
	{ }
};
MODULE_DEVICE_TABLE(of, stuck_of_match);

static struct platform_driver stuck_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = stuck_of_match,
	},
	.probe = stuck_probe,
};
module_platform_driver(stuck_driver);

MODULE_DESCRIPTION("A supply's switch that can fail, for the MN14440A's tests");
MODULE_LICENSE("GPL");
