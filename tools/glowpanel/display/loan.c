// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrows a display's pins from the drivers that have them, by unbinding those. Unbinding leaves a
 * tube dark and its supplies off. A supply's own driver keeps its switch off meanwhile.
 */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "display/loan.h"
#include "display/tree.h"

#define MAX_PINS	16
#define MAX_DEVICES	3

static struct {
	const char *devices[MAX_DEVICES];
	size_t device_count;
	struct pin *pins[MAX_PINS];
	bool rest[MAX_PINS];
} loan;

static bool write_name(const char *path, const char *device)
{
	int fd = open(path, O_WRONLY);
	bool written = fd >= 0 && dprintf(fd, "%s", base_name(device)) > 0;

	if (fd >= 0)
		close(fd);
	return written;
}

/* A device on SPI goes with its bus, and returns with it. */
static void give_back(void)
{
	for (size_t i = MAX_PINS; i--;) {
		if (loan.pins[i]) {
			pin_set(loan.pins[i], loan.rest[i]);
			pin_release(loan.pins[i]);
		}
	}
	while (loan.device_count) {
		const char *device = loan.devices[--loan.device_count];

		if (!write_name(text("%s/subsystem/drivers_probe", device), device))
			warn_user("cannot start %s again: %m; reboot", base_name(device));
	}
}

static void stop_driver(const char *device)
{
	if (!device)
		return;
	if (device_bound(device) && !write_name(text("%s/driver/unbind", device), device))
		die("cannot stop the driver of %s: %m", base_name(device));
	loan.devices[loan.device_count++] = device;
}

/* The signals may pass through a buffer that the logic supply powers. */
static void power_logic(const struct display *display)
{
	const char *supply = node_reference(display->node, "vdd1-supply", 0) ?:
			     node_reference(display->node, "vdd-supply", 0);
	int gpio = supply ? node_gpio(supply, "gpio", 0) : -1;

	if (gpio < 0)
		return;
	stop_driver(node_device(supply));
	loan.rest[MAX_PINS - 1] = !exists(text("%s/enable-active-high", supply));
	loan.pins[MAX_PINS - 1] = pin_take(gpio, !loan.rest[MAX_PINS - 1]);
}

struct pin **borrow_pins(const struct display *display, const struct link *links)
{
	atexit(give_back);
	stop_driver(display_on_spi(display) ? node_device(dir_name(display->node)) :
		    display->device);
	for (size_t i = 0; links[i].wire.name; i++) {
		loan.rest[i] = links[i].wire.kind == RESTS_HIGH;
		if (links[i].wire.kind != OUTPUT)
			loan.pins[i] = pin_take(links[i].gpio, loan.rest[i]);
	}
	power_logic(display);
	return loan.pins;
}
