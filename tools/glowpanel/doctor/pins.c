// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel doctor: does something else have the display's pins or chip select?
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/tree.h"
#include "doctor/pins.h"
#include "doctor/report.h"

/* MOSI and SCLK. Overlays can move or drop the other three. */
#define SPI0_GPIOS	(gpio_bit(10) | gpio_bit(11))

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

static void report_pin(const struct display *display, int gpio, const char *owner)
{
	problem(display->name, text("%s is taken by %s", gpio_name(gpio), owner),
		"Free it, or move the wire and say so with one of the overlay's _pin parameters.");
}

static bool is_spi0(const char *node)
{
	return !strncmp(base_name(node), "spi", 3) && node_enabled(node) &&
	       (node_gpios(node) & SPI0_GPIOS) == SPI0_GPIOS;
}

/*
 * SPI0 is reported even if it has no driver. Whichever of the two probes first gets the pins,
 * so a display that runs now may not after the next boot. Returns the pins in dispute.
 */
static uint64_t check_spi0(const struct display *display, const char *node)
{
	uint64_t wanted = node_gpios(node);

	for (char **other = tree_nodes(); wanted && *other; other++) {
		uint64_t both = strcmp(*other, node) && is_spi0(*other) ?
				wanted & node_gpios(*other) : 0;
		const char *pins = NULL;

		for (int gpio = 0; gpio < 64; gpio++)
			if (both & gpio_bit(gpio))
				pins = pins ? text("%s, %d", pins, gpio) : text("%d", gpio);
		if (!pins)
			continue;
		problem(display->name, text("SPI0 is switched on, and also claims GPIO %s", pins),
			"Remove dtparam=spi=on from config.txt, and any overlay for a device on\n"
			"SPI0. Another display there can move to its -gpio wiring. Then reboot.");
		return both;
	}
	return 0;
}

/* Of the display itself, or of a supply or bus that it needs. */
static bool check_node_pins(const struct display *display, const char *node)
{
	uint64_t wanted = node_gpios(node), taken = check_spi0(display, node);
	bool running = device_bound(node_device(node));

	for (char **other = tree_nodes(); wanted && *other; other++) {
		const char *device = node_device(*other);
		uint64_t both;

		if (!strcmp(*other, node) || !device_bound(device))
			continue;
		both = wanted & ~taken & node_gpios(*other);
		for (int gpio = 0; gpio < 64; gpio++)
			if (both & gpio_bit(gpio))
				report_pin(display, gpio, base_name(device));
		taken |= both;
	}
	wanted &= ~taken;
	for (int gpio = 0; gpio < 64 && !running; gpio++) {
		const char *consumer = wanted & gpio_bit(gpio) ? line_consumer(gpio) : NULL;

		if (consumer) {
			report_pin(display, gpio, consumer);
			taken |= gpio_bit(gpio);
		}
	}
	return !taken;
}

bool check_pins(const struct display *display)
{
	bool fine = check_node_pins(display, display->node);

	for (char **path = find("%s/*-supply", display->node); *path; path++) {
		const char *supply = node_reference(display->node, base_name(*path), 0);

		if (supply)
			fine &= check_node_pins(display, supply);
	}
	return fine;
}

/* For a display on SPI that has no device. False once the reason has been reported. */
bool check_bus(const struct display *display)
{
	const char *controller = dir_name(display->node);
	long long cs = node_cell(display->node, "reg", 0);

	if (!node_enabled(controller)) {
		problem(display->name, text("its bus, %s, is switched off", base_name(controller)),
			"Remove dtparam=spi=off from config.txt, or put the display's line last.");
		return false;
	}
	if (!device_bound(node_device(controller))) {
		if (check_node_pins(display, controller))
			problem(display->name,
				text("its bus, %s, has no driver running", base_name(controller)),
				"For the reason, run: dmesg | grep -i spi");
		return false;
	}
	for (char **reg = find("%s/*/reg", controller); *reg; reg++) {
		const char *other = dir_name(*reg), *device = node_device(other);

		if (device && node_cell(other, "reg", 0) == cs) {
			problem(display->name,
				text("chip select %lld is taken by %s (%s)", cs, base_name(other),
				     base_name(device)),
				"Give one of the two another, with the overlay's cs parameter.");
			return false;
		}
	}
	return true;
}
