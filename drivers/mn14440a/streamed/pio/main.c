// SPDX-License-Identifier: GPL-2.0-only
/*
 * A graphic tube's scan by RP1's PIO, on a Raspberry Pi 5. It is a module of its own
 * because it links against rp1-pio, which only Raspberry Pi's kernels have.
 *
 * RP1's datasheet leaves the PIO out, so its behaviour is inferred from the RP2040's,
 * and test.c checks it at probe.
 */

#include <linux/module.h>

#include "pio.h"

static void mn14440a_pio_set_format(struct mn14440a_pio *pio)
{
	const struct mn14440a_model *model = pio->lines->model;
	u32 cell_ns = mn14440a_cell_ns(model, MN14440A_PIO_CELL_STEP_NS);
	u32 cycle_ns = MN14440A_PIO_LIGHT_CELLS * cell_ns;
	u32 lit_ns = model->slot_max_ns - model->dark_to_lat_ns - model->lat_to_lit_ns;

	/* The light machine can count only an odd number of its cycles. */
	pio->lit_limit_ns = ((lit_ns / cycle_ns - 1) | 1) * cycle_ns;
	pio->format = (struct mn14440a_cell_format){
		.model = model,
		.greys = &pio->lines->greys,
		.cell_ns = cell_ns,
		.latch_cells = MN14440A_PIO_LATCH_CELLS,
		.lit_max_ns = pio->lit_limit_ns - cell_ns,
	};
}

static int mn14440a_pio_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	struct mn14440a_pio *pio = state;
	int ret;

	pio->tube = tube;
	spin_lock_init(&pio->lock);

	pio->lines = mn14440a_claim_lines(tube, false);
	if (IS_ERR(pio->lines))
		return PTR_ERR(pio->lines);

	mn14440a_pio_set_format(pio);
	mn14440a_watchdog_init(&pio->watchdog, tube, &pio->format, mn14440a_pio_check);

	ret = mn14440a_machines_get(pio, dev);
	if (ret)
		return ret;

	return mn14440a_pio_dma_get(pio, dev);
}

static const struct mn14440a_engine mn14440a_pio_engine = {
	.name = "pio",
	.size = sizeof(struct mn14440a_pio),
	.brightness = MN14440A_BRIGHTNESS_MAX,
	.hung = MN14440A_FAULT_FIRMWARE,
	.claim = mn14440a_pio_claim,
	.test = mn14440a_pio_test,
	.run = mn14440a_pio_run,
	.stop = mn14440a_pio_stop,
	.echo = mn14440a_echo_on_gpios,
};

/*
 * There is no MODULE_DEVICE_TABLE(), which would load this module and rp1-pio on
 * every Pi with the tube. mn14440a.ko requests it when it is needed.
 */
static struct platform_driver mn14440a_pio_driver;

static int __init mn14440a_pio_init(void)
{
	mn14440a_make_pio_driver(&mn14440a_pio_driver, &mn14440a_pio_engine);

	return platform_driver_register(&mn14440a_pio_driver);
}
module_init(mn14440a_pio_init);

static void __exit mn14440a_pio_exit(void)
{
	platform_driver_unregister(&mn14440a_pio_driver);
}
module_exit(mn14440a_pio_exit);

MODULE_AUTHOR("The glowpanel authors");
MODULE_DESCRIPTION("Noritake Itron graphic VFDs, scanned by RP1's PIO");
MODULE_LICENSE("GPL");
