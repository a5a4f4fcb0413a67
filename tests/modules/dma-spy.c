// SPDX-License-Identifier: GPL-2.0-only
/* A DMA controller with no channels, at /dma-spy, that shows the cell of the last request. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_dma.h>

static unsigned int cell;
module_param(cell, hexint, 0444);
MODULE_PARM_DESC(cell, "what was last asked for");

static struct device_node *node;

static struct dma_chan *spy_translate(struct of_phandle_args *request, struct of_dma *controller)
{
	cell = request->args[0];

	return NULL;
}

static int __init spy_init(void)
{
	node = of_find_node_by_path("/dma-spy");

	return of_dma_controller_register(node, spy_translate, NULL);
}
module_init(spy_init);

static void __exit spy_exit(void)
{
	of_dma_controller_free(node);
	of_node_put(node);
}
module_exit(spy_exit);

MODULE_DESCRIPTION("Shows what a DMA client asks for, for the MN14440A's tests");
MODULE_LICENSE("GPL");
