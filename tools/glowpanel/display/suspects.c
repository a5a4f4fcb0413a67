// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which wires are to blame for a failed wiring test. The driver says only what each of the
 * tube's outputs gave, in its attribute wiring_seen.
 */
#include <string.h>

#include "display/suspects.h"
#include "display/wiring.h"
#include "graphic.h"
#include "setup/pins.h"

/* A wire that serves every lane, SI1-3, is named by any of SI1, SI2 and SI3. */
static bool is_named(const char *names, const char *wire)
{
	return strstr(names, strcmp(wire, "SI1-3") ? wire : "SI");
}

static const char *describe(const struct display *display, const char *names)
{
	const char *lines = "";

	for (const struct link *link = display_links(display); link->wire.name; link++) {
		unsigned int pin = header_pin(link->gpio);

		if (is_named(names, link->wire.name))
			lines = text("%s\n    %s (tube pin %s%s)", lines, link->wire.name,
				     link->wire.pin, pin ? text(", header pin %u", pin) : "");
	}
	return lines;
}

const char *suspect_wires(const struct display *display)
{
	char *rest = read_text(display->device, "wiring_seen");
	unsigned int wired = 0;
	const char *names = "";
	bool carried = false, clocked = false;

	for (unsigned int lane = 1; rest && lane <= MN14440A->lanes; lane++) {
		const char *seen = strsep(&rest, " ");
		bool crossed = !strncmp(seen, "SI", 2), right = !strcmp(seen, "right");

		if (!strcmp(seen, "none"))
			continue;
		wired++;
		carried |= crossed || right;
		clocked |= right;
		if (!right)
			names = text("%s SI%u SO%u %s", names, lane, lane,
				     !strcmp(seen, "garbled") ? "CLK" : crossed ? seen : "");
	}
	/* A lane that is swapped with CLK clocks the others, whose outputs then look crossed. */
	if (carried || !wired)
		return describe(display, text("%s%s", names, wired && !clocked ? " CLK" : ""));

	/* If no lane works, what they share is to blame, or a lane that is swapped with CLK. */
	return text("\n    VDD1 (tube pin 9)\n    ground (tube pins 7 and 8)%s",
		    describe(display, text("CLK SI1 SI2 SI3%s", wired == 1 ? names : "")));
}
