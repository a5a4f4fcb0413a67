// SPDX-License-Identifier: GPL-2.0-only
/*
 * Judges a display's pins: each must be on the header, start at a safe level, and serve
 * nothing else.
 */
#include "setup/internal.h"

#define MAX_USES	24
#define ANY_GPIO	GENMASK(HEADER_GPIOS - 1, 0)
#define UART_GPIOS	GENMASK(15, 14)
#define SPI0_GPIOS	GENMASK(11, 10)
/* Offered first: they suit the SMI and the PIO, and no common bus has them */
#define BEST_GPIOS	(GENMASK(23, 12) & ~UART_GPIOS)
/* Offered last: the ID EEPROM's, I2C's, SPI0's and the serial port's */
#define BUSY_GPIOS	(GENMASK(3, 0) | GENMASK(11, 7) | UART_GPIOS)
/* A Compute Module's board can bring out more than the header has. */
#define MODULE_GPIOS	46

/* What a display does with a GPIO */
struct use {
	const char *name;
	int gpio;
	struct origin origin;	/* it has no parameter if none can move the wire */
	uint64_t safe;		/* the GPIOs that start at the right level */
	const char *hazard;	/* of any other */
};

struct uses {
	struct setup *setup;
	struct flaw blank;
	struct use all[MAX_USES];
	size_t count;
	/* The display's node, its bus and its suppliers, and the GPIOs of them all */
	const struct node *nodes[MAX_USES];
	size_t node_count;
	uint64_t gpios;
	uint64_t busy;		/* those that anything uses */
};

static void add_node(struct uses *uses, const struct node *node)
{
	if (node && uses->node_count < MAX_USES) {
		uses->nodes[uses->node_count++] = node;
		uses->gpios |= node_gpios(node);
	}
}

static void add_use(struct uses *uses, struct use use, const struct config_line *line,
		    const char *parameter)
{
	use.origin = (struct origin){ line, parameter, NULL };
	use.safe = use.safe ?: ~0ULL;
	if (use.gpio >= 0 && uses->count < MAX_USES)
		uses->all[uses->count++] = use;
}

static void add_wires(struct uses *uses, const struct display *display)
{
	for (const struct link *link = display_links(display); link->wire.name; link++) {
		const struct wire *wire = &link->wire;
		struct use use = { .name = wire->name, .gpio = link->gpio };
		bool fixed = display_on_spi(display) && wire->spi;

		if (!strcmp(wire->property, "bk-gpios")) {
			use.safe = START_HIGH;
			use.hazard = "starts low, so that the tube could be lit with no scan";
		}
		add_use(uses, use, node_origin(display->node, wire->property).line,
			fixed ? NULL : wire->parameter);
	}
}

static void add_supply(struct uses *uses, const struct node *node, const char *property)
{
	const struct node *regulator = node_reference(node, property, 0);
	const char *name = text("%.*s", (int)strcspn(property, "-"), property);
	bool active_high = property_find(regulator, "enable-active-high");

	add_node(uses, regulator);
	add_use(uses, (struct use){
		.name = text("%s's switch", name),
		.gpio = supply_gpio(regulator),
		.safe = active_high ? ~(uint64_t)START_HIGH : START_HIGH,
		.hazard = text("starts %s, so that the supply would be on from power-on",
			       active_high ? "high" : "low"),
	}, node_origin(node, property).line, text("%s_pin", name));
}

/* An overlay gives the PWM's pin either to the PWM's node or to the display's. */
static void add_pwm(struct uses *uses, const struct node *node)
{
	const struct node *pwm = node_reference(node, "pwms", 0);
	struct origin origin = node_origin(node, "pwms");

	add_node(uses, pwm);
	if (origin.parameter && !strcmp(origin.parameter, "pwm_pin"))
		add_use(uses, (struct use){ .name = "the PWM", .gpio = atoi(origin.value) },
			origin.line, NULL);
}

static bool is_own(const struct uses *uses, const struct node *node)
{
	for (size_t i = 0; i < uses->node_count; i++)
		if (uses->nodes[i] == node)
			return true;
	return false;
}

static uint64_t rival_gpios(const struct uses *uses, const struct node *node)
{
	if (is_own(uses, node) || (uses->setup->planned && !node_line(node)) || !node_in_use(node))
		return 0;
	return node_gpios(node);
}

static const char *free_gpio(const struct uses *uses, const struct use *use)
{
	uint64_t gpios = use->safe & ANY_GPIO & ~uses->busy;

	gpios = (gpios & BEST_GPIOS) ?: (gpios & ~BUSY_GPIOS) ?: gpios;
	return gpios ? text("%d", __builtin_ctzll(gpios)) : NULL;
}

/* A flaw that moving @use would mend */
static struct flaw flaw_of(const struct uses *uses, const struct use *use)
{
	struct flaw flaw = uses->blank;

	if (use) {
		flaw.origin = use->origin;
		flaw.better = free_gpio(uses, use);
		flaw.rewires = true;
	}
	return flaw;
}

static bool is_reachable(int gpio)
{
	return gpio < (strstr(board_name() ?: "", "Compute Module") ? MODULE_GPIOS : HEADER_GPIOS);
}

