// SPDX-License-Identifier: GPL-2.0-only
/*
 * The write-only serial bus of a text display, on an SPI controller or on GPIO
 * lines. spi-gpio cannot serve for the second, as it ignores the clock rate.
 */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "common/delay.h"
#include "common/spi-quirks.h"
#include "text/bus.h"
#include "text/properties.h"

struct text_bus {
	const struct text_protocol *protocol;
	u32 hz;

	struct spi_device *spi;
	bool designware;	/* the controller is a Pi 5's */
	struct spi_transfer *transfers;
	unsigned int transfers_used;
	u8 *tx;
	unsigned int tx_used;

	struct gpio_desc *clk;
	struct gpio_desc *data;
	struct gpio_desc *cs;
	u32 slack_ns;
};

static void text_bus_add_transfer(struct text_bus *bus, struct spi_message *message,
				  const u8 *bytes, unsigned int length)
{
	u32 select_us = DIV_ROUND_UP(bus->protocol->select_ns, NSEC_PER_USEC);
	/*
	 * A controller reports that it is done before its last clock edge, so chip select
	 * is held for some clocks more. The earlier Pis' may be half a clock early, and
	 * that lasts 2.5 times as long while a Pi 4 is idle and its core clock is slow.
	 * The Pi 5's may be a whole byte early.
	 */
	u32 late_clocks = bus->designware ? 1 + BITS_PER_BYTE : 2;
	u32 hold_us = select_us + DIV_ROUND_UP(late_clocks * USEC_PER_SEC, bus->hz);
	struct spi_transfer *transfer = &bus->transfers[bus->transfers_used++];
	u8 *tx = &bus->tx[bus->tx_used];
	unsigned int i;

	/* No Raspberry Pi controller can send the lowest bit first. */
	for (i = 0; i < length; i++)
		tx[i] = bus->protocol->lsb_first ? bitrev8(bytes[i]) : bytes[i];
	bus->tx_used += length;

	*transfer = (struct spi_transfer){
		.tx_buf = tx,
		.len = length,
		.speed_hz = bus->hz,
		.delay = { hold_us, SPI_DELAY_UNIT_USECS },
		.cs_change = true,
		.cs_change_delay = { select_us, SPI_DELAY_UNIT_USECS },
	};
	spi_message_add_tail(transfer, message);
}

/* The batch is one message, so that another device on the bus waits for it only once. */
static int text_bus_send_spi(struct text_bus *bus, const struct text_batch *batch)
{
	const struct text_protocol *protocol = bus->protocol;
	const u8 *bytes = batch->bytes;
	struct spi_message message;
	unsigned int i;

	spi_message_init(&message);
	bus->transfers_used = 0;
	bus->tx_used = 0;

	/*
	 * The Pi 5's controller sets the clock's polarity only after chip select. If
	 * another device left the clock low, the display takes that rise for a bit, and
	 * misreads the first command. So a spare command goes first. If the real first
	 * command has no data, a copy of it is the spare, so that nothing else comes
	 * before the start of the datasheet's start-up sequence.
	 */
	if (protocol->clock_idles_high && bus->designware) {
		if (batch->lengths[0] == 1)
			text_bus_add_transfer(bus, &message, bytes, 1);
		else
			text_bus_add_transfer(bus, &message, protocol->no_op,
					      sizeof(protocol->no_op));
	}

	for (i = 0; i < batch->commands; i++) {
		text_bus_add_transfer(bus, &message, bytes, batch->lengths[i]);
		bytes += batch->lengths[i];
	}

	/* On the last transfer this flag would mean "stay selected". */
	bus->transfers[bus->transfers_used - 1].cs_change = false;
	return spi_sync(bus->spi, &message);
}

static void text_bus_drive(struct text_bus *bus, struct gpio_desc *line, bool value, u32 ns)
{
	gpiod_set_value_cansleep(line, value);
	/* GPIO writes are posted. Reading waits for this one, so the delay starts at the edge. */
	gpiod_get_value_cansleep(line);
	ndelay(ns + bus->slack_ns);
}

static void text_bus_send_gpio_command(struct text_bus *bus, const u8 *bytes, unsigned int length)
{
	const struct text_protocol *protocol = bus->protocol;
	u32 half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, bus->hz);
	unsigned int i;
	int bit, level = -1;

	text_bus_drive(bus, bus->cs, 1, protocol->select_ns);
	for (i = 0; i < length; i++) {
		u8 byte = protocol->lsb_first ? bitrev8(bytes[i]) : bytes[i];

		for (bit = 7; bit >= 0; bit--) {
			/* The clock rose half a period ago, so the last bit's hold time is over. */
			if (level != (byte >> bit & 1)) {
				level = byte >> bit & 1;
				gpiod_set_value_cansleep(bus->data, level);
			}
			text_bus_drive(bus, bus->clk, 0, half_ns);
			text_bus_drive(bus, bus->clk, 1,
				       bit ? half_ns : max(half_ns, protocol->byte_gap_ns));
		}
	}
	text_bus_drive(bus, bus->clk, protocol->clock_idles_high, protocol->select_ns);
	text_bus_drive(bus, bus->cs, 0, protocol->select_ns);
}

