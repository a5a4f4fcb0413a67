// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which GPIO each of a display's wires is on.
 */
#include "display/internal.h"

#define MAX_LINKS	12
#define MAX_SELECTS	32

static int spi_gpio(const struct display *display, enum spi_signal signal)
{
	static const struct { int mosi, sclk; } buses[] = { { 10, 11 }, { 20, 21 } };
	const struct node *controller = display->node->parent;
	uint32_t select = node_cell(display->node, "reg", 0, NO_CELL);
	uint64_t gpios = node_gpios(controller);

	if (signal == SPI_SELECT)
		return select >= MAX_SELECTS ? -1 : node_gpio(controller, "cs-gpios", select);
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		if (gpios & gpio_bit(buses[i].mosi) && gpios & gpio_bit(buses[i].sclk))
			return signal == SPI_CLOCK ? buses[i].sclk : buses[i].mosi;
	return -1;
}

/* A graphic tube has either one data wire for all its lanes, as on SPI, or one for each. */
static bool wire_is_used(const struct display *display, const struct wire *wire)
{
	bool one_lane = node_gpio(display->node, "si-gpios", 1) < 0;

	return strcmp(wire->property, "si-gpios") || one_lane == (wire->spi == SPI_DATA);
}

struct link *display_links(const struct display *display)
{
	struct link *links = allocate(MAX_LINKS + 1, sizeof(*links)), *end = links;

	for (const struct wire *wire = display->model->wires; wire->name; wire++) {
		int gpio = wire->spi && display_on_spi(display) ? spi_gpio(display, wire->spi) :
			   node_gpio(display->node, wire->property, wire->index);

		if (gpio >= 0 && wire_is_used(display, wire))
			*end++ = (struct link){ *wire, gpio };
	}
	return links;
}