static void judge_use(struct uses *uses, const struct use *use)
{
	struct flaw flaw = flaw_of(uses, use);
	int meant = header_gpio(use->gpio);

	if (!is_reachable(use->gpio)) {
		flaw.what = text("%s is on GPIO %d, which the header does not have", use->name,
				 use->gpio);
		flaw.remedy = "Give a GPIO's number, 0 to 27, and not a pin's place on the header.";
		if (meant >= 0) {
			flaw.remedy = text("%s\nHeader pin %d is GPIO %d.", flaw.remedy, use->gpio,
					   meant);
			flaw.better = text("%d", meant);
			flaw.rewires = false;
		}
	} else if (!(use->safe & gpio_bit(use->gpio))) {
		flaw.what = text("%s is on %s, which %s", use->name, gpio_name(use->gpio),
				 use->hazard);
		flaw.remedy = text("Switch off, and move it to one of GPIO %s.",
				   use->safe == START_HIGH ? "0 to 8" : "9 to 27");
	} else {
		return;
	}
	add_flaw(uses->setup, flaw);
}

static void judge_pair(struct uses *uses, const struct use *one, const struct use *other)
{
	struct flaw flaw = flaw_of(uses, other->origin.parameter ? other : one);

	if (one->gpio != other->gpio)
		return;
	flaw.what = text("%s and %s are both on %s", one->name, other->name, gpio_name(one->gpio));
	flaw.remedy = "Give each signal a pin of its own.";
	add_flaw(uses->setup, flaw);
}

static bool is_spi0(const struct node *node)
{
	return is_spi_bus(node) && (node_gpios(node) & SPI0_GPIOS) == SPI0_GPIOS;
}

static const struct use *use_among(const struct uses *uses, uint64_t gpios)
{
	for (size_t i = 0; i < uses->count; i++)
		if (gpios & gpio_bit(uses->all[i].gpio) && uses->all[i].origin.parameter)
			return &uses->all[i];
	return NULL;
}

/* Whichever of two devices probes first gets a pin, so one that runs now may not next time. */
static void report_taken(struct uses *uses, uint64_t gpios, const struct node *rival,
			 const struct config_line *line)
{
	struct flaw flaw = flaw_of(uses, use_among(uses, gpios));

	if (!gpios)
		return;
	flaw.rival = rival;
	flaw.rival_line = line == flaw.owner ? NULL : line;
	flaw.what = text("%s %s taken by %s", gpio_names(gpios), gpios & (gpios - 1) ? "are" : "is",
			 rival ? rival->name : "the serial port");
	flaw.remedy = FREE_THE_PIN;
	if (is_spi0(rival) && !is_own(uses, rival)) {
		flaw.what = text("SPI0 is switched on, and also claims %s", gpio_names(gpios));
		flaw.remedy = "Remove dtparam=spi=on from config.txt, and any overlay for a\n"
			      "device on SPI0. Another display there can move to its -gpio wiring.";
	}
	add_flaw(uses->setup, flaw);
}

/* A bus also claims pins that this display does not use, such as other chip selects. */
static void judge_own_bus(struct uses *uses, const struct node *bus)
{
	uint64_t lines = 0, buses = 0;

	for (size_t i = 0; i < uses->count; i++)
		*(uses->all[i].origin.parameter ? &lines : &buses) |= gpio_bit(uses->all[i].gpio);
	report_taken(uses, lines & ~buses & node_gpios(bus), bus, NULL);
}

/*
 * A HAT can bring its overlay in an EEPROM, which only the running tree shows. That may also be
 * left from a line that has just been removed, so it is no reason to refuse.
 */
static void judge_hat(struct uses *uses)
{
	const char *hat = node_string(node_child(running_tree(), "hat"), "product");

	for (const struct node *node = running_tree(); hat && node; node = node_after(node)) {
		const struct node *planned = tree_by_path(uses->setup->tree, node_path(node));
		uint64_t gpios = node_in_use(node) ? uses->gpios & node_gpios(node) : 0;
		struct flaw flaw = uses->blank;

		if (!gpios || node_model(node) || (planned && node_line(planned)))
			continue;
		flaw.kind = FLAW_NOTE;
		flaw.what = text("%s now has %s, perhaps for the HAT \"%s\"", node->name,
				 gpio_names(gpios), hat);
		flaw.remedy = "If so, the display needs other pins.";
		add_flaw(uses->setup, flaw);
	}
}

void judge_pins(struct setup *setup, const struct display *display, struct flaw blank)
{
	struct uses uses = { .setup = setup, .blank = blank };
	const struct node *node;

	add_node(&uses, display->node);
	add_node(&uses, display_on_spi(display) ? display->node->parent : NULL);
	add_wires(&uses, display);
	for (const struct property *prop = display->node->properties; prop; prop = prop->next)
		if (is_supply(prop))
			add_supply(&uses, display->node, prop->name);
	add_pwm(&uses, display->node);

	uses.busy = uses.gpios | (setup->uart ? UART_GPIOS : 0);
	for (node = setup->tree; node; node = node_after(node))
		uses.busy |= rival_gpios(&uses, node);

	for (size_t i = 0; i < uses.count; i++) {
		judge_use(&uses, &uses.all[i]);
		for (size_t j = 0; j < i; j++)
			judge_pair(&uses, &uses.all[j], &uses.all[i]);
	}
	if (display_on_spi(display))
		judge_own_bus(&uses, display->node->parent);
	for (node = setup->tree; node; node = node_after(node))
		report_taken(&uses, uses.gpios & rival_gpios(&uses, node), node, node_line(node));
	if (setup->uart)
		report_taken(&uses, uses.gpios & UART_GPIOS, NULL, setup->uart);
	if (setup->planned)
		judge_hat(&uses);
}
