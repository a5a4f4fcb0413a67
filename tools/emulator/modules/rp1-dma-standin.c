// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for dw-axi-dmac as Raspberry Pi's kernels have it: the interrupt handler starts each
 * queued buffer, callbacks come from a tasklet, a buffer has no residue, releasing a channel does
 * not wait for it, and one that does not stop in time is lost. Mainline's driver will not do, since
 * it leaves the queue standing.
 */

#include <linux/dma-mapping.h>
#include <linux/dmaengine.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/iopoll.h>
#include <linux/module.h>
#include <linux/of_dma.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#define CHANNELS	4
#define CHANNEL_SIZE	0x10
#define SOURCE		0x0
#define TARGET		0x4
#define BURST		0x8
#define WORDS		0xc
#define DONE		(CHANNELS * CHANNEL_SIZE)

/*
 * Each read crosses PCIe. The real handler reads the status of eight channels and two more
 * registers, and starting a buffer takes three.
 */
#define HANDLER_READS	10
#define START_READS	3
/* That of six of the eight channels. A client gets whichever is free. */
#define BURST_MAX	4
#define STOP_POLL_US	1000
#define STOP_US		50000

struct standin_buffer {
	struct dma_async_tx_descriptor tx;
	struct list_head node;
	dma_addr_t address;
	u32 words;
};

struct standin_channel {
	struct dma_chan chan;
	void __iomem *regs;
	struct dma_slave_config config;
	struct tasklet_struct tasklet;
	bool lost;
	/* Protects the lists and the cookies. The first of @issued is being moved. */
	spinlock_t lock;
	struct list_head submitted, issued, completed;
};

struct standin_dma {
	struct dma_device device;
	void __iomem *regs;
	struct standin_channel channels[CHANNELS];
};

static struct standin_channel *to_channel(struct dma_chan *chan)
{
	return container_of(chan, struct standin_channel, chan);
}

static struct standin_buffer *standin_first(struct list_head *list)
{
	return list_first_entry_or_null(list, struct standin_buffer, node);
}

static void standin_start(struct standin_channel *channel)
{
	struct standin_buffer *buffer = standin_first(&channel->issued);
	unsigned int i;

	if (!buffer || channel->lost)
		return;

	for (i = 0; i < START_READS; i++)
		readl(channel->regs + WORDS);
	writel(buffer->address, channel->regs + SOURCE);
	writel(channel->config.dst_addr, channel->regs + TARGET);
	writel(channel->config.dst_maxburst, channel->regs + BURST);
	writel(buffer->words, channel->regs + WORDS);
}

static void standin_complete(struct standin_channel *channel)
{
	struct standin_buffer *buffer;

	spin_lock(&channel->lock);
	buffer = standin_first(&channel->issued);
	if (buffer && !readl(channel->regs + WORDS)) {
		channel->chan.completed_cookie = buffer->tx.cookie;
		list_move_tail(&buffer->node, &channel->completed);
		tasklet_schedule(&channel->tasklet);
		standin_start(channel);
	}
	spin_unlock(&channel->lock);
}

static irqreturn_t standin_interrupt(int irq, void *data)
{
	struct standin_dma *dma = data;
	unsigned long done = 0;
	unsigned int i;

	for (i = 0; i < HANDLER_READS; i++)
		done = readl(dma->regs + DONE);
	writel(done, dma->regs + DONE);

	for_each_set_bit(i, &done, CHANNELS)
		standin_complete(&dma->channels[i]);

	return IRQ_HANDLED;
}

static void standin_call_back(struct tasklet_struct *tasklet)
{
	struct standin_channel *channel = from_tasklet(channel, tasklet, tasklet);
	struct standin_buffer *buffer, *next;
	LIST_HEAD(completed);

	spin_lock_irq(&channel->lock);
	list_splice_init(&channel->completed, &completed);
	spin_unlock_irq(&channel->lock);

	list_for_each_entry_safe(buffer, next, &completed, node) {
		if (buffer->tx.callback)
			buffer->tx.callback(buffer->tx.callback_param);
		kfree(buffer);
	}
}

static dma_cookie_t standin_submit(struct dma_async_tx_descriptor *tx)
{
	struct standin_buffer *buffer = container_of(tx, struct standin_buffer, tx);
	struct standin_channel *channel = to_channel(tx->chan);
	unsigned long flags;
	dma_cookie_t cookie;

	spin_lock_irqsave(&channel->lock, flags);
	cookie = ++channel->chan.cookie;
	tx->cookie = cookie;
	list_add_tail(&buffer->node, &channel->submitted);
	spin_unlock_irqrestore(&channel->lock, flags);

	return cookie;
}

static struct dma_async_tx_descriptor *standin_prepare(struct dma_chan *chan,
						       struct scatterlist *list, unsigned int count,
						       enum dma_transfer_direction direction,
						       unsigned long flags, void *context)
{
	struct standin_buffer *buffer;

	if (WARN_ON(count != 1 || direction != DMA_MEM_TO_DEV || sg_dma_len(list) % sizeof(u32) ||
		    to_channel(chan)->config.dst_addr_width != DMA_SLAVE_BUSWIDTH_4_BYTES))
		return NULL;

	buffer = kzalloc(sizeof(*buffer), GFP_NOWAIT);
	if (!buffer)
		return NULL;

	dma_async_tx_descriptor_init(&buffer->tx, chan);
	buffer->tx.tx_submit = standin_submit;
	buffer->address = sg_dma_address(list);
	buffer->words = sg_dma_len(list) / sizeof(u32);

	return &buffer->tx;
}

