// SPDX-License-Identifier: GPL-2.0-only
/* Wires the models to the header as the device tree describes, the way an owner would. */

#include <stdio.h>

#include "setup/setup.h"
#include "util.h"
#include "wiring.h"

#define GPIO_CELLS	3

static const struct {
	uint32_t clock, data;
} spi_pins[] = { { 11, 10 }, { 21, 20 } };

/* The wires on the clock, on chip select, and on each entry of the data's and outputs' GPIOs */
struct kind {
	const char *name, *compatible, *digits;
	const char *clocks[2], *select, *data[3], *outputs[3];
};

static const struct kind kinds[] = {
	{ "mn14440a", "noritake,mn14440a", "", { "CLK" }, NULL, { "SI1", "SI2", "SI3" },
	  { "SO1", "SO2", "SO3" } },
	{ "mn12832l", "noritake,mn12832l", "", { "CLK" }, NULL, { "SI1", "SI2" },
	  { "SO1", "SO2" } },
	{ "mn12864k", "noritake,mn12864k", "", { "CLKA", "CLKG" }, NULL, { "SIA", "SIG" },
	  { "SOA", "SOG" } },
	{ "8md06inkm", "futaba,8-md-06inkm", "futaba,digits", { "CP" }, "CS", { "DA" }, { } },
	{ "13st84gink", "futaba,13-st-84gink", "futaba,digits", { "CP" }, "CS", { "DA" }, { } },
	{ "mm5450", "microchip,mm5450", "microchip,digits", { "CLOCK" }, "ENABLE", { "DATA" },
	  { } },
};

static const struct {
	const char *property, *wire;
} controls[] = {
	{ "lat-gpios", "LAT" }, { "bk-gpios", "BK" }, { "gcp-gpios", "GCP" },
	{ "reset-gpios", "RESET" }, { "enable-gpios", "EN" },
}, supplies[] = {
	{ "vdd1-supply", "VDD1" }, { "vdd2-supply", "VDD2" }, { "vdd-supply", "VDD" },
	{ "vh-supply", "VH" }, { "filament-supply", "FILAMENT" },
};

/* Connects the newest panel. A signal that the header lacks is left unconnected. */
static void connect(struct wiring *wiring, const char *name, uint32_t signal, bool inverted)
{
	struct panel *panel = &wiring->panels[wiring->panel_count - 1];
	int input = name ? display_wire(panel->display, name) : -1;

	if (input < 0 || signal >= SIGNALS)
		return;
	if (wiring->wire_count == WIRES_MAX)
		errx(EXIT_USAGE, "more than %d wires", WIRES_MAX);
	wiring->wires[wiring->wire_count++] =
		(struct wire){ NULL, panel, name, input, signal, inverted, signal };
}

static void add_other(struct wiring *wiring, const char *name, int number, uint32_t signal)
{
	if (name && signal != NO_CELL)
		wiring->others[wiring->other_count++] = (struct wire){
			NULL, &wiring->panels[wiring->panel_count - 1], name, number, signal,
			false, signal
		};
}

static uint32_t pin(struct node *root, const struct node *node, const char *name, size_t index)
{
	struct node *chip = tree_by_phandle(root, node_cell(node, name, GPIO_CELLS * index, 0));
	uint32_t number = node_cell(node, name, GPIO_CELLS * index + 1, NO_CELL);

	return chip == tree_by_label(root, "gpio") && number < GPIO_PINS ? number : NO_CELL;
}

