// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the Pi's SPI controllers, which QEMU lacks, and has their limits:
 * no LSB first, no word_delay, an even divider, and a transfer that takes its
 * real time. Files in debugfs make it misbehave.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "analyser.h"
#include "compat/compat.h"

#define CORE_HZ		400000000U
#define CORE_PERIOD_PS	2500
#define POLL_BELOW_NS	30000
#define SET_UP_US	2

struct standin_kind {
	u16 bus;
	u32 mode_bits;
	u32 widths;		/* of words, besides 8 bits */
	u32 max_divider;
	u32 idle_clocks;
	bool hasty_by_word;	/* with nothing to receive, a hasty "done" is a whole word early */
	bool late_polarity;	/* the clock moves to its idle level only after chip select */
};

struct standin {
	const struct standin_kind *kind;
	struct spi_controller *host;
	struct hrtimer done;

	u32 fail;		/* transfers that will fail before their first clock */
	u32 cut;		/* transfers that will fail halfway */
	u32 idle_clocks;	/* after each byte */
	bool stall;		/* the interrupt is lost, so the SPI core times out */
	bool hang;		/* the controller does not return at all */
	bool slow;		/* the core clock has been halved behind our back */
	bool hasty;		/* "done" comes before the last clock edge */

	struct record_spi record;
	u8 bytes[RECORD_PAYLOAD_MAX - sizeof(struct record_spi)];
};

static enum hrtimer_restart standin_interrupt(struct hrtimer *timer)
{
	spi_finalize_current_transfer(container_of(timer, struct standin, done)->host);
	return HRTIMER_NORESTART;
}

/* Starts the clock, and returns how long it will run. */
static u64 standin_shift(struct standin *spi, const struct spi_transfer *transfer, u32 len)
{
	u64 half_periods = 2ULL * len * (8 + spi->idle_clocks);

	if (!transfer->tx_buf)
		memset(spi->bytes, 0, len);
	else if (transfer->bits_per_word == 32)
		cpu_to_be32_array((void *)spi->bytes, transfer->tx_buf, transfer->len / 4);
	else
		memcpy(spi->bytes, transfer->tx_buf, len);
	if (transfer->rx_buf)
		memset(transfer->rx_buf, 0, len);

	spi->record.idle_clocks = spi->idle_clocks;
	analyser_record(RECORD_SPI, spi->kind->bus, sizeof(spi->record) + len, &spi->record);
	if (spi->hasty && len)
		half_periods -= 2 * spi->idle_clocks + 1;
	if (spi->hasty && len && spi->kind->hasty_by_word && !transfer->rx_buf)
		half_periods -= 2 * (transfer->bits_per_word - 1);
	return DIV_ROUND_UP(half_periods * spi->record.half_period_ps, 1000);
}

static int standin_transfer_one(struct spi_controller *host, struct spi_device *device,
				struct spi_transfer *transfer)
{
	struct standin *spi = spi_controller_get_devdata(host);
	u32 divider = round_up(DIV_ROUND_UP(CORE_HZ, transfer->speed_hz), 2);
	u64 ns;

	divider = min(divider, spi->kind->max_divider);
	transfer->effective_speed_hz = CORE_HZ / divider;
	spi->record.half_period_ps = divider * CORE_PERIOD_PS / (spi->slow ? 1 : 2);

	if (transfer->len > sizeof(spi->bytes))
		return -EMSGSIZE;
	if (spi->kind->late_polarity) {
		analyser_record(RECORD_SPI_MODE, spi->kind->bus, device->mode, NULL);
		udelay(SET_UP_US);
	}
	while (READ_ONCE(spi->hang))
		usleep_range(1000, 1100);
	if (spi->stall)
		return 1;
	if (spi->fail) {
		spi->fail--;
		return -EIO;
	}
	if (spi->cut) {
		spi->cut--;
		fsleep(standin_shift(spi, transfer, transfer->len / 2) / NSEC_PER_USEC + 1);
		return -EIO;
	}

