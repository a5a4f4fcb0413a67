// SPDX-License-Identifier: GPL-2.0-only
/*
 * Foresees what will scan a graphic tube: the hardware, a CPU, or nothing.
 */
#include "setup/internal.h"
#include "mn14440a/fault.h"
#include "mn14440a/properties.h"
#include "mn14440a/streamed/pins.h"

/* The pins of the SPI wiring, with BK moved */
#define ONE_LANE	"lanes=1,lat_pin=17,clk_pin=11,si1_pin=10"

static struct mn14440a_lines read_lines(const struct display *display, bool rp1)
{
	static const char *const properties[] = { "bk-gpios", "lat-gpios", "gcp-gpios", "clk-gpios",
						  "si-gpios" };
	struct mn14440a_lines lines = {
		.model = display->model->tube,
		.chip = rp1 ? MN14440A_CHIP_RP1 : MN14440A_CHIP_BCM2835,
	};

	for (const struct link *link = display_links(display); link->wire.name; link++) {
		int line = match_string(properties, ARRAY_SIZE(properties), link->wire.property);

		if (line < 0)
			continue;
		lines.pins[line + link->wire.index] = link->gpio;
		lines.wired |= BIT(line + link->wire.index);
		lines.lanes += line == MN14440A_SI1;
	}
	return lines;
}

static const char *refusal(enum mn14440a_refusal cause, const char *details)
{
	const char *sentence = mn14440a_refusals[cause].sentence;

	return details ? text("%s: %s", sentence, details) : sentence;
}

/* Why the SMI cannot scan, or NULL. @flaw gets the line that is in its way. */
static const char *smi_obstacle(const struct setup *setup, const struct mn14440a_lines *lines,
				struct flaw *flaw)
{
	char why[MN14440A_MISFIT_SIZE];

	if (lines->chip == MN14440A_CHIP_RP1)
		return refusal(MN14440A_REFUSE_NO_SMI, NULL);
	if (mn14440a_smi_misfit(lines, why))
		return refusal(MN14440A_REFUSE_PINS, why);

	for (const struct node *node = setup->tree; node; node = node_after(node)) {
		bool kms = node_compatible(node, "raspberrypi,rpi-firmware-kms") ||
			   node_compatible(node, "raspberrypi,rpi-firmware-kms-2711");

		if ((kms || node_compatible(node, "brcm,bcm2835-smi")) && node_enabled(node) &&
		    node_line(node)) {
			flaw->rival_line = node_line(node);
			return refusal(kms ? MN14440A_REFUSE_FAKE_KMS : MN14440A_REFUSE_SMI_IN_USE,
				       NULL);
		}
	}
	return NULL;
}

/* Why the PIO cannot scan, or NULL. @flaw gets the line that is in its way. */
static const char *pio_obstacle(const struct setup *setup, const struct mn14440a_lines *lines,
				struct flaw *flaw)
{
	char why[MN14440A_MISFIT_SIZE];

	if (lines->chip != MN14440A_CHIP_RP1)
		return refusal(MN14440A_REFUSE_NO_PIO, NULL);
	if (mn14440a_pio_misfit(lines, why))
		return refusal(MN14440A_REFUSE_PINS, why);

	for (const struct node *node = first_display(setup->tree); node;
	     node = first_display(node_after(node))) {
		if (node != flaw->display && node_model(node)->tube && node_enabled(node) &&
		    !is_spi_bus(node->parent)) {
			flaw->rival_line = node_line(node);
			return refusal(MN14440A_REFUSE_PIO_IN_USE, "it can scan only one tube");
		}
	}
	return NULL;
}

void judge_engine(struct setup *setup, const struct display *display, struct flaw flaw)
{
	bool rp1 = node_compatible(node_reference(display->node, "bk-gpios", 0),
				   "raspberrypi,rp1-gpio");
	int choice = mn14440a_read_choice(&(struct device){ .node = display->node }, rp1);
	struct mn14440a_lines lines = read_lines(display, rp1);
	const char *obstacle = NULL;

	if (display_on_spi(display)) {
		flaw.kind = FLAW_COST;
		flaw.what = "on SPI the tube is dim, and its scan takes over a third of a CPU";
		flaw.wiring = text("%s," ONE_LANE, display->model->name);
		add_flaw(setup, flaw);
		return;
	}

	if (choice != MN14440A_CHOOSE_CPU) {
		obstacle = choice == MN14440A_CHOOSE_PIO ? pio_obstacle(setup, &lines, &flaw) :
							   smi_obstacle(setup, &lines, &flaw);
		if (!obstacle)
			return;
	}

	flaw.origin = node_origin(display->node, "noritake,engine");
	if (choice == MN14440A_CHOOSE_SMI || choice == MN14440A_CHOOSE_PIO) {
		flaw.what = text("nothing would scan the tube, since %s", obstacle);
	} else if (rp1 || node_compatible(setup->tree, "brcm,bcm2835")) {
		flaw.what = text("nothing would scan the tube, since this Pi's CPU cannot%s%s",
				 obstacle ? ", and for its hardware " : "", obstacle ?: "");
	} else {
		flaw.kind = FLAW_COST;
		flaw.what = "the scan will take most of a CPU";
		if (obstacle)
			flaw.what = text("%s, since hardware cannot run it: %s", flaw.what,
					 obstacle);
	}
	add_flaw(setup, flaw);
}
