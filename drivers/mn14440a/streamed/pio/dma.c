// SPDX-License-Identifier: GPL-2.0-only
/*
 * Feeds buffers to the PIO by DMA. This requests rp1-pio's channel from dmaengine
 * itself, and does not use pio_sm_xfer_data(), which on some kernels overwrites a
 * buffer that is still queued.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/dma-mapping.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "pio.h"

#define BURST_WORDS	8
/* The timeout for one buffer: several times as long as any takes to play */
#define PLAY_MS		40

static size_t mn14440a_pio_buffer_size(const struct mn14440a_pio *pio)
{
	return pio->lines->model->slots * MN14440A_PIO_SLOT_MAX_WORDS * sizeof(u32);
}

/*
 * Have @buffer played after those that are queued. It must not change until it is done,
 * when a tasklet calls @callback. Returns 0 or an error.
 */
int mn14440a_pio_dma_queue(struct mn14440a_pio *pio, const struct mn14440a_pio_buffer *buffer,
			   dma_async_tx_callback callback)
{
	struct dma_async_tx_descriptor *tx;
	dma_cookie_t cookie;

	tx = dmaengine_prep_slave_single(pio->chan, buffer->address, buffer->length * sizeof(u32),
					 DMA_MEM_TO_DEV, DMA_PREP_INTERRUPT | DMA_CTRL_ACK);
	if (!tx)
		return -ENOMEM;

	tx->callback = callback;
	tx->callback_param = pio;
	cookie = dmaengine_submit(tx);
	dma_async_issue_pending(pio->chan);

	return dma_submit_error(cookie);
}

static void mn14440a_pio_dma_played(void *data)
{
	struct mn14440a_pio *pio = data;

	pio->played_at = ktime_get_raw();
	complete(&pio->played);
}

/*
 * End what is queued, while BK is a GPIO. RP1's DMA cannot end a transfer unless the
 * PIO asks for data, and its driver then spins for 50 ms and gives the channel up. So
 * first resume any machine that has been stopped, since a full FIFO asks for none.
 */
void mn14440a_pio_dma_end(struct mn14440a_pio *pio)
{
	mn14440a_machines_resume(pio);
	dmaengine_terminate_sync(pio->chan);
}

/*
 * Play the first buffer on the idle channel, and wait until it has been played. Returns an error,
 * or the nanoseconds until the last of it was in the FIFO, which a late interrupt adds to.
 */
int mn14440a_pio_dma_play(struct mn14440a_pio *pio)
{
	ktime_t began_at = ktime_get_raw();
	int ret;

	reinit_completion(&pio->played);
	ret = mn14440a_pio_dma_queue(pio, pio->buffers, mn14440a_pio_dma_played);
	if (ret)
		return ret;

	if (!wait_for_completion_timeout(&pio->played, msecs_to_jiffies(PLAY_MS))) {
		mn14440a_pio_dma_end(pio);
		return -ETIMEDOUT;
	}
	fsleep(MN14440A_PIO_DRAIN_US);

	return min_t(s64, pio->played_at - began_at, INT_MAX);
}

static void mn14440a_pio_dma_release(void *data)
{
	struct mn14440a_pio *pio = data;

	dmaengine_synchronize(pio->chan);
	if (pio->buffers[0].words)
		dma_free_coherent(dmaengine_get_dma_device(pio->chan),
				  MN14440A_PIO_BUFFERS * mn14440a_pio_buffer_size(pio),
				  pio->buffers[0].words, pio->buffers[0].address);
	dma_release_channel(pio->chan);
}

/* Add a device link, so that @supplier is suspended, shut down and unbound after the tube. */
static bool mn14440a_pio_depend_on(struct device *dev, struct device *supplier)
{
	return device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER);
}

/* The transmit FIFOs are the PIO's first registers. */
static struct dma_chan *mn14440a_pio_dma_request(struct device *dev, unsigned int sm,
						 phys_addr_t *fifo)
{
	struct device_node *node = of_find_compatible_node(NULL, NULL, "raspberrypi,rp1-pio");
	struct platform_device *pdev = node ? of_find_device_by_node(node) : NULL;
	struct resource *fifos = pdev ? platform_get_resource(pdev, IORESOURCE_MEM, 0) : NULL;
	char name[] = { 't', 'x', '0' + sm, 0 };
	struct dma_chan *chan = ERR_PTR(-ENODEV);

	if (fifos) {
		*fifo = fifos->start + sm * sizeof(u32);
		chan = mn14440a_pio_depend_on(dev, &pdev->dev) ?
		       dma_request_chan(&pdev->dev, name) : ERR_PTR(-ENOMEM);
	}
	platform_device_put(pdev);
	of_node_put(node);

	return chan;
}

/* Get the feed machine's channel and its buffers. Returns 0, or an error that has been logged. */
int mn14440a_pio_dma_get(struct mn14440a_pio *pio, struct device *dev)
{
	struct dma_slave_config config = {
		.direction = DMA_MEM_TO_DEV,
		.dst_addr_width = DMA_SLAVE_BUSWIDTH_4_BYTES,
		.dst_maxburst = BURST_WORDS,
	};
	struct mn14440a_pio_buffer *buffers = pio->buffers;
	size_t size = mn14440a_pio_buffer_size(pio);
	struct dma_slave_caps caps;
	int ret;

	init_completion(&pio->played);

	pio->chan = mn14440a_pio_dma_request(dev, pio->feed, &config.dst_addr);
	if (IS_ERR(pio->chan))
		return dev_err_probe(dev, PTR_ERR(pio->chan), "cannot get the PIO's DMA channel\n");

	ret = devm_add_action_or_reset(dev, mn14440a_pio_dma_release, pio);
	if (ret)
		return ret;

	if (!mn14440a_pio_depend_on(dev, pio->chan->device->dev))
		return -ENOMEM;

	/* Only two of RP1's channels have bursts of 8. */
	if (!dma_get_slave_caps(pio->chan, &caps) && caps.max_burst)
		config.dst_maxburst = min(config.dst_maxburst, caps.max_burst);

	ret = dmaengine_slave_config(pio->chan, &config);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the PIO's DMA channel\n");

	buffers[0].words = dma_alloc_coherent(dmaengine_get_dma_device(pio->chan),
					      MN14440A_PIO_BUFFERS * size, &buffers[0].address,
					      GFP_KERNEL);
	if (!buffers[0].words)
		return -ENOMEM;
	buffers[1].words = buffers[0].words + size / sizeof(u32);
	buffers[1].address = buffers[0].address + size;

	return 0;
}