	ns = standin_shift(spi, transfer, transfer->len);
	if (ns < POLL_BELOW_NS) {
		ndelay(ns + 100);
		return 0;
	}
	hrtimer_start(&spi->done, ns, HRTIMER_MODE_REL_HARD);
	return 1;
}

/* The clock pin moves to the device's idle level before its chip select falls. */
static int standin_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct standin *spi = spi_controller_get_devdata(host);

	analyser_record(RECORD_SPI_MODE, spi->kind->bus, message->spi->mode, NULL);
	return 0;
}

static void standin_handle_err(struct spi_controller *host, struct spi_message *message)
{
	struct standin *spi = spi_controller_get_devdata(host);

	hrtimer_cancel(&spi->done);
}

static void standin_remove_files(void *dir)
{
	debugfs_remove(dir);
}

static int standin_add_files(struct device *dev, struct standin *spi)
{
	struct dentry *dir = debugfs_create_dir(spi->kind->bus ? "spi1" : "spi0", analyser_debugfs);

	debugfs_create_u32("fail", 0644, dir, &spi->fail);
	debugfs_create_u32("cut", 0644, dir, &spi->cut);
	debugfs_create_u32("idle_clocks", 0644, dir, &spi->idle_clocks);
	debugfs_create_bool("stall", 0644, dir, &spi->stall);
	debugfs_create_bool("hang", 0644, dir, &spi->hang);
	debugfs_create_bool("slow", 0644, dir, &spi->slow);
	debugfs_create_bool("hasty", 0644, dir, &spi->hasty);
	return devm_add_action_or_reset(dev, standin_remove_files, dir);
}

static int standin_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct standin *spi;
	int ret;

	host = __devm_spi_alloc_controller(dev, sizeof(*spi), false);
	if (!host)
		return -ENOMEM;

	spi = spi_controller_get_devdata(host);
	spi->host = host;
	spi->kind = device_get_match_data(dev);
	spi->idle_clocks = spi->kind->idle_clocks;
	hrtimer_setup(&spi->done, standin_interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);

	host->dev.of_node = dev->of_node;
	host->use_gpio_descriptors = true;
	host->num_chipselect = 3;
	host->mode_bits = spi->kind->mode_bits;
	host->bits_per_word_mask = SPI_BPW_MASK(8) | spi->kind->widths;
	host->max_speed_hz = CORE_HZ / 2;
	host->prepare_message = spi->kind->late_polarity ? NULL : standin_prepare_message;
	host->transfer_one = standin_transfer_one;
	host->handle_err = standin_handle_err;

	ret = standin_add_files(dev, spi);
	if (ret)
		return ret;

	return devm_spi_register_controller(dev, host);
}

static const struct standin_kind standin_spi0 = {
	.bus = 0,
	.mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE,
	.max_divider = 65536,
	.idle_clocks = 1,
};

static const struct standin_kind standin_spi1 = {
	.bus = 1,
	.mode_bits = SPI_CPOL | SPI_CS_HIGH | SPI_NO_CS,
	.max_divider = 8192,
};

/* The Pi 5's, on the pins of SPI0 */
static const struct standin_kind standin_designware = {
	.bus = 0,
	.mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH,
	.widths = SPI_BPW_MASK(32),
	.max_divider = 65534,
	.hasty_by_word = true,
	.late_polarity = true,
};

static const struct of_device_id standin_of_match[] = {
	{ .compatible = "brcm,bcm2835-spi", .data = &standin_spi0 },
	{ .compatible = "brcm,bcm2835-aux-spi", .data = &standin_spi1 },
	{ .compatible = "snps,dw-apb-ssi", .data = &standin_designware },
	{ }
};
MODULE_DEVICE_TABLE(of, standin_of_match);

static struct platform_driver standin_driver = {
	.driver.name = "spi-standin",
	.driver.of_match_table = standin_of_match,
	.probe = standin_probe,
};
module_platform_driver(standin_driver);

MODULE_DESCRIPTION("Stand-in for the Raspberry Pi's SPI controllers");
MODULE_LICENSE("GPL");
