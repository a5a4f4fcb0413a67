// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns register writes and SPI transfers into edges on the wires. A pin follows
 * whatever its function selects, so an overlay that forgets the pin mux leaves its
 * display dark. A pin that nothing drives keeps its level, which hides no fault
 * behind a pull-up.
 */

#include <linux/spi/spi.h>

#include "header.h"
#include "trace.h"
#include "util.h"

#define PULLED_UP	0x1ffU

struct spi_bus {
	uint32_t mode;
	struct record_spi timing;
	uint8_t bytes[RECORD_PAYLOAD_MAX];
	uint64_t start_ns;
	size_t step, steps;	/* a bit has three: its start, its middle and its end */
};

static const struct {
	int pin, function, channel;
} pwm_pins[] = {
	{ 12, FUNCTION_ALT0, 0 }, { 18, FUNCTION_ALT5, 0 },
	{ 13, FUNCTION_ALT0, 1 }, { 19, FUNCTION_ALT5, 1 },
};

static struct wire *wires_on[SIGNALS];
static struct spi_bus buses[ARRAY_SIZE(spi_pins)];
static uint8_t functions[40];

/* One bit for each pin. */
static uint32_t levels = PULLED_UP, gpio_pins, gpio_levels, spi_driven, spi_levels;

static void tell_wire(const struct wire *wire, uint64_t ns, bool level)
{
	display_change(wire->panel->display, ns, wire->input, level);
	trace_edge(wire, ns, level);
}

static void update_pins(uint64_t ns)
{
	uint32_t now = (gpio_levels & gpio_pins) | (spi_levels & spi_driven) |
		       (levels & ~(gpio_pins | spi_driven));

	for (uint32_t changed = now ^ levels; changed; changed &= changed - 1) {
		int pin = __builtin_ctz(changed);

		for (const struct wire *wire = wires_on[pin]; wire; wire = wire->next)
			tell_wire(wire, ns, (now >> pin & 1) != wire->inverted);
	}
	levels = now;
}

static void drive_spi(uint64_t ns, int pin, bool level)
{
	spi_levels = (spi_levels & ~(1U << pin)) | level << pin;
	update_pins(ns);
}

static uint64_t next_step_ns(const struct spi_bus *bus)
{
	size_t bit = bus->step / 3;
	uint64_t halves = 2 * (bit + bit / 8 * bus->timing.idle_clocks) + bus->step % 3;

	if (bus->step == bus->steps)
		return UINT64_MAX;
	return bus->start_ns + halves * bus->timing.half_period_ps / 1000;
}

/* Data changes at the start of a bit with CPHA 0, and on its leading edge with CPHA 1. */
static void spi_step(size_t index, uint64_t ns)
{
	struct spi_bus *bus = &buses[index];
	size_t bit = bus->step / 3, phase = bus->step % 3;

	if (phase)
		drive_spi(ns, spi_pins[index].clock, (phase == 1) != !!(bus->mode & SPI_CPOL));
	if (phase == !!(bus->mode & SPI_CPHA))
		drive_spi(ns, spi_pins[index].data, bus->bytes[bit / 8] & 0x80 >> bit % 8);
	bus->step++;
}

void header_advance(uint64_t ns)
{
	for (;;) {
		uint64_t next[] = { next_step_ns(&buses[0]), next_step_ns(&buses[1]) };
		size_t first = next[1] < next[0];

		if (next[first] > ns)
			return;
		spi_step(first, next[first]);
	}
}

void header_spi_mode(uint64_t ns, unsigned int bus, uint32_t mode)
{
	buses[bus].mode = mode;
	buses[bus].steps = buses[bus].step;
	drive_spi(ns, spi_pins[bus].clock, mode & SPI_CPOL);
}

void header_spi_transfer(uint64_t ns, unsigned int index, const void *payload, size_t size)
{
	struct spi_bus *bus = &buses[index];

	size -= sizeof(bus->timing);
	memcpy(&bus->timing, payload, sizeof(bus->timing));
	memcpy(bus->bytes, (const char *)payload + sizeof(bus->timing), size);
	bus->start_ns = ns;
	bus->step = 0;
	bus->steps = 3 * 8 * size;
}

static void select_functions(unsigned int first_pin, uint32_t value)
{
	for (int i = 0; i < 10; i++)
		functions[first_pin + i] = value >> 3 * i & 7;

	gpio_pins = 0;
	for (int pin = 0; pin < GPIO_PINS; pin++)
		gpio_pins |= (uint32_t)(functions[pin] == FUNCTION_OUTPUT) << pin;

	spi_driven = 0;
	for (const struct spi_pins *spi = spi_pins; spi < spi_pins + ARRAY_SIZE(spi_pins); spi++)
		spi_driven |= (functions[spi->clock] == spi->function) << spi->clock |
			      (functions[spi->data] == spi->function) << spi->data;
}

void header_gpio_write(uint64_t ns, unsigned int offset, uint32_t value)
{
	if (offset == GPSET0)
		gpio_levels |= value;
	else if (offset == GPCLR0)
		gpio_levels &= ~value;
	else if (offset <= GPFSEL3)
		select_functions(offset / 4 * 10, value);
	update_pins(ns);
}

void header_pwm(uint64_t ns, unsigned int channel, unsigned int permille)
{
	bool routed = false;

	for (size_t i = 0; i < ARRAY_SIZE(pwm_pins); i++)
		routed |= pwm_pins[i].channel == (int)channel &&
			  functions[pwm_pins[i].pin] == pwm_pins[i].function;
	if (!routed)
		return;

	for (const struct wire *wire = wires_on[GPIO_PINS + channel]; wire; wire = wire->next) {
		unsigned int duty = wire->inverted ? 1000 - permille : permille;

		tell_wire(wire, ns, duty);
		display_duty(wire->panel->display, ns, duty);
	}
}

/* A switch starts off: a board has a resistor for that, whichever way the Pi's pin pulls. */
static bool is_switch(const struct wire *wire)
{
	static const char *const names[] = { "VDD1", "VDD2", "VDD", "VH", "FILAMENT", "EN" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (same(wire->name, names[i]))
			return true;
	return false;
}

void header_init(struct wiring *wiring)
{
	struct wire *end = wiring->wires + wiring->wire_count;

	for (struct wire *wire = end; wire-- > wiring->wires;) {
		wire->next = wires_on[wire->signal];
		wires_on[wire->signal] = wire;
		if (is_switch(wire))
			levels = (levels & ~(1U << wire->signal)) | wire->inverted << wire->signal;
	}
	for (struct wire *wire = wiring->wires; wire < end; wire++) {
		bool level = wire->signal < GPIO_PINS &&
			     (levels >> wire->signal & 1) != wire->inverted;

		display_connect(wire->panel->display, wire->input, level);
		trace_start(wire, level);
	}
}
