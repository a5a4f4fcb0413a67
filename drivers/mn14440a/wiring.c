// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wiring test: shifts a pattern through each lane in the dark, and reads it back from
 * whichever of the serial outputs SO1 to SO3 are wired. That proves the logic supply, the ground,
 * CLK and those lanes. It cannot prove BK, LAT or GCP, which have no effect on the outputs.
 *
 * The datasheet gives neither the outputs' delay nor the edge on which they change. So the test
 * goes slowly, and reads each level in the middle of a run of eight equal bits.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "common/header.h"
#include "tube.h"

#define HALF_CLOCK_US	5
#define SETTLE_US	100
#define RUN_BITS	8
#define RUN_START	(MN14440A_ECHO_BITS - MN14440A_WORD_BITS - RUN_BITS / 2)

/* Sets of wires have a bit for each enum mn14440a_line, and then one for each output. */
#define SI(lane)	(MN14440A_SI1 + (lane))
#define SO(lane)	(MN14440A_LINES + (lane))
#define NO_GPIO		U32_MAX
#define SPI0_SCLK	11
#define SPI0_MOSI	10

/* What each lane carries as the tones 0 to 7 are sent in turn, from bit 0 */
static const u8 mn14440a_patterns[MN14440A_LANES] = { 0xaa, 0xcc, 0xf0 };

/* Wait for the outputs, and return their levels as a tone. */
int mn14440a_read_outputs(struct mn14440a *tube)
{
	int lane, tone = 0;

	fsleep(SETTLE_US);
	for (lane = 0; lane < MN14440A_LANES; lane++)
		if (gpiod_get_raw_value_cansleep(tube->wiring.outputs[lane]) > 0)
			tone |= BIT(lane);

	return tone;
}

/* Between runs, the lines are GPIOs under every engine that has all seven. */
static int mn14440a_wiring_echo(struct mn14440a *tube, const u8 *tones)
{
	struct gpio_desc *const *gpios = tube->lines.gpios;
	unsigned int bit, lane;

	if (tube->engine->echo)
		return tube->engine->echo(tube->engine_state, tones);

	for (bit = 0; bit < MN14440A_ECHO_BITS; bit++) {
		gpiod_set_raw_value(gpios[MN14440A_CLK], 0);
		for (lane = 0; lane < MN14440A_LANES; lane++)
			gpiod_set_raw_value(gpios[SI(lane)], !!(tones[bit] & BIT(lane)));
		udelay(HALF_CLOCK_US);
		gpiod_set_raw_value(gpios[MN14440A_CLK], 1);
		udelay(HALF_CLOCK_US);
	}

	return mn14440a_read_outputs(tube);
}

/*
 * Fill in the pattern at each output. All but the run has the other level, so an output that is
 * joined to an input does not pass. Tone 7 comes last, which leaves the lanes low.
 */
static int mn14440a_wiring_sense(struct mn14440a *tube, u8 *seen)
{
	u8 tones[MN14440A_ECHO_BITS];
	int tone, lane, ret;

	for (tone = 0; tone <= MN14440A_TONE_MAX; tone++) {
		memset(tones, MN14440A_TONE_MAX - tone, sizeof(tones));
		memset(tones + RUN_START, tone, RUN_BITS);
		ret = mn14440a_wiring_echo(tube, tones);
		if (ret < 0)
			return ret;

		for (lane = 0; lane < MN14440A_LANES; lane++)
			if (ret & BIT(lane))
				seen[lane] |= BIT(tone);
	}

	return 0;
}

static __printf(2, 3) void mn14440a_wiring_say(struct mn14440a_wiring *wiring, const char *format,
					       ...)
{
	size_t used = strlen(wiring->fault);
	va_list args;

	va_start(args, format);
	vscnprintf(wiring->fault + used, sizeof(wiring->fault) - used, format, args);
	va_end(args);
}

static u32 mn14440a_wiring_gpio(struct mn14440a *tube, unsigned int wire)
{
	if (wire >= SO(0))
		return tube->wiring.pins[wire - SO(0)];
	if (!tube->engine->echo)
		return tube->lines.pins[wire];
	if (of_alias_get_id(tube->dev->of_node->parent, "spi"))
		return NO_GPIO;

	return wire == MN14440A_CLK ? SPI0_SCLK : SPI0_MOSI;
}

