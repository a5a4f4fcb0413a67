// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claims the SMI's registers, clock, DMA channel and pins.
 *
 * One overlay serves every Pi, and a Pi 5 has no SMI, so the overlay can name
 * neither the SMI's node nor its pin function. So this file finds the node, which
 * Raspberry Pi's trees have but leave disabled, and registers the pin states.
 */

#include <linux/bitfield.h>
#include <linux/clk.h>
#include <linux/dma-mapping.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_dma.h>
#include <linux/of_platform.h>
#include <linux/pinctrl/consumer.h>
#include <linux/pinctrl/machine.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "smi.h"

#define STATE_SMI	"smi"
#define STATE_BUT_BK	"smi-but-bk"
#define MAPS		(2 * MN14440A_LINES - 1)

/*
 * Flags in the cell of a DMA request, which Raspberry Pi's kernels take and mainline
 * ignores. These are the levels that HDMI's audio needs to win against USB.
 */
#define DMA_PRIORITY		GENMASK(19, 16)
#define DMA_PANIC_PRIORITY	GENMASK(23, 20)
#define DMA_PRIORITIES		(FIELD_PREP(DMA_PRIORITY, 10) | FIELD_PREP(DMA_PANIC_PRIORITY, 15))

/* Any error but a passing one means that the SMI cannot be used. */
static int mn14440a_smi_refuse(struct mn14440a_smi *smi, enum mn14440a_refusal refusal, int error)
{
	if (error == -EPROBE_DEFER || error == -ENOMEM)
		return dev_err_probe(smi->dev, error, "%s\n", mn14440a_refusals[refusal].sentence);

	return mn14440a_refuse(smi->tube, refusal, "%pe", ERR_PTR(error));
}

static bool mn14440a_smi_node_is_enabled(const char *compatible)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, compatible);
	bool enabled = of_device_is_available(node);

	of_node_put(node);

	return enabled;
}

static int mn14440a_smi_check_pins(struct mn14440a_smi *smi, const struct mn14440a_lines *lines)
{
	char why[MN14440A_MISFIT_SIZE];

	if (mn14440a_smi_misfit(lines, why))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_PINS, "%s", why);

	if (device_property_match_string(smi->dev, "pinctrl-names", MN14440A_STATE_GPIO) < 0)
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_PINS,
				       "their state is not named " MN14440A_STATE_GPIO);

	return 0;
}

static int mn14440a_smi_map(struct mn14440a_smi *smi, struct device_node *node)
{
	struct device *dev = smi->dev;
	struct resource block;

	if (mn14440a_smi_node_is_enabled("raspberrypi,rpi-firmware-kms") ||
	    mn14440a_smi_node_is_enabled("raspberrypi,rpi-firmware-kms-2711"))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_FAKE_KMS, NULL);
	if (of_device_is_available(node))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_SMI_IN_USE,
				       "another overlay has enabled it");
	if (of_address_to_resource(node, 0, &block))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_NO_SMI, NULL);
	if (!devm_request_mem_region(dev, block.start, resource_size(&block), dev_name(dev)))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_SMI_IN_USE,
				       "another driver has its registers");

	smi->phys = block.start;
	smi->bus = be32_to_cpup(of_get_address(node, 0, NULL, NULL));
	smi->regs = devm_ioremap(dev, block.start, resource_size(&block));

	return smi->regs ? 0 : -ENOMEM;
}

static void mn14440a_smi_put_clock(void *clock)
{
	clk_disable_unprepare(clock);
}

/* The SMI's clock is divided from PLLD, so it does not change with the core clock. */
static int mn14440a_smi_get_clock(struct mn14440a_smi *smi, struct device_node *node)
{
	struct clk *clock = devm_get_clk_from_child(smi->dev, node, NULL);
	int ret;

	if (IS_ERR(clock))
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_NO_CLOCK, PTR_ERR(clock));

	ret = clk_set_rate(clock, SMI_CLOCK_HZ);
	if (ret)
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_NO_CLOCK, ret);

	ret = clk_prepare_enable(clock);
	if (ret)
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_NO_CLOCK, ret);

	return devm_add_action_or_reset(smi->dev, mn14440a_smi_put_clock, clock);
}

