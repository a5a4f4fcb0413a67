// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out a slot's times from a rate and a brightness. Nothing here touches hardware.
 *
 * BK must not change during a shift, so the shift lies wholly in the dark part of a
 * slot or wholly in the lit part. That gives a dim and a bright range of lit times,
 * with a gap between them. A wiring that shifts only in the dark has all its levels
 * in the dim range.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "timing.h"

/* How far the dimmest level stays above the datasheet's least lit time */
#define DIMMEST_MARGIN_NS	500
/* The least that the lit time grows over each range. If need be, the rate falls instead. */
#define DIM_SPAN_NS		3500
#define BRIGHT_SPAN_NS		7500

/* The Pi's SPI idles for a clock after each byte, and rounds its rate down by up to 3 %. */
#define RATED_CLOCKS(bits)	((bits) / 8 * 9 * 103 / 100)
/* Starting a transfer, hearing of its end, and a margin */
#define RATED_OVERHEAD_NS	20000

static u32 mn14440a_timing_dimmest_ns(const struct mn14440a_model *model)
{
	return model->lit_min_ns + DIMMEST_MARGIN_NS;
}

/* The costs that decide which rates and clocks are accepted on SPI, whatever the machine */
struct mn14440a_costs mn14440a_timing_spi_costs(const struct mn14440a_model *model, u32 speed_hz)
{
	return (struct mn14440a_costs){
		.dim_dark_ns = mn14440a_clocks_ns(RATED_CLOCKS(model->word_bits), speed_hz) +
			       RATED_OVERHEAD_NS,
	};
}

/*
 * The greatest rate that has room for the highest levels. If there are bright ones, the dim
 * ones need longer slots, and at a rate that is too high for them they scan as fast as they can.
 */
unsigned int mn14440a_timing_rate_max_hz(const struct mn14440a_model *model,
					 const struct mn14440a_costs *costs)
{
	u32 slot_ns = costs->shift_ns + BRIGHT_SPAN_NS + costs->bright_dark_ns;

	if (!costs->shift_ns)
		slot_ns = mn14440a_timing_dimmest_ns(model) + DIM_SPAN_NS + costs->dim_dark_ns;

	return NSEC_PER_SEC / model->slots / slot_ns;
}

/**
 * mn14440a_timing() - plan a slot
 * @model: the tube
 * @costs: what the wiring needs
 * @rate_hz: frames a second, at least the model's least
 * @brightness: 1 to %MN14440A_BRIGHTNESS_MAX
 *
 * Return: the plan. If the wiring is too slow for the rate, its slots will take longer
 * than planned; the lit time stays within the datasheet whatever the costs.
 */
struct mn14440a_timing mn14440a_timing(const struct mn14440a_model *model,
				       const struct mn14440a_costs *costs, unsigned int rate_hz,
				       unsigned int brightness)
{
	u32 least_ns = mn14440a_timing_dimmest_ns(model), dark_ns = costs->dim_dark_ns;
	struct mn14440a_timing timing = { .slot_ns = mn14440a_slot_ns(model, rate_hz) };
	unsigned int first = 1, last = MN14440A_BRIGHTNESS_MAX;
	s32 span_ns = DIM_SPAN_NS;

	if (costs->shift_ns &&
	    costs->shift_ns + BRIGHT_SPAN_NS <=
	    model->slot_max_ns - model->dark_to_lat_ns - model->lat_to_lit_ns) {
		timing.shift_lit = brightness >= MN14440A_FIRST_BRIGHT_LEVEL;
		last = MN14440A_FIRST_BRIGHT_LEVEL - 1;
	}
	if (timing.shift_lit) {
		first = MN14440A_FIRST_BRIGHT_LEVEL;
		last = MN14440A_BRIGHTNESS_MAX;
		least_ns = costs->shift_ns;
		span_ns = BRIGHT_SPAN_NS;
		dark_ns = costs->bright_dark_ns;
	}

	span_ns = max_t(s32, span_ns, timing.slot_ns - dark_ns - least_ns);
	timing.lit_ns = least_ns + span_ns * (brightness - first) / (last - first);

	return timing;
}
