// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wiring test: shifts a pattern through each lane in the dark, and reads it back from
 * whichever of the serial outputs SO1 to SO3 are wired. That proves the logic supply, the ground,
 * CLK and those lanes. It cannot prove BK, LAT or GCP, which have no effect on the outputs.
 *
 * The datasheets give neither the outputs' delay nor the edge on which they change. So the test
 * goes slowly, and reads each level in the middle of a run of eight equal bits.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "tube.h"

#define HALF_CLOCK_US	5
#define SETTLE_US	100
#define RUN_BITS	8

/* Wait for the outputs, and return their levels as a tone. */
int mn14440a_read_outputs(struct mn14440a *tube)
{
	int lane, tone = 0;

	fsleep(SETTLE_US);
	for (lane = 0; lane < MN14440A_LANES_MAX; lane++)
		if (gpiod_get_raw_value_cansleep(tube->wiring.outputs[lane]) > 0)
			tone |= BIT(lane);

	return tone;
}

/* An engine's @echo, if CLK and the lanes are GPIO outputs between its runs */
int mn14440a_echo_on_gpios(void *state, struct mn14440a *tube, const u8 *tones)
{
	struct gpio_desc *const *gpios = tube->lines.gpios;
	unsigned int bit, lane;

	for (bit = 0; bit < MN14440A_ECHO_BITS; bit++) {
		gpiod_set_raw_value(gpios[MN14440A_CLK], 0);
		for (lane = 0; lane < tube->lines.lanes; lane++)
			gpiod_set_raw_value(gpios[MN14440A_SI1 + lane], !!(tones[bit] & BIT(lane)));
		udelay(HALF_CLOCK_US);
		gpiod_set_raw_value(gpios[MN14440A_CLK], 1);
		udelay(HALF_CLOCK_US);
	}

	return mn14440a_read_outputs(tube);
}
EXPORT_SYMBOL_GPL(mn14440a_echo_on_gpios);

/*
 * Read each output's pattern into @seen. The bits around the eight that are read have the other
 * level, so an output that is joined to an input fails. Tone 7 is last, and leaves the lanes low.
 */
static int mn14440a_wiring_sense(struct mn14440a *tube, u8 *seen)
{
	u8 tones[MN14440A_ECHO_BITS] __aligned(8);
	u8 *last_run = tones + MN14440A_ECHO_BITS - RUN_BITS / 2;
	int tone, lane, ret;

	for (tone = 0; tone <= MN14440A_TONE_MAX; tone++) {
		memset(tones, MN14440A_TONE_MAX - tone, sizeof(tones));
		/* An output gives what went in as many clocks ago as its register is long. */
		memset(last_run - tube->model->word_bits, tone, RUN_BITS);
		if (tube->model->grid_lane)
			memset(last_run - MN14440A_GRID_BITS, tone, RUN_BITS);
		ret = tube->engine->echo(tube->engine_state, tube, tones);
		if (ret < 0)
			return ret;

		for (lane = 0; lane < MN14440A_LANES_MAX; lane++)
			if (ret & BIT(lane))
				seen[lane] |= BIT(tone);
	}

	return 0;
}

/*
 * What an output can give as the tones 0 to 7 are sent in turn, from bit 0. The lanes' own
 * patterns come first, and the last row stands for any other bits.
 */
static const struct mn14440a_outcome {
	u8 bits;
	const char *word;
	const char *sentence;
} mn14440a_outcomes[] = {
	{ 0xaa, "SI1", "gave what was sent for " },
	{ 0xcc, "SI2", "gave what was sent for " },
	{ 0xf0, "SI3", "gave what was sent for " },
	{ 0x00, "low", "stayed low" },
	{ 0xff, "high", "stayed high" },
	{ 0x00, "garbled", "gave the wrong bits" },
};

static unsigned int mn14440a_wiring_outcome(const struct mn14440a_model *model, u8 bits)
{
	unsigned int i;

	for (i = 0; i + 1 < ARRAY_SIZE(mn14440a_outcomes); i++)
		if (mn14440a_outcomes[i].bits == bits &&
		    (i < model->lanes || i >= MN14440A_LANES_MAX))
			break;

	return i;
}

/*
 * Test a tube that is dark and has its logic supply, unless it has passed or has no output wired.
 * If it fails, @details says what was seen.
 */
enum mn14440a_fault mn14440a_wiring_test(struct mn14440a *tube, char *details, size_t size)
{
	const char *const *inputs = tube->model->lane_names;
	struct mn14440a_wiring *wiring = &tube->wiring;
	u8 seen[MN14440A_LANES_MAX] = { };
	unsigned int lane, outcome;
	size_t used = 0;

	if (!wiring->wired || wiring->passed)
		return MN14440A_NO_FAULT;
	if (mn14440a_wiring_sense(tube, seen))
		return MN14440A_FAULT_TRANSFERS;

	for (lane = 0; lane < tube->model->lanes; lane++) {
		if (!wiring->outputs[lane])
			continue;

		/* With one data wire, every lane carries SI1's pattern. */
		outcome = mn14440a_wiring_outcome(tube->model, seen[lane]);
		if (outcome == (tube->lines.lanes > 1 ? lane : 0)) {
			WRITE_ONCE(wiring->seen[lane], "right");
			continue;
		}

		WRITE_ONCE(wiring->seen[lane], mn14440a_outcomes[outcome].word);
		used += scnprintf(details + used, size - used, "%sSO%s %s%s", used ? "; " : "",
				  inputs[lane] + strlen("SI"), mn14440a_outcomes[outcome].sentence,
				  outcome < MN14440A_LANES_MAX ? inputs[outcome] : "");
	}
	if (used)
		return MN14440A_FAULT_WIRING;

	WRITE_ONCE(wiring->passed, true);
	dev_info(tube->dev, "the wiring test passed\n");

	return MN14440A_NO_FAULT;
}

/* Claim the outputs that are wired. Returns 0, or an error that has been logged. */
int mn14440a_wiring_get(struct mn14440a *tube)
{
	static const char * const ids[MN14440A_LANES_MAX] = { "so1", "so2", "so3" };
	unsigned int lane;

	for (lane = 0; lane < tube->model->lanes; lane++) {
		struct gpio_desc *gpio = devm_gpiod_get_optional(tube->dev, ids[lane], GPIOD_IN);

		if (IS_ERR(gpio))
			return dev_err_probe(tube->dev, PTR_ERR(gpio),
					     "%s-gpios is missing or taken\n", ids[lane]);

		tube->wiring.outputs[lane] = gpio;
		tube->wiring.wired |= !!gpio;
	}

	return 0;
}
