// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi's 40-pin header, and which of its GPIOs a device tree's nodes use.
 */
#include <fnmatch.h>

#include "setup/internal.h"

static const unsigned char header_pins[HEADER_GPIOS] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

unsigned int header_pin(int gpio)
{
	return gpio >= 0 && gpio < HEADER_GPIOS ? header_pins[gpio] : 0;
}

int header_gpio(int pin)
{
	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (header_pins[gpio] == pin)
			return gpio;
	return -1;
}

char *gpio_name(int gpio)
{
	if (!header_pin(gpio))
		return text("GPIO %d (not on the header)", gpio);
	return text("GPIO %d (header pin %u)", gpio, header_pin(gpio));
}

char *gpio_names(uint64_t gpios)
{
	char *names = NULL;

	for (int gpio = 0; gpio < 64; gpio++) {
		if (gpios == gpio_bit(gpio))
			return gpio_name(gpio);
		if (gpios & gpio_bit(gpio))
			names = names ? text("%s, %d", names, gpio) : text("GPIO %d", gpio);
	}
	return names;
}

uint64_t gpio_bit(long long gpio)
{
	return gpio >= 0 && gpio < 64 ? UINT64_C(1) << gpio : 0;
}

bool is_header_chip(const struct node *node)
{
	return node_compatible(node, "brcm,bcm2835-gpio") ||
	       node_compatible(node, "brcm,bcm2711-gpio") ||
	       node_compatible(node, "raspberrypi,rp1-gpio");
}

bool is_spi_bus(const struct node *node)
{
	return node && !strncmp(node->name, "spi", 3);
}

bool is_supply(const struct property *property)
{
	return !fnmatch("*-supply", property->name, 0);
}

int node_gpio(const struct node *node, const char *property, unsigned int index)
{
	const struct node *chip;
	size_t at = 0;

	for (; index; index--) {
		chip = node_reference(node, property, at++);
		at += node_cell(chip, "#gpio-cells", 0, 0);
	}
	chip = node_reference(node, property, at);
	return is_header_chip(chip) ? (int)min(node_cell(node, property, at + 1, 0), 999U) : -1;
}

int supply_gpio(const struct node *regulator)
{
	return node_gpio(regulator, property_find(regulator, "gpio") ? "gpio" : "gpios", 0);
}

static uint64_t listed_gpios(const struct node *node, const char *property, size_t step)
{
	uint64_t gpios = 0;

	for (size_t i = 0; node_cell(node, property, i, NO_CELL) != NO_CELL; i += step)
		gpios |= gpio_bit(node_cell(node, property, i, NO_CELL));
	return gpios;
}

/* A pin group lists numbers or, on a Pi 5, names. It may be made of smaller groups. */
static uint64_t group_gpios(const struct node *group)
{
	const struct property *names = property_find(group, "pins");
	uint64_t gpios = listed_gpios(group, "brcm,pins", 1);

	for (size_t at = 0; names && at < names->size; at += strlen(names->data + at) + 1)
		if (!fnmatch("gpio[0-9]*", names->data + at, 0))
			gpios |= gpio_bit(atoi(names->data + at + strlen("gpio")));
	for (const struct node *part = group->children; part; part = part->next)
		gpios |= group_gpios(part);
	return gpios;
}

uint64_t node_gpios(const struct node *node)
{
	uint64_t gpios = 0;

	/* A hog's list names no chip, since that is its parent. */
	if (property_find(node, "gpio-hog"))
		return is_header_chip(node->parent) ? listed_gpios(node, "gpios", 2) : 0;

	for (const struct property *list = node->properties; list; list = list->next)
		if (!fnmatch("?(*-)gpio?(s)", list->name, FNM_EXTMATCH))
			for (size_t i = 0; node_cell(node, list->name, i, NO_CELL) != NO_CELL; i++)
				gpios |= gpio_bit(node_gpio(node, list->name, i));
	for (size_t i = 0; node_cell(node, "pinctrl-0", i, 0); i++) {
		const struct node *group = node_reference(node, "pinctrl-0", i);

		if (group && is_header_chip(group->parent))
			gpios |= group_gpios(group);
	}
	return gpios;
}