#ifdef CONFIG_OF_DYNAMIC
/*
 * The stock node asks for the lowest priority, and dmaengine takes a request only from a node. So
 * raise it in the live tree. The change stays, and the node owns the new property from then on.
 */
static int mn14440a_smi_raise_priority(struct device_node *node)
{
	struct {
		struct property property;
		__be32 cells[2];
		char name[sizeof("dmas")];
	} *dmas;
	struct of_changeset changes;
	u32 request[2];
	int ret;

	if (of_property_read_variable_u32_array(node, "dmas", request, 2, 2) < 0 ||
	    request[1] & (DMA_PRIORITY | DMA_PANIC_PRIORITY))
		return 0;

	dmas = kzalloc(sizeof(*dmas), GFP_KERNEL);
	if (!dmas)
		return -ENOMEM;

	strscpy(dmas->name, "dmas", sizeof(dmas->name));
	dmas->cells[0] = cpu_to_be32(request[0]);
	dmas->cells[1] = cpu_to_be32(request[1] | DMA_PRIORITIES);
	dmas->property.name = dmas->name;
	dmas->property.value = dmas->cells;
	dmas->property.length = sizeof(dmas->cells);

	of_changeset_init(&changes);
	ret = of_changeset_update_property(&changes, node, &dmas->property);
	if (ret)
		kfree(dmas);
	else
		ret = of_changeset_apply(&changes);
	of_changeset_destroy(&changes);

	return ret;
}
#else
static int mn14440a_smi_raise_priority(struct device_node *node)
{
	return 0;
}
#endif

static void mn14440a_smi_put_dma(void *data)
{
	struct mn14440a_smi *smi = data;

	if (smi->ring.words)
		dma_free_coherent(dmaengine_get_dma_device(smi->chan), smi->ring.size,
				  smi->ring.words, smi->ring.dma);
	dma_release_channel(smi->chan);
}

static int mn14440a_smi_get_dma(struct mn14440a_smi *smi, struct device_node *node,
				const struct mn14440a_model *model)
{
	struct mn14440a_ring *ring = &smi->ring;
	int ret;

	if (!IS_ENABLED(CONFIG_DMA_BCM2835))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_NO_DMA, "not in this kernel");

	ret = mn14440a_smi_raise_priority(node);
	if (ret)
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_NO_DMA, ret);

	smi->chan = of_dma_request_slave_channel(node, "rx-tx");
	if (IS_ERR(smi->chan))
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_NO_DMA, PTR_ERR(smi->chan));

	ret = devm_add_action_or_reset(smi->dev, mn14440a_smi_put_dma, smi);
	if (ret)
		return ret;

	ring->size = 2 * (NSEC_PER_SEC / model->rate_min_hz / smi->cell_ns) * sizeof(*ring->words);
	ring->words = dma_alloc_coherent(dmaengine_get_dma_device(smi->chan), ring->size,
					 &ring->dma, GFP_KERNEL | __GFP_NOWARN);

	return ring->words ? 0 : -ENOMEM;
}

static void mn14440a_smi_remove_states(void *maps)
{
	pinctrl_unregister_mappings(maps);
}

static const char *mn14440a_smi_controller_name(struct device *dev)
{
	struct device_node *chip = of_parse_phandle(dev->of_node, "bk-gpios", 0);
	struct platform_device *controller = of_find_device_by_node(chip);
	const char *name;

	of_node_put(chip);
	if (!controller)
		return ERR_PTR(-EPROBE_DEFER);

	name = devm_kstrdup(dev, dev_name(&controller->dev), GFP_KERNEL);
	platform_device_put(controller);

	return name ? name : ERR_PTR(-ENOMEM);
}