static void connect_bus(struct wiring *wiring, struct node *root, const struct node *node,
			const struct kind *kind)
{
	const struct node *host = node->parent;
	bool second = host == tree_by_label(root, "spi1");
	uint32_t clock, data, select = pin(root, host, "cs-gpios", node_cell(node, "reg", 0, 0));

	if (second || host == tree_by_label(root, "spi0")) {
		clock = spi_pins[second].clock;
		data = spi_pins[second].data;
	} else if (node_compatible(host, "spi-gpio")) {
		clock = pin(root, host, "sck-gpios", 0);
		data = pin(root, host, "mosi-gpios", 0);
	} else {
		clock = pin(root, node, "clk-gpios", 0);
		data = pin(root, node, "data-gpios", 0);
		select = pin(root, node, "cs-gpios", 0);
	}
	/* One data wire is tied to every lane. */
	if (data == NO_CELL && node_cell(node, "si-gpios", GPIO_CELLS, NO_CELL) == NO_CELL)
		data = pin(root, node, "si-gpios", 0);

	for (size_t i = 0; i < ARRAY_SIZE(kind->clocks); i++)
		connect(wiring, kind->clocks[i], clock, false);
	for (size_t i = 0; i < ARRAY_SIZE(kind->data); i++)
		connect(wiring, kind->data[i],
			data == NO_CELL ? pin(root, node, "si-gpios", i) : data, false);
	connect(wiring, kind->select, select, false);
}

static void connect_power(struct wiring *wiring, struct node *root, const struct node *node)
{
	uint32_t channel = node_cell(node, "pwms", 1, NO_CELL);

	for (size_t i = 0; i < ARRAY_SIZE(supplies); i++) {
		struct node *supply = tree_by_phandle(root,
						      node_cell(node, supplies[i].property, 0, 0));

		connect(wiring, supplies[i].wire,
			pin(root, supply, property_find(supply, "gpio") ? "gpio" : "gpios", 0),
			!property_find(supply, "enable-active-high"));
	}
	if (channel < PWM_CHANNELS)
		connect(wiring, "PWM", GPIO_PINS + channel, node_cell(node, "pwms", 3, 0) & 1);
}

static void add_panel(struct wiring *wiring, struct node *root, const struct node *node,
		      const struct kind *kind, bool untimed)
{
	struct panel *panel = &wiring->panels[wiring->panel_count];
	struct display_options options = {
		.name = panel->name,
		.digits = node_cell(node, kind->digits, 0, 0),
		.rom = node_cell(node, "futaba,rom", 0, 0),
		.untimed = untimed,
	};
	int twins = 0;

	if (wiring->panel_count == PANELS_MAX)
		errx(EXIT_USAGE, "more than %d displays", PANELS_MAX);
	for (size_t i = 0; i < wiring->panel_count; i++)
		twins += wiring->panels[i].kind == kind->name;
	snprintf(panel->name, sizeof(panel->name), twins ? "%s_%d" : "%s", kind->name, twins + 1);

	panel->kind = kind->name;
	panel->scanned = kind->outputs[0];
	panel->display = display_new(kind->name, &options);
	if (!panel->display) {
		/* No such part is made. Refusing the tree is the driver's job. */
		options.digits = 0;
		options.rom = 0;
		panel->display = must(display_new(kind->name, &options));
	}
	wiring->panel_count++;

	connect_bus(wiring, root, node, kind);
	for (size_t i = 0; i < ARRAY_SIZE(controls); i++)
		connect(wiring, controls[i].wire, pin(root, node, controls[i].property, 0), false);
	connect_power(wiring, root, node);
	if (!panel->scanned)
		return;

	add_other(wiring, kind->outputs[0], 0, pin(root, node, "so1-gpios", 0));
	add_other(wiring, kind->outputs[1], 1, pin(root, node, "so2-gpios", 0));
	add_other(wiring, kind->outputs[2], 2, pin(root, node, "so3-gpios", 0));
	add_other(wiring, "VDD1", -1, TIED);
	add_other(wiring, "VSS", -1, TIED);
}

void wiring_load(struct wiring *wiring, const char *dtb, bool untimed)
{
	struct node *root = tree_load(dtb);

	if (!root)
		errx(EXIT_USAGE, "%s is not a compiled device tree", dtb);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		for (struct node *node = root; node; node = node_after(node))
			if (node_compatible(node, kinds[i].compatible) && node_in_use(node))
				add_panel(wiring, root, node, &kinds[i], untimed);
}
