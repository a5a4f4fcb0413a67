// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holds the core clock steady during a scan.
 *
 * On a Pi up to the 4, the firmware lowers the core clock while the CPU is idle.
 * That slows SPI, which is divided from it, and every access to a register.
 *
 * The SPI drivers take the clock to have one rate: on Raspberry Pi's kernels the
 * highest, and on mainline the one that it had at boot. A scan holds it at that
 * rate and never above, so no device on SPI is clocked faster than it asked.
 */

#include <linux/clk.h>
#include <linux/device.h>
#include <linux/of.h>

#include "pulsed.h"

void mn14440a_core_clock_hold(struct mn14440a_core_clock *core)
{
	/*
	 * The clock core does not pass on a request for the present rate. While the
	 * CPU is busy the clock is at this rate already, and would still drop when
	 * it idles. So ask for a slightly different rate first.
	 */
	if (!clk_set_min_rate(core->clk, core->hz - 1))
		clk_set_min_rate(core->clk, core->hz);
}

void mn14440a_core_clock_release(struct mn14440a_core_clock *core)
{
	clk_set_min_rate(core->clk, 0);
}

/* Find the clock and its rate. On a machine without that clock, @core stays zeroed. */
int mn14440a_core_clock_get(struct mn14440a_core_clock *core, struct device *dev)
{
	struct device_node *spi;
	struct clk *divided;

	/* A Pi 5 has a bcm2835-spi too, but its header's SPI is in RP1, with its own clock. */
	if (of_machine_is_compatible("brcm,bcm2712"))
		return 0;

	spi = of_find_compatible_node(NULL, NULL, "brcm,bcm2835-spi");
	if (!spi)
		return 0;

	divided = of_clk_get(spi, 0);
	of_node_put(spi);
	if (IS_ERR(divided))
		return dev_err_probe(dev, PTR_ERR(divided), "cannot get SPI's clock\n");
	core->hz = clk_get_rate(divided);
	clk_put(divided);

	core->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(core->clk))
		return dev_err_probe(dev, PTR_ERR(core->clk), "cannot get clocks\n");

	return 0;
}