static void standin_issue(struct dma_chan *chan)
{
	struct standin_channel *channel = to_channel(chan);
	unsigned long flags;
	bool idle;

	spin_lock_irqsave(&channel->lock, flags);
	idle = list_empty(&channel->issued);
	list_splice_tail_init(&channel->submitted, &channel->issued);
	if (idle)
		standin_start(channel);
	spin_unlock_irqrestore(&channel->lock, flags);
}

static enum dma_status standin_status(struct dma_chan *chan, dma_cookie_t cookie,
				      struct dma_tx_state *state)
{
	dma_cookie_t completed = READ_ONCE(chan->completed_cookie), used = READ_ONCE(chan->cookie);

	dma_set_tx_state(state, completed, used, 0);

	return dma_async_is_complete(cookie, completed, used);
}

static int standin_configure(struct dma_chan *chan, struct dma_slave_config *config)
{
	WARN_ON(config->dst_maxburst > BURST_MAX);
	to_channel(chan)->config = *config;

	return 0;
}

static void standin_drop_buffers(struct standin_channel *channel)
{
	struct standin_buffer *buffer, *next;
	unsigned long flags;
	LIST_HEAD(all);

	spin_lock_irqsave(&channel->lock, flags);
	list_splice_init(&channel->submitted, &all);
	list_splice_init(&channel->issued, &all);
	list_splice_init(&channel->completed, &all);
	spin_unlock_irqrestore(&channel->lock, flags);

	list_for_each_entry_safe(buffer, next, &all, node)
		kfree(buffer);
}

static int standin_terminate(struct dma_chan *chan)
{
	struct standin_channel *channel = to_channel(chan);
	u32 words;

	writel(0, channel->regs + WORDS);
	if (readl_poll_timeout_atomic(channel->regs + WORDS, words, !words, STOP_POLL_US,
				      STOP_US)) {
		dev_warn(chan->device->dev, "a channel failed to stop\n");
		channel->lost = true;
	}
	standin_drop_buffers(channel);

	return 0;
}

static void standin_synchronize(struct dma_chan *chan)
{
	tasklet_kill(&to_channel(chan)->tasklet);
}

static int standin_acquire(struct dma_chan *chan)
{
	return readl(to_channel(chan)->regs + WORDS) ? -EBUSY : 0;
}

static void standin_release(struct dma_chan *chan)
{
	struct standin_channel *channel = to_channel(chan);

	WARN(readl(channel->regs + WORDS), "a channel was released while it was busy\n");
	writel(0, channel->regs + WORDS);
	standin_drop_buffers(channel);
}

static void standin_remove_provider(void *node)
{
	of_dma_controller_free(node);
}

static void standin_add_channel(struct standin_dma *dma, unsigned int index)
{
	struct standin_channel *channel = &dma->channels[index];

	channel->regs = dma->regs + index * CHANNEL_SIZE;
	spin_lock_init(&channel->lock);
	INIT_LIST_HEAD(&channel->submitted);
	INIT_LIST_HEAD(&channel->issued);
	INIT_LIST_HEAD(&channel->completed);
	tasklet_setup(&channel->tasklet, standin_call_back);
	channel->chan.device = &dma->device;
	list_add_tail(&channel->chan.device_node, &dma->device.channels);
}

static int standin_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct standin_dma *dma;
	unsigned int i;
	int ret;

	dma = devm_kzalloc(dev, sizeof(*dma), GFP_KERNEL);
	if (!dma)
		return -ENOMEM;

	dma->regs = devm_platform_ioremap_resource(pdev, 0);
	if (IS_ERR(dma->regs))
		return PTR_ERR(dma->regs);

	dma_cap_set(DMA_SLAVE, dma->device.cap_mask);
	dma_cap_set(DMA_PRIVATE, dma->device.cap_mask);
	dma->device.dev = dev;
	dma->device.directions = BIT(DMA_MEM_TO_DEV);
	dma->device.dst_addr_widths = BIT(DMA_SLAVE_BUSWIDTH_4_BYTES);
	dma->device.max_burst = BURST_MAX;
	dma->device.device_prep_slave_sg = standin_prepare;
	dma->device.device_issue_pending = standin_issue;
	dma->device.device_tx_status = standin_status;
	dma->device.device_config = standin_configure;
	dma->device.device_terminate_all = standin_terminate;
	dma->device.device_synchronize = standin_synchronize;
	dma->device.device_alloc_chan_resources = standin_acquire;
	dma->device.device_free_chan_resources = standin_release;
	INIT_LIST_HEAD(&dma->device.channels);
	for (i = 0; i < CHANNELS; i++)
		standin_add_channel(dma, i);

	ret = platform_get_irq(pdev, 0);
	if (ret < 0)
		return ret;

	ret = devm_request_irq(dev, ret, standin_interrupt, 0, KBUILD_MODNAME, dma);
	if (ret)
		return ret;

	ret = dmaenginem_async_device_register(&dma->device);
	if (ret)
		return ret;

	ret = of_dma_controller_register(dev->of_node, of_dma_xlate_by_chan_id, &dma->device);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, standin_remove_provider, dev->of_node);
}

static const struct of_device_id standin_of_match[] = {
	{ .compatible = "glowpanel,rp1-dma" },
	{ }
};
MODULE_DEVICE_TABLE(of, standin_of_match);

static struct platform_driver standin_driver = {
	.driver = {
		.name = KBUILD_MODNAME,
		.of_match_table = standin_of_match,
	},
	.probe = standin_probe,
};
module_platform_driver(standin_driver);

MODULE_DESCRIPTION("A stand-in for the driver of RP1's DMA");
MODULE_LICENSE("GPL");
