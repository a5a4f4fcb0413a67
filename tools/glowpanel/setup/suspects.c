// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which wires are to blame for a failed wiring test. The driver says only what each of the
 * tube's outputs gave, in its attribute wiring_seen.
 */
#include "setup/internal.h"

/* Sets of wires: a bit for each lane's input, then for its output, and one for the clock */
#define LANE_IN(lane)	BIT(lane)
#define LANES_IN	GENMASK(MN14440A_LANES_MAX - 1, 0)
#define LANE_OUT(lane)	BIT(MN14440A_LANES_MAX + (lane))
#define CLOCK		BIT(2 * MN14440A_LANES_MAX)

static unsigned long wire_set(const struct wire *wire)
{
	if (wire->spi)
		return wire->spi == SPI_CLOCK ? CLOCK : LANES_IN;
	if (wire->kind == OUTPUT)
		return LANE_OUT(wire->property[strlen("so")] - '1');
	return strcmp(wire->property, "si-gpios") ? 0 : LANE_IN(wire->index);
}

static const char *describe(const struct display *display, unsigned long wires)
{
	const char *lines = "";

	for (const struct link *link = display_links(display); link->wire.name; link++) {
		unsigned int pin = header_pin(link->gpio);

		if (wires & wire_set(&link->wire))
			lines = text("%s\n    %s (tube pin %s%s)", lines, link->wire.name,
				     link->wire.pin, pin ? text(", header pin %u", pin) : "");
	}
	return lines;
}

const char *suspect_wires(const struct display *display)
{
	char *rest = read_text(display->device, "wiring_seen");
	const struct model *model = display->model;
	bool carried = false, clocked = false;
	unsigned long wires = 0;
	unsigned int wired = 0;

	for (unsigned int lane = 0; rest && lane < model->tube->lanes; lane++) {
		const char *seen = strsep(&rest, " ");
		bool crossed = !strncmp(seen, "SI", 2), right = !strcmp(seen, "right");

		if (!strcmp(seen, "none"))
			continue;
		wired++;
		carried |= crossed || right;
		/* A lane of grids has a pin of its own for the clock. */
		clocked |= right && !model->tube->grid_lane;
		if (!right)
			wires |= LANE_IN(lane) | LANE_OUT(lane) |
				 (crossed ? LANE_IN(seen[2] - '1') : 0) |
				 (strcmp(seen, "garbled") ? 0 : CLOCK);
	}
	/* A lane that is swapped with CLK clocks the others, whose outputs then look crossed. */
	if (carried || !wired)
		return describe(display, wires | (wired && !clocked ? CLOCK : 0));

	/* If no lane works, what they share is to blame, or a lane that is swapped with CLK. */
	return text("\n    VDD1 (tube pin %s)\n    ground (tube pins %s)%s",
		    model->supply_pins.vdd1, model->supply_pins.ground,
		    describe(display, CLOCK | LANES_IN | (wired == 1 ? wires : 0)));
}