static void mn14440a_wiring_name(struct mn14440a *tube, unsigned long wires)
{
	static const u8 tube_pins[] = { 10, 11, 12, 16, 17, 18, 19, 15, 14, 13 };
	static const char outputs[][4] = { "SO1", "SO2", "SO3" };
	unsigned int wire;

	for_each_set_bit(wire, &wires, ARRAY_SIZE(tube_pins)) {
		unsigned int pin = glowpanel_header_pin(mn14440a_wiring_gpio(tube, wire));

		mn14440a_wiring_say(&tube->wiring, " %s (tube pin %u",
				    wire < SO(0) ? mn14440a_line_name(wire) : outputs[wire - SO(0)],
				    tube_pins[wire]);
		if (pin)
			mn14440a_wiring_say(&tube->wiring, ", header pin %u", pin);
		mn14440a_wiring_say(&tube->wiring, wires >> wire > 1 ? ")," : ")");
	}
}

/* Say what a lane's output gave in place of its pattern. Returns the wires to look at. */
static unsigned long mn14440a_wiring_explain(struct mn14440a *tube, unsigned int lane, u8 seen)
{
	unsigned long wires = BIT(SI(lane)) | BIT(SO(lane));
	struct mn14440a_wiring *wiring = &tube->wiring;
	unsigned int other;

	if (!seen || seen == U8_MAX) {
		mn14440a_wiring_say(wiring, "SO%u stayed %s; ", lane + 1, seen ? "high" : "low");
		return wires;
	}

	for (other = 0; other < MN14440A_LANES; other++) {
		if (seen == mn14440a_patterns[other]) {
			mn14440a_wiring_say(wiring, "SO%u gave what was sent for SI%u; ", lane + 1,
					    other + 1);
			return wires | BIT(SI(other));
		}
	}
	mn14440a_wiring_say(wiring, "SO%u gave the wrong bits; ", lane + 1);

	return wires | BIT(MN14440A_CLK);
}

/* Test a tube that is dark and has its logic supply. Returns a fault, or NULL if it has passed. */
const char *mn14440a_wiring_test(struct mn14440a *tube)
{
	struct mn14440a_wiring *wiring = &tube->wiring;
	u8 seen[MN14440A_LANES] = { };
	unsigned long wires = 0;
	bool alive = false;
	unsigned int lane;

	if (wiring->result != MN14440A_WIRING_FAILED)
		return NULL;
	if (mn14440a_wiring_sense(tube, seen))
		return MN14440A_STALLED "the wiring test's transfers fail";

	strscpy(wiring->fault, MN14440A_WIRING "the wiring test failed: ", sizeof(wiring->fault));
	for (lane = 0; lane < MN14440A_LANES; lane++) {
		if (!wiring->outputs[lane])
			continue;
		alive |= !!memchr(mn14440a_patterns, seen[lane], MN14440A_LANES);
		if (seen[lane] != mn14440a_patterns[tube->engine->on_off ? 0 : lane])
			wires |= mn14440a_wiring_explain(tube, lane, seen[lane]);
	}
	if (!wires) {
		WRITE_ONCE(wiring->result, MN14440A_WIRING_PASSED);
		dev_info(tube->dev, "the wiring test passed\n");
		return NULL;
	}

	/* If no lane works, what they share is to blame, unless only one can be seen. */
	mn14440a_wiring_say(wiring, "look at");
	if (!alive) {
		mn14440a_wiring_say(wiring, " VDD1 (tube pin 9), ground (tube pins 7 and 8),");
		wires = BIT(MN14440A_CLK) | (hweight_long(wires >> SO(0)) == 1 ? wires : 0);
	}
	mn14440a_wiring_name(tube, wires);

	return wiring->fault;
}

/* Claim the outputs that are wired. Returns 0, or an error that has been logged. */
int mn14440a_wiring_get(struct mn14440a_wiring *wiring, struct device *dev)
{
	static const char * const ids[] = { "so1", "so2", "so3" };
	static const char * const properties[] = { "so1-gpios", "so2-gpios", "so3-gpios" };
	unsigned int lane;

	for (lane = 0; lane < MN14440A_LANES; lane++) {
		struct gpio_desc *gpio = devm_gpiod_get_optional(dev, ids[lane], GPIOD_IN);

		if (IS_ERR(gpio))
			return dev_err_probe(dev, PTR_ERR(gpio), "%s is missing or taken\n",
					     properties[lane]);
		if (!gpio)
			continue;

		wiring->outputs[lane] = gpio;
		wiring->result = MN14440A_WIRING_FAILED;
		if (of_property_read_u32_index(dev->of_node, properties[lane], 1,
					       &wiring->pins[lane]))
			wiring->pins[lane] = NO_GPIO;
	}

	return 0;
}