static void text_bus_send_gpio(struct text_bus *bus, const struct text_batch *batch)
{
	const u8 *bytes = batch->bytes;
	unsigned int i;

	for (i = 0; i < batch->commands; i++) {
		text_bus_send_gpio_command(bus, bytes, batch->lengths[i]);
		bytes += batch->lengths[i];
		cond_resched();
	}
}

/**
 * text_bus_send() - send a batch of commands, and wait until it has gone
 * @bus: the bus, which has one user at a time
 * @batch: the commands, if any
 *
 * Return: the number of bytes sent, or an error, after which any part may have arrived.
 */
int text_bus_send(struct text_bus *bus, const struct text_batch *batch)
{
	int ret;

	if (!batch->commands)
		return 0;

	if (bus->spi) {
		ret = text_bus_send_spi(bus, batch);
		if (ret)
			return ret;
	} else {
		text_bus_send_gpio(bus, batch);
	}
	return batch->size;
}
EXPORT_SYMBOL_GPL(text_bus_send);

static int text_bus_get_spi(struct text_bus *bus, struct spi_device *spi)
{
	const struct text_protocol *protocol = bus->protocol;
	struct spi_delay select = { protocol->select_ns + bus->slack_ns, SPI_DELAY_UNIT_NSECS };
	u32 mode = protocol->clock_idles_high ? SPI_MODE_3 : SPI_MODE_0;
	struct device *dev = &spi->dev;
	int ret;

	if (of_device_is_compatible(spi->controller->dev.of_node, "spi-gpio"))
		return dev_err_probe(dev, -EINVAL,
				     "spi-gpio ignores the clock limit: use the GPIO wiring\n");

	ret = text_read_speed(dev, true, protocol->max_hz, &bus->hz);
	if (ret)
		return ret;

	/* Controllers ignore word_delay, so half a clock period has to be the gap. */
	if (protocol->byte_gap_ns)
		bus->hz = min_t(u32, bus->hz, NSEC_PER_SEC / 2 / protocol->byte_gap_ns);

	bus->transfers = devm_kcalloc(dev, 1 + TEXT_BATCH_COMMANDS, sizeof(*bus->transfers),
				      GFP_KERNEL);
	bus->tx = devm_kmalloc(dev, sizeof(protocol->no_op) + TEXT_BATCH_BYTES, GFP_KERNEL);
	if (!bus->transfers || !bus->tx)
		return -ENOMEM;

	spi->mode = (spi->mode & ~(SPI_MODE_X_MASK | SPI_LSB_FIRST)) | mode;
	spi->bits_per_word = 8;
	spi->cs_setup = select;
	spi->cs_hold = select;
	spi->cs_inactive = select;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set SPI mode %u on this controller\n", mode);

	bus->spi = spi;
	bus->designware = glowpanel_spi_is_designware(spi);
	return 0;
}

static int text_bus_get_gpio(struct text_bus *bus, struct device *dev)
{
	const struct text_protocol *protocol = bus->protocol;
	int ret;

	ret = text_read_speed(dev, false, protocol->max_hz, &bus->hz);
	if (ret)
		return ret;

	/* Chip select first, so that the display ignores the others' first edges. */
	bus->cs = protocol->select_optional ? devm_gpiod_get_optional(dev, "cs", GPIOD_OUT_LOW) :
					      devm_gpiod_get(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(bus->cs))
		return dev_err_probe(dev, PTR_ERR(bus->cs), "cannot get cs-gpios\n");

	bus->data = devm_gpiod_get(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(bus->data))
		return dev_err_probe(dev, PTR_ERR(bus->data), "cannot get data-gpios\n");

	bus->clk = devm_gpiod_get(dev, "clk",
				  protocol->clock_idles_high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(bus->clk))
		return dev_err_probe(dev, PTR_ERR(bus->clk), "cannot get clk-gpios\n");

	return 0;
}

/**
 * devm_text_bus_get() - set up the bus that the device tree describes
 * @dev: an SPI device, or a platform device with clk-, data- and cs-gpios
 * @protocol: what the display needs
 *
 * Return: the bus, or an error pointer after logging the cause.
 */
struct text_bus *devm_text_bus_get(struct device *dev, const struct text_protocol *protocol)
{
	struct text_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->protocol = protocol;
	bus->slack_ns = ndelay_slack_ns();
	if (dev->bus == &spi_bus_type)
		ret = text_bus_get_spi(bus, to_spi_device(dev));
	else
		ret = text_bus_get_gpio(bus, dev);
	return ret ? ERR_PTR(ret) : bus;
}
EXPORT_SYMBOL_GPL(devm_text_bus_get);
