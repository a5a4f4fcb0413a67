// SPDX-License-Identifier: GPL-2.0-only
/* Turns the pins' levels into edges on the wires. A pin that nothing drives keeps its level. */

#include "header.h"
#include "trace.h"
#include "util.h"

#define PULLED_UP	0x1ffU

static struct wiring *wiring;
static struct wire *wires_on[LOOSE + 1];
static uint32_t levels = PULLED_UP;

static void tell_wire(const struct wire *wire, uint64_t ns, bool level)
{
	display_change(wire->panel->display, ns, wire->input, level);
	trace_edge(wire, ns, level);
}

void header_levels(uint64_t ns, uint32_t driven, uint32_t high)
{
	uint32_t now = (high & driven) | (levels & ~driven);

	for (uint32_t changed = now ^ levels; changed; changed &= changed - 1) {
		int pin = __builtin_ctz(changed);

		for (const struct wire *wire = wires_on[pin]; wire; wire = wire->next)
			tell_wire(wire, ns, (now >> pin & 1) != wire->inverted);
	}
	levels = now;
}

void header_pwm(uint64_t ns, unsigned int channel, unsigned int permille)
{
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

static void link_wires(void)
{
	memset(wires_on, 0, sizeof(wires_on));
	for (struct wire *wire = wiring->wires + wiring->wire_count; wire-- > wiring->wires;) {
		wire->next = wires_on[wire->signal];
		wires_on[wire->signal] = wire;
	}
}

/* A loose input floats high, as the graphic tubes' are inferred to. A loose switch is off. */
static bool level_of(const struct wire *wire)
{
	if (wire->signal == LOOSE)
		return !is_switch(wire);
	return wire->signal < GPIO_PINS && (levels >> wire->signal & 1) != wire->inverted;
}

void header_init(struct wiring *loaded)
{
	struct wire *end = loaded->wires + loaded->wire_count;

	wiring = loaded;
	link_wires();
	for (struct wire *wire = wiring->wires; wire < end; wire++)
		if (is_switch(wire))
			levels = (levels & ~(1U << wire->signal)) | wire->inverted << wire->signal;
	for (struct wire *wire = wiring->wires; wire < end; wire++) {
		display_connect(wire->panel->display, wire->input, level_of(wire));
		trace_start(wire, level_of(wire));
	}
}

/* On @panel, or for NULL on the first display that has it */
static struct wire *find_wire(const struct panel *panel, const char *name)
{
	for (size_t i = 0; i < wiring->wire_count + wiring->other_count; i++) {
		struct wire *wire = i < wiring->wire_count ? &wiring->wires[i] :
				    &wiring->others[i - wiring->wire_count];

		if (same(wire->name, name) && (!panel || wire->panel == panel))
			return wire;
	}
	return NULL;
}

/* With no ground an output is at its supply. One that is loose leaves its pin pulled down. */
void header_sense(uint32_t *pins, uint32_t *high)
{
	*pins = 0;
	*high = 0;
	for (const struct wire *wire = wiring->others; wire->name; wire++) {
		if (wire->proper == TIED)
			continue;
		*pins |= 1U << wire->proper;
		if (wire->signal != LOOSE && find_wire(wire->panel, "VDD1")->signal != LOOSE &&
		    (find_wire(wire->panel, "VSS")->signal == LOOSE ||
		     display_output(wire->panel->display, wire->input) > 0))
			*high |= 1U << wire->signal;
	}
}

static bool is_input(const struct wire *wire)
{
	return wire >= wiring->wires && wire < wiring->wires + wiring->wire_count;
}

static bool is_signal(const struct wire *wire)
{
	return wire->proper < GPIO_PINS && !is_switch(wire);
}

int header_rewire(uint64_t ns, int argc, char **argv, FILE *out)
{
	struct wire *one = argc > 1 ? find_wire(NULL, argv[1]) : NULL;
	struct wire *other = one && argc > 2 ? find_wire(one->panel, argv[2]) : NULL;

	if (same(argv[0], "mend") && argc == 1) {
		for (size_t i = 0; i < WIRES_MAX; i++) {
			wiring->wires[i].signal = wiring->wires[i].proper;
			wiring->others[i].signal = wiring->others[i].proper;
		}
	} else if (same(argv[0], "cut") && argc == 2 && one) {
		one->signal = LOOSE;
	} else if (same(argv[0], "swap") && argc == 3 && other && is_signal(one) &&
		   is_signal(other) && is_input(one) == is_input(other)) {
		int signal = one->signal;

		one->signal = other->signal;
		other->signal = signal;
	} else {
		fputs("cut takes a wire of a display, and swap two inputs or two outputs\n",
		      out);
		return 1;
	}

	link_wires();
	for (struct wire *wire = wiring->wires; is_input(wire); wire++)
		if (wire->signal < GPIO_PINS || wire->signal == LOOSE)
			tell_wire(wire, ns, level_of(wire));
	return 0;
}