static int mn14440a_smi_add_states(struct device *dev, const struct mn14440a_lines *lines)
{
	const char *controller = mn14440a_smi_controller_name(dev);
	struct pinctrl_map *maps, *map;
	unsigned int line;
	int ret;

	if (IS_ERR(controller))
		return PTR_ERR(controller);

	maps = devm_kcalloc(dev, MAPS, sizeof(*maps), GFP_KERNEL);
	if (!maps)
		return -ENOMEM;

	map = maps;
	mn14440a_for_each_line(line, lines) {
		const char *pin = devm_kasprintf(dev, GFP_KERNEL, "gpio%u", lines->pins[line]);

		if (!pin)
			return -ENOMEM;

		*map++ = (struct pinctrl_map)PIN_MAP_MUX_GROUP(dev_name(dev), STATE_SMI,
							       controller, pin, "alt1");
		if (line != MN14440A_BK)
			*map++ = (struct pinctrl_map)PIN_MAP_MUX_GROUP(dev_name(dev), STATE_BUT_BK,
								       controller, pin, "alt1");
	}

	ret = pinctrl_register_mappings(maps, map - maps);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, mn14440a_smi_remove_states, maps);
}

static int mn14440a_smi_get_states(struct mn14440a_smi *smi, const struct mn14440a_lines *lines)
{
	int ret;

	ret = mn14440a_smi_add_states(smi->dev, lines);
	if (!ret) {
		smi->pinctrl = devm_pinctrl_get(smi->dev);
		ret = PTR_ERR_OR_ZERO(smi->pinctrl);
	}
	if (ret)
		return mn14440a_smi_refuse(smi, MN14440A_REFUSE_PINS, ret);

	smi->as_gpio = pinctrl_lookup_state(smi->pinctrl, MN14440A_STATE_GPIO);
	smi->but_bk = pinctrl_lookup_state(smi->pinctrl, STATE_BUT_BK);
	smi->as_smi = pinctrl_lookup_state(smi->pinctrl, STATE_SMI);
	if (IS_ERR(smi->as_gpio) || IS_ERR(smi->but_bk) || IS_ERR(smi->as_smi))
		return mn14440a_refuse(smi->tube, MN14440A_REFUSE_PINS, "the SMI cannot have them");

	return 0;
}

/* Get all that the port needs but the lines, and move no pin. */
static int mn14440a_smi_claim_node(struct mn14440a_smi *smi, struct device_node *node)
{
	struct mn14440a_lines lines = { };
	int ret;

	ret = mn14440a_lines_read(&lines, smi->dev, false);
	if (ret)
		return ret;

	smi->cell_ns = mn14440a_cell_ns(lines.model, SMI_TICKS_PER_CELL * SMI_CLOCK_NS);

	ret = mn14440a_smi_check_pins(smi, &lines);
	if (ret)
		return ret;

	ret = mn14440a_smi_map(smi, node);
	if (ret)
		return ret;

	ret = mn14440a_smi_get_clock(smi, node);
	if (ret)
		return ret;

	/* The SMI is enabled if either DCS or CS says so. Clear DCS, so that CS alone decides. */
	writel(0, smi->regs + SMI_DCS);

	ret = mn14440a_smi_get_dma(smi, node, lines.model);
	if (ret)
		return ret;

	return mn14440a_smi_get_states(smi, &lines);
}

int mn14440a_smi_claim(void *state, struct mn14440a *tube, struct device *dev)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, "brcm,bcm2835-smi");
	struct mn14440a_smi *smi = state;
	int ret;

	if (!node)
		return mn14440a_refuse(tube, MN14440A_REFUSE_NO_SMI, NULL);

	smi->tube = tube;
	smi->dev = dev;
	spin_lock_init(&smi->lock);

	/* Before the lines, whose claim fixes the device's set of pin states */
	ret = mn14440a_smi_claim_node(smi, node);
	of_node_put(node);
	if (ret)
		return ret;

	smi->lines = mn14440a_claim_lines(tube, false);
	if (IS_ERR(smi->lines))
		return PTR_ERR(smi->lines);

	mn14440a_ring_init(&smi->ring, smi->lines, smi->cell_ns);
	mn14440a_watchdog_init(&smi->watchdog, tube, &smi->ring.format, mn14440a_smi_check);

	return 0;
}
