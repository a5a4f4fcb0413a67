// SPDX-License-Identifier: GPL-2.0-only
/*
 * Borrows a display's pins from the drivers that have them, by unbinding those. Unbinding leaves a
 * tube dark and its supplies off. A supply's own driver keeps its switch off meanwhile.
 */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <unistd.h>

#include "setup/internal.h"

#define MAX_PINS	16
#define MAX_DEVICES	3
#define KEEPER		"read -r _ || echo yes | \"$TOOL\" wires -d \"$NODE\" -w 0 >/dev/null"

static struct {
	const char *devices[MAX_DEVICES];
	size_t device_count;
	struct pin *pins[MAX_PINS];
	bool rest[MAX_PINS];
	int to_keeper;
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
	dprintf(loan.to_keeper, "back\n");
}

/*
 * A Pi's kernel leaves an output at its level when its program dies, so SIGKILL could leave BK
 * low. A shell therefore waits for word that the pins are back. If none comes, it borrows and
 * returns them itself, by running wires with no time for any wire. It has its own session, and
 * not our name, so that what kills this program does not kill it too.
 */
static void start_keeper(const struct display *display)
{
	char *tool = text("TOOL=%s", realpath("/proc/self/exe", NULL) ?: "glowpanel");
	char *node = text("NODE=%s", node_path(display->node));
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	int ends[2];

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
	posix_spawn_file_actions_init(&actions);
	if (pipe2(ends, O_CLOEXEC) ||
	    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO) ||
	    posix_spawn(NULL, "/bin/sh", &actions, &attributes,
			(char *[]){ "sh", "-c", KEEPER, NULL }, (char *[]){ tool, node, NULL }))
		die("cannot start a shell to look after the pins");
	loan.to_keeper = ends[1];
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
	const struct node *supply = node_reference(display->node, "vdd1-supply", 0) ?:
				    node_reference(display->node, "vdd-supply", 0);
	int gpio = supply_gpio(supply);

	if (gpio < 0)
		return;
	stop_driver(node_device(supply));
	loan.rest[MAX_PINS - 1] = !property_find(supply, "enable-active-high");
	loan.pins[MAX_PINS - 1] = pin_take(gpio, !loan.rest[MAX_PINS - 1]);
}

struct pin **borrow_pins(const struct display *display, const struct link *links)
{
	/* Ctrl-Z would leave a pin wherever it was. */
	signal(SIGTSTP, SIG_IGN);
	start_keeper(display);
	atexit(give_back);
	stop_driver(display_on_spi(display) ? node_device(display->node->parent) : display->device);
	for (size_t i = 0; links[i].wire.name; i++) {
		loan.rest[i] = links[i].wire.kind == RESTS_HIGH;
		if (links[i].wire.kind != OUTPUT)
			loan.pins[i] = pin_take(links[i].gpio, loan.rest[i]);
	}
	power_logic(display);
	return loan.pins;
}
