// SPDX-License-Identifier: GPL-2.0-only
/*
 * glowpanel wires: move one signal at a time, slowly enough for a multimeter or an LED.
 */
#include <unistd.h>

#include "commands/commands.h"
#include "events.h"

#define HALF_PERIOD_MS	1500
#define UNATTENDED_S	6

static const struct flag flags[] = {
	DISPLAY_FLAG,
	{ 'w', "wait", "SECONDS", "the time for each wire, in place of Enter" },
	{ }
};

/* Reads a byte at a time, so that later lines stay in the input. False at its end. */
static bool read_answer(char *answer, size_t size)
{
	size_t length = 0;
	char key;

	while (read(STDIN_FILENO, &key, 1) == 1) {
		if (key == '\n')
			return true;
		if (length + 1 < size && !isspace(key))
			answer[length++] = key;
	}
	return length;
}

/* BK is one of the wires, and no grid may be left lit. */
static void confirm_high_voltage_off(const struct model *model)
{
	char answer[8] = "";

	printf("With its high voltage on, this would destroy the %s.\n", model->title);
	printf("Disconnect VDD2 (tube pin %s) from its supply, and then type yes.\n",
	       model->supply_pins.vdd2);
	if (model->supply_pins.enable)
		printf("A ready-made board makes VDD2 itself. There, move %s's wire to ground.\n",
		       model->supply_pins.enable);
	if (!read_answer(answer, sizeof(answer)) || strcasecmp(answer, "yes"))
		die("nothing was done, since the high voltage may be connected");
}

static const char *far_end(const struct wire *wire)
{
	if (wire->on_board)
		return text("bare tube's pin %s, or the board's %s", wire->pin, wire->on_board);
	return text("display's pin %s", wire->pin ?: wire->name);
}

static void move(struct pin *pin, bool rest, int wait_ms)
{
	int64_t until_ms = wait_ms < 0 ? NEVER : now_ms() + wait_ms;
	bool high = rest;

	while (!stop_signal() && now_ms() < until_ms) {
		high = !high;
		pin_set(pin, high);
		if (wait_for(wait_ms < 0 ? STDIN_FILENO : -1,
			     min(until_ms, now_ms() + HALF_PERIOD_MS))) {
			read_answer(NULL, 0);
			break;
		}
	}
	pin_set(pin, rest);
}

static int run(char **words)
{
	int wait_ms = 1000 * option_number('w', 0, 3600, " seconds",
					   isatty(STDIN_FILENO) ? -1 : UNATTENDED_S);
	const struct display *display = choose_display(option('d'));
	const struct link *links = display_links(display);
	struct pin **pins;

	(void)words;
	if (geteuid())
		die("wires takes the pins from the driver: use sudo");
	pins_check();
	if (display->model->supply_pins.vdd2)
		confirm_high_voltage_off(display->model);

	catch_signals();
	pins = borrow_pins(display, links);
	printf("Measure at %s, against its ground. Only the wire that is named should move.\n",
	       printable(display->name));
	for (int i = 0; links[i].wire.name && !stop_signal(); i++) {
		const struct wire *wire = &links[i].wire;

		if (!pins[i])
			continue;
		printf("%s: from %s to the %s. High and low, %.1f s each.%s\n", wire->name,
		       gpio_name(links[i].gpio), far_end(wire), HALF_PERIOD_MS / 1000.0,
		       wait_ms < 0 ? " Press Enter." : "");
		move(pins[i], wire->kind == RESTS_HIGH, wait_ms);
	}
	puts("The driver has its pins back, and starts afresh.");
	return stop_signal() ? 128 + stop_signal() : 0;
}

const struct command wires_command = {
	"wires", NULL, "move each signal in turn, to check it with a multimeter", flags, run
};
