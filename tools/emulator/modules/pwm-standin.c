// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for the Pi's PWM block, which QEMU lacks. The analyser sees the duty, not the edges. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "analyser.h"
#include "features.h"

#define CHANNELS	2

static bool fail;
module_param(fail, bool, 0644);
MODULE_PARM_DESC(fail, "refuse every change");

static int standin_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	u32 permille = 0;

	if (fail)
		return -EIO;

	if (state->enabled)
		permille = DIV64_U64_ROUND_UP(state->duty_cycle * 1000, state->period);
	if (state->polarity == PWM_POLARITY_INVERSED)
		permille = 1000 - permille;

	analyser_record(RECORD_PWM, pwm->hwpwm, permille, NULL);
	return 0;
}

static const struct pwm_ops standin_ops = {
	.apply = standin_apply,
};

#ifndef HAVE_PWMCHIP_ALLOC
static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}
#endif

static int standin_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &standin_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id standin_of_match[] = {
	{ .compatible = "brcm,bcm2835-pwm" },
	{ }
};
MODULE_DEVICE_TABLE(of, standin_of_match);

static struct platform_driver standin_driver = {
	.driver.name = "pwm-standin",
	.driver.of_match_table = standin_of_match,
	.probe = standin_probe,
};
module_platform_driver(standin_driver);

MODULE_DESCRIPTION("Stand-in for the Raspberry Pi's PWM controller");
MODULE_LICENSE("GPL");
