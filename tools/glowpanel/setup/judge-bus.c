// SPDX-License-Identifier: GPL-2.0-only
/*
 * Judges what a display needs of SPI and of the PWM, and what its line does to their other users.
 */
#include "setup/internal.h"

#define TO_GPIO		"Move one of the two to its -gpio wiring."

/* Every Pi's tree has a spidev node for each of SPI0's chip selects, with nothing wired to it. */
static bool is_device(const struct node *node)
{
	return node_enabled(node) && property_find(node, "reg") &&
	       strncmp(node->name, "spidev", strlen("spidev"));
}

static void report_rival(struct setup *setup, struct flaw flaw, const struct node *rival,
			 const char *what, const char *remedy)
{
	flaw.rival = rival;
	flaw.rival_line = node_line(rival);
	flaw.what = what;
	flaw.remedy = remedy;
	if (flaw.rival_line || !setup->planned)
		add_flaw(setup, flaw);
}

static void judge_own_bus(struct setup *setup, const struct display *display, struct flaw flaw)
{
	const struct node *bus = display->node->parent;
	const struct property *selects = property_find(bus, "cs-gpios");
	uint32_t select = node_cell(display->node, "reg", 0, 0);

	if (!node_enabled(bus))
		report_rival(setup, flaw, bus, text("its bus, %s, is switched off", bus->name),
			     "Remove dtparam=spi=off from config.txt, or put the display's line last.");

	for (const struct node *other = bus->children; other; other = other->next) {
		if (other == display->node || !node_enabled(other))
			continue;
		if (node_cell(other, "reg", 0, NO_CELL) == select)
			report_rival(setup, flaw, other,
				     text("chip select %u is taken by %s", select, other->name),
				     "Give one of the two another, with the overlay's cs parameter.");
		else if (display->model->bus_max_hz && is_device(other) &&
			 node_cell(other, "spi-max-frequency", 0, 0) > display->model->bus_max_hz)
			report_rival(setup, flaw, other,
				     text("the LED module would hear the clock of %s, %s",
					  other->name, "which is too fast for it"), TO_GPIO);
	}

	/* The list has an entry for each chip select, of one cell or more. */
	if (selects && select >= selects->size / 4 / (node_cell(bus, "cs-gpios", 0, 0) ? 3 : 1)) {
		flaw.what = text("its bus has no chip select %u", select);
		flaw.origin = node_origin(display->node, "reg");
		add_flaw(setup, flaw);
	}
}

/* A tube's overlay switches SPI0 off, to have its pins. */
static void judge_lost_bus(struct setup *setup, struct flaw flaw)
{
	const struct node *bus = tree_by_label(setup->tree, "spi0");
	const struct property *status = property_find(bus, "status");
	bool used = false;

	if (!flaw.owner || !status || status->origin.line != flaw.owner || node_enabled(bus))
		return;

	for (const struct node *other = bus->children; other; other = other->next) {
		if (!is_device(other) || !node_line(other))
			continue;
		report_rival(setup, flaw, other,
			     text("it needs SPI0's pins, but %s is on that bus", other->name),
			     TO_GPIO);
		used = true;
	}
	if (!used && status->overruled) {
		flaw.kind = FLAW_NOTE;
		flaw.what = text("it switches SPI0 off, in spite of %s, and so /dev/spidev0.* go",
				 status->overruled->place);
		add_flaw(setup, flaw);
	}
}

static void judge_pwm(struct setup *setup, const struct display *display, struct flaw flaw)
{
	const struct property *arguments = property_find(node_child(setup->tree, "chosen"),
							 "bootargs");
	const struct property *pins = property_find(node_reference(display->node, "pwms", 0),
						    "pinctrl-0");

	flaw.origin = node_origin(display->node, "pwms");
	if (!flaw.origin.value)
		return;
	/* A tube's overlay gives the PWM its one pin, in place of any that it had. */
	if (pins && pins->overruled && pins->origin.line == flaw.owner) {
		flaw.what = "the PWM is in use";
		flaw.rival_line = pins->overruled;
		add_flaw(setup, flaw);
	} else if (node_compatible(setup->tree, "brcm,bcm2712")) {
		flaw.what = "on a Pi 5 the PWM must be on GPIO 12 or 13";
		flaw.better = "12";
		if (!(gpio_bit(atoi(flaw.origin.value)) & GENMASK(13, 12)))
			add_flaw(setup, flaw);
	} else if (arguments && arguments->origin.line &&
		   strstr(arguments->data, "enable_headphones=1")) {
		flaw.kind = FLAW_NOTE;
		flaw.what = "the headphone socket uses the PWM too";
		flaw.remedy = "Change that line to dtparam=audio=off.";
		flaw.rival_line = arguments->origin.line;
		add_flaw(setup, flaw);
	}
}

void judge_bus(struct setup *setup, const struct display *display, struct flaw blank)
{
	if (display_on_spi(display))
		judge_own_bus(setup, display, blank);
	else
		judge_lost_bus(setup, blank);
	judge_pwm(setup, display, blank);
}
