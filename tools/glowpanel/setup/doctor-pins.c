// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does a program have the display's pins, and does its bus run?
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "setup/internal.h"

/* Programs hold lines without a word in the device tree. */
static const char *line_consumer(int gpio)
{
	struct gpio_v2_line_info line = { .offset = gpio };

	for (char **path = find("/dev/gpiochip*"); *path; path++) {
		int fd = open(*path, O_RDONLY);
		struct gpiochip_info chip;
		bool used;

		if (fd < 0)
			continue;
		used = !ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip) &&
		       !strncmp(chip.label, "pinctrl-", 8) &&
		       !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line) &&
		       line.flags & GPIO_V2_LINE_FLAG_USED;
		close(fd);
		if (used)
			return text("\"%s\"", line.consumer);
	}
	return NULL;
}

/* Of the display itself, or of a supply or bus that it needs. */
static bool check_node_pins(const struct display *display, const struct node *node)
{
	uint64_t wanted = device_bound(node_device(node)) ? 0 : node_gpios(node);
	bool fine = true;

	/* What the tree itself gives to another device has been reported. */
	for (const struct node *other = running_tree(); wanted && other; other = node_after(other))
		if (other != node && node_in_use(other))
			wanted &= ~node_gpios(other);

	for (int gpio = 0; gpio < 64; gpio++) {
		const char *consumer = wanted & gpio_bit(gpio) ? line_consumer(gpio) : NULL;

		if (!consumer)
			continue;
		problem(display->name, text("%s is taken by %s", gpio_name(gpio), consumer),
			FREE_THE_PIN);
		fine = false;
	}
	return fine;
}

bool check_pins(const struct display *display)
{
	bool fine = check_node_pins(display, display->node);

	for (const struct property *prop = display->node->properties; prop; prop = prop->next) {
		const struct node *supply = is_supply(prop) ?
					    node_reference(display->node, prop->name, 0) : NULL;

		if (supply)
			fine &= check_node_pins(display, supply);
	}
	return fine;
}

/* For a display on SPI that has no device. False once the reason has been reported. */
bool check_bus(const struct display *display)
{
	const struct node *bus = display->node->parent;

	if (device_bound(node_device(bus)))
		return true;
	if (check_node_pins(display, bus))
		problem(display->name, text("its bus, %s, has no driver running", bus->name),
			"For the reason, run: dmesg | grep -i spi");
	return false;
}
