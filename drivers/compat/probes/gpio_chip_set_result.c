// SPDX-License-Identifier: GPL-2.0-only
#include <linux/gpio/driver.h>

int probe(struct gpio_chip *chip)
{
	return chip->set(chip, 0, 0);
}
